// The sections of compare.html, for one film or two.
atlas.comparison = (catalogue) => {
  "use strict";
  const { element, say, likeness } = atlas, { Many } = catalogue.words;
  const mostShared = 12, mostApart = 10, suggested = 6, thinEvidence = 3;

  /** @type {(id: string, title: string, about: string, ...matter: (Node | string)[]) => HTMLElement} */
  const section = (id, title, about, ...matter) =>
    element("section", { class: "part", id }, element("header", {}, element("h2", {}, title), element("p", {}, about)), element("div", {}, ...matter));
  const cite = (/** @type {AtlasFilm} */ film) => element("cite", {}, film.title);
  const words = (/** @type {string[]} */ texts) => element("ul", { class: "compare-words" }, ...texts.map((text) => element("li", {}, text)));
  const genresOf = (/** @type {AtlasFilm} */ film) => film.traits.filter(({ isGenre }) => isGenre).map(({ spelling }) => spelling).sort();
  const styleOf = (/** @type {AtlasFilm} */ { style }) => (style ? [style.name] : []);

  /** @type {[name: string, valuesOf: (film: AtlasFilm) => string[]][]} */
  const facts = [["Director", (film) => film.directors], ["Style", styleOf], ["Genre", genresOf], ["Country", (film) => film.countries]];

  /** @type {(rows: [string, string[]][]) => HTMLElement | string} */
  function factList(rows) {
    const known = rows.filter(([, values]) => values.length);
    return known.length ? element("dl", { class: "compare-facts" }, ...known.flatMap(([name, values]) => [element("dt", { class: "label" }, name), element("dd", {}, values.join(", "))])) : "";
  }

  /** Stems merge words such as "anime" and "animals", so two spellings both show unless one starts the other.
   * @type {(a: FilmTrait, b: FilmTrait) => FilmTrait} */
  function spelledByBoth(a, b) {
    const [short, long] = [a.spelling, b.spelling].sort((x, y) => x.length - y.length);
    return { ...a, spelling: long.startsWith(short) ? short : `${a.spelling} / ${b.spelling}` };
  }

  /** @type {(a: AtlasFilm, b: AtlasFilm) => HTMLElement} */
  function shares(a, b) {
    const shared = say.distinct(likeness.shared(a, b).map((both) => spelledByBoth(both.a, both.b)), Infinity).map(({ spelling }) => spelling);
    const thin = [a, b].filter((film) => say.distinct(film.traits, Infinity).length <= thinEvidence).map(({ title }) => title);
    const about = shared.length > mostShared ? `The most telling ${mostShared} of the things that are said of both.` : shared.length ? "What is said of both, the most telling first." : "";
    return section("compare-shared", "What they share", about,
      shared.length ? words(shared.slice(0, mostShared)) : element("p", {}, "No theme or trait that we know of."),
      factList(facts.map(([name, valuesOf]) => [name, valuesOf(a).filter((value) => valuesOf(b).includes(value))])),
      thin.length ? element("p", { class: "aside" }, `Little is known of ${say.series(thin)}, so they may share more than this.`) : "");
  }

  /** @type {(a: AtlasFilm, b: AtlasFilm) => HTMLElement} */
  function differs(a, b) {
    /** @type {(film: AtlasFilm, other: AtlasFilm) => HTMLElement} */
    function side(film, other) {
      // "Detective" does not set a film apart from one with "private detective".
      const within = (/** @type {FilmTrait} */ x, /** @type {FilmTrait} */ y) => ` ${x.spelling} `.includes(` ${y.spelling} `);
      const own = say.distinct(film.traits.filter((x) => !other.traits.some((y) => x.trait === y.trait || within(x, y) || within(y, x))), mostApart);
      return element("div", {}, element("h3", {}, `Only ${film.title}${film.title === other.title && film.year ? ` (${film.year})` : ""}`),
        own.length ? words(own.map(({ spelling }) => spelling)) : element("p", {}, "No theme or trait that we know of."),
        factList(facts.map(([name, valuesOf]) => [name, valuesOf(film).filter((value) => !valuesOf(other).includes(value))])));
    }
    const years = a.year && b.year && a.year !== b.year ? `${say.count(Math.abs(a.year - b.year), "year")}, and what` : "What";
    return section("compare-apart", "What sets them apart", `${years} is said of one but not of the other.`, element("div", { class: "pair" }, side(a, b), side(b, a)));
  }

  /** @type {(a: AtlasFilm, b: AtlasFilm) => HTMLElement} */
  function chain(a, b) {
    const stops = atlas.chain(a, b, catalogue.core), title = "From one to the other";
    if (!stops.length) return section("compare-chain", title, "", element("p", {}, `No chain of ${Many} joins them: too little is known that would link them.`));
    const items = [a, ...stops, b].map((film, i, way) => element("li", { "data-step": film.id },
      i ? element("p", { class: "why" }, say.bond(way[i - 1], film)) : "",
      element("h3", {}, say.link(film), " ", element("small", {}, say.details(film)))));
    return section("compare-chain", title, `By way of ${say.count(stops.length, catalogue.words.One, Many)}, with what each step has in common.`, element("ol", { class: "compare-chain" }, ...items));
  }

  /** @type {(film: AtlasFilm, hrefOf: (id: string) => string) => HTMLElement[]} */
  function partners(film, hrefOf) {
    const pool = catalogue.core.filter((other) => other !== film), alike = likeness.among(pool)(film);
    const byLikeness = pool.map((other, i) => ({ other, alike: alike[i] })).sort((x, y) => y.alike - x.alike);
    const near = byLikeness.filter((entry) => entry.alike > 0).slice(0, suggested).map(({ other }) => other);
    const far = byLikeness.slice(Math.max(near.length, pool.length / 3)).map(({ other }) => other).sort((x, y) => y.fame - x.fame).slice(0, suggested);
    /** @type {(title: string, films: AtlasFilm[]) => HTMLElement | string} */
    const column = (title, films) => (films.length ? element("div", {}, element("h3", {}, title), element("ul", { class: "films" }, ...films.map((other) =>
      element("li", {}, element("a", { href: hrefOf(other.id) }, other.title), " ", element("small", {}, say.details(other)))))) : "");
    if (!pool.length) return [];
    const offer = section("compare-partners", "Set it beside…", "", element("div", { class: "pair" }, column("Close to it", near), column("A long way off", far)));
    offer.querySelector("header p")?.append("Type any title above, or try ", cite(film), ` with one of these ${Many}.`);
    return [offer];
  }

  return {
    partners,
    between: (a, b) => [shares(a, b), differs(a, b), chain(a, b)],
    card: (film) => [
      element("p", { class: "kicker" }, say.details(film)),
      element("h2", { tabindex: "-1" }, say.link(film)),
      element("p", { class: film.accepted ? "stamp lit" : "stamp" }, film.stamp),
    ],
  };
};
