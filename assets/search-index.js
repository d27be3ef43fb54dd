// Loads as few pieces of the index as will answer a query. The Go package search describes them.
(() => {
  "use strict";
  // A start that spans more pieces than this is answered from the first of them, and from the head.
  const widestSpan = 3;
  const mostWords = 3, mostCorrections = 3, enoughHits = 3;

  /** @type {Map<string, SearchEntry>} */
  const parsed = new Map();

  /**
   * The number of the piece that holds a key.
   * @param {string[]} bounds
   * @param {string} key
   */
  const pieceOf = (bounds, key) => bounds.findLastIndex((bound) => bound <= key);

  /** @type {(part: "entries" | "spellings", pieces: number[]) => Promise<string[]>} */
  const load = async (part, pieces) => (await Promise.all(pieces.map((n) => atlas.load(`search/${part}-${n}.js`)))).flat();

  /** @param {string} word */
  function spellingKeys(word) {
    const letters = [...word].slice(0, 4);
    if (letters.length < 3) return [];
    const keys = letters.map((_, gap) => letters.filter((_, i) => i !== gap).join(""));
    return letters.length === 3 ? [...keys, word] : keys;
  }

  atlas.find = async (query) => {
    /** @type {SearchHead} */
    const head = await atlas.load("search/head.js");
    const matcher = atlas.matcher(head.articles);
    const readings = matcher.readings(query);
    const records = new Set(head.famous);
    /** @type {Set<number>} */
    const opened = new Set();
    /** @type {SearchHit[]} */
    let hits = [];

    /** @param {string} record */
    function parse(record) {
      let entry = parsed.get(record);
      if (!entry) {
        const [kindAt, page, fame, year, score, note, ...names] = record.split("\t");
        const kind = head.kinds[Number(kindAt)];
        const path = `${kind.prefix}${page}.html`;
        entry = { kind, path, fame: Number(fame), year: year === "0" ? "" : year, score, note, names, phrases: names.map(matcher.phrase) };
        parsed.set(record, entry);
      }
      return entry;
    }

    /** @param {number[]} pieces */
    async function open(pieces) {
      for (const piece of pieces) opened.add(piece);
      for (const record of await load("entries", pieces)) records.add(record);
      hits = matcher.rank([...records].map(parse), readings);
    }

    const holding = (/** @type {string} */ word) => pieceOf(head.entries, word);

    /** @param {string} start */
    function spanning(start) {
      const first = holding(start), length = holding(`${start}\uffff`) - first + 1;
      return length > widestSpan ? [first] : Array.from({ length }, (_, i) => first + i);
    }

    /**
     * The unopened pieces of the likeliest words that were meant by one.
     * @param {string} typed
     * @param {boolean} unfinished
     */
    async function correcting(typed, unfinished) {
      const spellings = await load("spellings", spellingKeys(typed).map((key) => pieceOf(head.spellings, key)));
      const guesses = spellings.flatMap((spelling) => {
        const [word, fame] = spelling.split(" ");
        if (matcher.near(typed, word, false)) return [{ word, rank: Number(fame) + 100 }];
        return unfinished && matcher.near(typed, word, true) ? [{ word, rank: Number(fame) }] : [];
      });
      const pieces = new Set(guesses.sort((x, y) => y.rank - x.rank).map(({ word }) => holding(word)));
      return [...pieces].filter((piece) => !opened.has(piece)).slice(0, mostCorrections);
    }

    const answered = () => hits.some((hit) => hit.whole) || hits.filter((hit) => !hit.typo).length >= enoughHits;

    /** @param {SearchReading} reading */
    async function follow({ bare, needed }) {
      // The piece of an uncommon word has every name with it, and one typo cannot spoil two words.
      const last = needed[needed.length - 1], finished = needed.slice(0, -1);
      const uncommon = finished.filter((word) => !head.common.includes(word)).slice(0, 2);
      await open([...spanning(bare), ...uncommon.map(holding)]);
      if (uncommon.length === 2 || (uncommon.length === 1 && hits.length > 0)) return;

      // While many words are typed, each new letter would lead to a new piece.
      const passing = finished.length > 0 && last.length < 3;
      await open([...finished.slice(0, mostWords).map(holding), ...(passing ? [] : spanning(last))]);
      for (const suspect of uncommon.length ? uncommon : [last, ...finished].slice(0, mostWords)) {
        if (answered() || (finished.length > 0 && hits.some((hit) => !hit.typo))) return;
        await open(await correcting(suspect, suspect === last));
      }
    }

    for (const reading of readings) {
      if (reading === readings[0] || !hits.some((hit) => hit.whole)) await follow(reading);
      else await open(spanning(reading.bare));
    }
    return { hits, coverage: head.coverage };
  };
})();
