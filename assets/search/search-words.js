// The words by which the index files a name. One of signs alone, such as "$", is split at its spaces.
atlas.words = (text) => {
  "use strict";
  // The spaces are for a user's own site.js, which may not know that these are words.
  const words = atlas.plainWords(text.replace(/&/g, " and ").replace(/\p{Script=Han}|(?:^|\s)[ld]['’]/giu, " $& "));
  return words.length ? words : text.match(/\S+/g) ?? [];
};
