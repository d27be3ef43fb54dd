// Decides which names answer a query, and how well.
atlas.matcher = (articles) => {
  "use strict";
  // An entry's fame, from 0 to about 100, is added to these. So an exact name always comes first,
  // but a famous film that starts like the query beats an obscure one that is a typo away from it.
  const worth = { whole: 200, firstWords: 70, start: 55, words: 45, wholeWithTypo: 60, startWithTypo: -25, wordsWithTypo: -35 };
  const sameArticle = 12, otherTitle = -10, rightYear = 30, wrongYear = -60;
  // "the big" is more likely on its way to "The Big Sleep" than it is "Big", "sam" is seldom "Saw",
  // and "godfather 2" is no slip for "The Godfather".
  const needlessArticle = -140, shortWithTypo = -45, otherNumber = -90;
  // A name that is the query only without its marks comes after any that is the query exactly.
  const marksLeftOut = -115;
  // Fewer letters than this are a typo away from too much.
  const fewestForTypo = { whole: 3, start: 4 };

  const numbers = new Map([
    "one two three four five six seven eight nine ten eleven twelve thirteen",
    "i ii iii iv v vi vii viii ix x",
  ].flatMap((names) => names.split(" ").map((name, i) => [name, String(i + 1)])));
  const asNumber = (/** @type {string} */ word) => numbers.get(word) ?? word;
  const digits = (/** @type {SearchPhrase} */ phrase) => phrase.full.replace(/\D/g, "");

  /** @param {string[]} words */
  function phraseOf(words) {
    const full = words.join("");
    return { words, full, bare: words.length > 1 && articles.includes(words[0]) ? full.slice(words[0].length) : full };
  }

  /**
   * A final number may be a year or a part of the title.
   * @param {string} query
   */
  function readings(query) {
    const read = (/** @type {string[]} */ words, year = "") => {
      const needed = words.filter((word) => !articles.includes(word));
      return { ...phraseOf(words), needed: needed.length ? needed : words, year };
    };
    const words = atlas.words(query), last = words.at(-1) ?? "";
    if (words.length > 1 && /^(1[89]|20)\d{0,2}$/.test(last)) return [read(words.slice(0, -1), last), read(words)];
    return words.length ? [read(words)] : [];
  }

  /**
   * @param {string} typed
   * @param {string} text
   * @param {boolean} open
   */
  function near(typed, text, open) {
    if (typed.length < (open ? fewestForTypo.start : fewestForTypo.whole)) return false;
    let at = 0;
    while (at < typed.length && typed[at] === text[at]) at++;
    const agreeFrom = (/** @type {number} */ i, /** @type {number} */ j) =>
      open ? text.startsWith(typed.slice(i), j) : text.slice(j) === typed.slice(i);
    const swapped = typed[at] === text[at + 1] && typed[at + 1] === text[at];
    return agreeFrom(at + 1, at + 1) || agreeFrom(at + 1, at) || agreeFrom(at, at + 1) || (swapped && agreeFrom(at + 2, at + 2));
  }

  /**
   * How many typos it takes to find each typed word among words, in any order. The last may be unfinished.
   * @param {string[]} typed
   * @param {string[]} words
   */
  function typosAmong(typed, words) {
    const unused = [...words];
    let typos = 0;
    for (const [i, word] of typed.entries()) {
      const open = i === typed.length - 1;
      let at = unused.findIndex((other) => asNumber(other) === asNumber(word) || (open && other.startsWith(word)));
      if (at < 0) {
        at = unused.findIndex((other) => near(word, other, false) || (open && near(word, other, true)));
        if (at < 0 || ++typos > 1) return Infinity;
      }
      unused.splice(at, 1);
    }
    return typos;
  }

  /**
   * @param {SearchReading} query
   * @param {SearchPhrase} name
   * @returns {SearchMatch | undefined}
   */
  function compare(query, name) {
    const anyForm = (/** @type {(typed: string, text: string) => boolean} */ test) =>
      test(query.bare, name.bare) || test(query.full, name.full) || test(query.full, name.bare) || test(query.bare, name.full);
    if (anyForm((typed, text) => typed === text)) return "whole";
    const typos = typosAmong(query.needed, name.words);
    if (anyForm((typed, text) => text.startsWith(typed))) {
      if (query.needed.every((word) => name.words.includes(word))) return "firstWords";
      // "la c" is on its way to "L.A. Confidential", but "the m" is not to "Them!".
      if (typos === 0 || query.full.length > 5 || query.words.length === 1) return "start";
    }
    if (typos === 0) return "words";
    if (anyForm((typed, text) => near(typed, text, false))) return "wholeWithTypo";
    if (query.bare.length >= fewestForTypo.start && anyForm((typed, text) => near(typed, text, true))) return "startWithTypo";
    return typos === 1 ? "wordsWithTypo" : undefined;
  }

  /**
   * @param {SearchEntry} entry
   * @param {SearchReading} query
   * @returns {SearchHit[]}
   */
  function hitsOf(entry, query) {
    const yearFits = entry.year.startsWith(query.year);
    return entry.phrases.flatMap((phrase, i) => (phrase.unmarked ? [phrase, phrase.unmarked] : [phrase]).flatMap((name) => {
      const match = compare(query, name);
      // Sources differ on years, so the right title of another year is still worth showing.
      if (!match || (!yearFits && (match !== "whole" || !entry.kind.film))) return [];
      let rank = worth[match] + entry.fame;
      if (name.words[0] === query.words[0] || name.full === query.full) rank += sameArticle;
      if (match === "whole" && query.bare !== query.full && query.bare === name.full) rank += needlessArticle;
      if (match === "wholeWithTypo" && query.bare.length < fewestForTypo.start) rank += shortWithTypo;
      if (match.endsWith("Typo") && digits(query) !== digits(name)) rank += otherNumber;
      if (match === "whole" && name !== phrase) rank += marksLeftOut;
      if (i > 0) rank += otherTitle;
      if (query.year) rank += yearFits ? rightYear : wrongYear;
      return [{ entry, name: entry.names[i], match: yearFits ? match : "words", rank }];
    }));
  }

  const bestFirst = (/** @type {SearchHit} */ x, /** @type {SearchHit} */ y) => y.rank - x.rank;
  return {
    phrase(text) {
      const words = atlas.words(text), unmarked = words.map((word) => word.replace(/\p{M}/gu, "")).filter(Boolean);
      return unmarked.join("") === words.join("") ? phraseOf(words) : { ...phraseOf(words), unmarked: phraseOf(unmarked) };
    },
    readings,
    near,
    rank: (entries, queries) =>
      [...entries].flatMap((entry) => queries.flatMap((query) => hitsOf(entry, query)).sort(bestFirst).slice(0, 1)).sort(bestFirst),
  };
};
