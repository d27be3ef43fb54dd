// Splits text into words exactly as the Go package search does, or its keys would not be found.
(() => {
  "use strict";
  atlas.words = (text) => {
    const plain = atlas.plain(text)
      .replace(/&/g, " and ")
      .replace(/\p{Script=Han}/gu, " $& ")
      .replace(/(^|[^\p{L}\p{N}'’])(['’]*[ld])['’]/gu, "$1$2 ")
      .replace(/['’]/g, "");
    return plain.match(/[\p{L}\p{N}]+/gu) ?? text.match(/\S+/g) ?? [];
  };
})();
