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
     * @param {SearchReading} reading
     */
    async function correcting(typed, { needed, bare }) {
      const spellings = await load("spellings", spellingKeys(typed).map((key) => pieceOf(head.spellings, key)));
      const guesses = spellings.flatMap((spelling) => {
        const [word, fame] = spelling.split(" ");
        if (matcher.near(typed, word, false)) return [{ word, rank: Number(fame) + 100 }];
        return typed === needed.at(-1) && matcher.near(typed, word, true) ? [{ word, rank: Number(fame) }] : [];
      });
      guesses.sort((x, y) => y.rank - x.rank);
      const keys = guesses.map(({ word }) => (head.common.includes(word) ? bare.replace(typed, word) : word));
      return [...new Set(keys.map(holding))].filter((piece) => !opened.has(piece)).slice(0, mostCorrections);
    }

    const count = (/** @type {SearchMatch[]} */ ...matches) => hits.filter((hit) => matches.includes(hit.match)).length;
    const sure = () => count("whole", "firstWords", "start", "words");

    /** @param {SearchReading} reading */
    async function follow(reading) {
      const { bare, needed } = reading, last = needed[needed.length - 1], finished = needed.slice(0, -1);
      const answered = () => (finished.length ? sure() + count("wholeWithTypo") > 0 : count("whole") > 0 || sure() >= enoughHits);

      // The piece of an uncommon word has every name with it, and one typo cannot spoil two words.
      const uncommon = finished.filter((word) => !head.common.includes(word)).slice(0, 2);
      await open([...spanning(bare), ...uncommon.map(holding)]);
      if (uncommon.length === 2 || (uncommon.length === 1 && sure() > 0)) return;

      // A later word's first letters lead to pieces that its next ones would only leave.
      const begun = finished.length === 0 || last.length >= 3;
      await open([...finished.slice(0, mostWords).map(holding), ...(begun ? spanning(last) : [])]);
      if (!answered()) await open(await correcting(uncommon[0] ?? last, reading));
    }

    for (const reading of readings) await (count("whole") && reading !== readings[0] ? open(spanning(reading.bare)) : follow(reading));
    return { hits, coverage: head.coverage };
  };
})();
