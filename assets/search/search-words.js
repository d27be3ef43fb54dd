// The words by which the index files a name. One of signs alone, such as "$", is split at its spaces.
atlas.words = (text) => {
  "use strict";
  const words = atlas.plainWords(text);
  return words.length ? words : text.match(/\S+/g) ?? [];
};
