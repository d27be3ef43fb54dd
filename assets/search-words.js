// Splits text into words exactly as the Go package search does, or its keys would not be found.
(() => {
  "use strict";
  /** @type {Record<string, string>} */
  const spelledOut = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ı: "i", ς: "σ", "&": " and " };

  atlas.words = (text) => {
    const plain = text
      .normalize("NFKD")
      .toLowerCase()
      .replace(/\p{M}/gu, "")
      .replace(/[ßæœøłđðþıς&]/g, (letter) => spelledOut[letter])
      .replace(/\p{Script=Han}/gu, " $& ")
      .replace(/(^|[^\p{L}\p{N}'’])(['’]*[ld])['’]/gu, "$1$2 ")
      .replace(/['’]/g, "");
    return plain.match(/[\p{L}\p{N}]+/gu) ?? text.match(/\S+/g) ?? [];
  };
})();
