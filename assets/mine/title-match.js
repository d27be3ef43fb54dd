// Finds films by title and year as Index does in the Go package title, where Find states the rule.
atlas.titleFinder = (films, articles) => {
  "use strict";
  const { tidy, parse } = atlas.titleParser(articles);
  const articleWords = new Set(articles.map(({ word }) => word));
  const finalYear = /^(.*?[^\s,;:|/–—-])[\s,;:|/–—-]*[\s,;|/–—[(-]((?:18|19|20)\d\d)[\])]?\.?$/;

  /** @typedef {{whole: string, bare: string}} Key */
  /** @typedef {{film: number, year: number, bare: boolean, short: boolean}} Filed */

  /** @type {(title: string) => Key} */
  function keyOf(title) {
    // Most titles need no folding, which would take most of the time.
    const words = /^[a-z\d][a-z\d ]*$/i.test(title) ? title.toLowerCase().trimEnd().split(" ") : atlas.words(title), whole = words.join("");
    return { whole, bare: words.length > 1 && articleWords.has(words[0]) ? whole.slice(words[0].length) : whole };
  }

  /** @type {Map<string, Filed[]>} */
  const byKey = new Map();
  /** @type {(key: string, filed: Filed) => unknown} */
  const file = (key, filed) => byKey.get(key)?.push(filed) ?? byKey.set(key, [filed]);
  films.forEach(({ title, others, year }, film) => {
    const add = (/** @type {string} */ name, short = false) => {
      const { whole, bare } = keyOf(name);
      file(whole, { film, year, bare: false, short });
      if (bare !== whole) file(bare, { film, year, bare: true, short });
    };
    add(title);
    for (const other of others) add(other);
    const end = title.search(/: | \(/);
    if (end > 0) add(title.slice(0, end).replace(/ or$/, ""), true);
  });
  byKey.delete("");

  /** @type {(name: Key, inRound: (filed: Filed) => boolean) => number[]} */
  function fitting(name, inRound) {
    const under = (/** @type {string} */ key) => byKey.get(key)?.filter(inRound) ?? [];
    const whole = under(name.whole), exact = whole.filter(({ bare }) => !bare);
    return [...new Set((exact.length ? exact : [...whole, ...under(name.bare)]).map(({ film }) => film))].sort((x, y) => x - y);
  }

  /** @type {(text: string, given: number) => number[]} */
  function find(text, given) {
    const entry = parse(text), year = given || entry.year, typed = tidy(text), suffix = ` (${year})`;
    const names = [...new Set([typed.endsWith(suffix) ? typed.slice(0, -suffix.length) : typed, entry.title, ...entry.others])].map(keyOf);
    /** @type {((filed: Filed) => boolean)[]} */
    const rounds = [
      (f) => !f.short && (year === 0 || f.year === year),
      (f) => !f.short && Math.abs(f.year - year) === 1,
      (f) => !f.short && f.year === 0,
      (f) => f.short && year !== 0 && f.year === year,
    ];
    /** @type {number[]} */
    let found = [];
    for (const inRound of rounds) {
      for (const name of names) {
        const fits = fitting(name, inRound).filter((film) => !found.length || found.includes(film));
        if (fits.length) found = fits;
      }
      if (found.length) break;
    }
    return found;
  }

  return (text, year) => {
    const found = find(text, year), cut = found.length ? null : finalYear.exec(text.trim());
    return cut && (!year || year === Number(cut[2])) ? find(cut[1], Number(cut[2])) : found;
  };
};
