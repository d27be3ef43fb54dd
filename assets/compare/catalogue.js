// Loads films for compare.html and mine.html. The Go package catalogue describes the files.
(() => {
  "use strict";
  /** @type {AtlasFilm["answer"][]} */
  const answers = ["unknown", "no", "maybe", "yes", "canon"];
  const base = 36;
  const split = (/** @type {string} */ text, /** @type {string} */ separator) => (text ? text.split(separator) : []);

  /** @type {(head: CatalogueHead) => Catalogue} */
  function open(head) {
    const traitOf = new Map(head.respelled), genres = new Set(head.genres);
    /** @type {Map<string, AtlasFilm>} */
    const byID = new Map();

    /** @implements {AtlasFilm} */
    class Film {
      /** @type {FilmTrait[] | undefined} */
      #traits;
      #packed;

      /** @param {string} record */
      constructor(record) {
        const [id, year, answer, fame, style, directors, countries, traits, title, ...others] = record.split("\t");
        this.id = `tt${id.padStart(7, "0")}`;
        this.title = title;
        this.others = others;
        this.year = Number(year);
        this.answer = answers[Number(answer)];
        this.accepted = this.answer === "yes" || this.answer === "canon";
        this.stamp = head.stamps[Number(answer)];
        this.fame = Number(fame) / 100;
        this.style = style ? head.styles[Number(style)] : undefined;
        this.directors = split(directors, "|");
        this.countries = split(countries, "|");
        this.#packed = traits;
        byID.set(this.id, this);
      }

      get traits() {
        return (this.#traits ??= split(this.#packed, " ").map((digits) => {
          const number = parseInt(digits, base), term = Math.floor(number / base), trait = traitOf.get(term) ?? term;
          return { trait, spelling: head.terms[term], weight: ((number % base) / (base - 1)) ** 2, isGenre: genres.has(trait) };
        }));
      }
    }

    /** @type {Set<number>} */
    const opened = new Set();
    /** @param {number} piece */
    async function load(piece) {
      const records = await atlas.load(`compare/films-${piece}.js`);
      if (opened.has(piece)) return;
      opened.add(piece);
      for (const record of records) new Film(record);
    }

    return {
      words: head.words,
      styles: head.styles,
      core: head.core.map((record) => new Film(record)),
      get: (id) => byID.get(id),
      async fetch(ids) {
        const pieces = new Set(ids.filter((id) => !byID.has(id) && /^tt\d{7,10}$/.test(id)).map((id) => Number(id.slice(2)) % head.pieces));
        await Promise.all([...pieces].map(load));
        return ids.flatMap((id) => byID.get(id) ?? []);
      },
      async all() {
        await Promise.all(Array.from({ length: head.pieces }, (_, piece) => load(piece)));
        return [...byID.values()];
      },
    };
  }

  /** @type {Catalogue | undefined} */
  let catalogue;
  atlas.openCatalogue = async () => {
    const head = await atlas.load("compare/head.js");
    return (catalogue ??= open(head));
  };
})();
