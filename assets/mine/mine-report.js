// Puts a reader's films in figures and words.
atlas.mineReport = (catalogue, facts, seen, record) => {
  "use strict";
  const { element, say } = atlas, { Genre, One, Many } = catalogue.words;
  const fewestForTaste = 20, fewestForMean = 5;
  const number = (/** @type {number} */ n) => n.toLocaleString("en");
  const accepted = seen.filter(({ film }) => film.accepted), stars = record.source?.stars;

  /** It never rounds to all or nothing. @param {number} share */
  const percent = (share) => (share > 0 && share < 0.01 ? "<1%" : `${Math.min(Math.round(100 * share), share < 1 ? 99 : 100)}%`);

  /** @param {number} rating */
  function inWords(rating) {
    if (!stars) return `${rating} out of 10`;
    const whole = ["", "one", "two", "three", "four", "five"][Math.floor(rating / 2)];
    return rating === 1 ? "half a star" : `${whole}${rating % 2 ? " and a half" : ""} ${rating === 2 ? "star" : "stars"}`;
  }

  /** A lean is claimed only beyond two standard errors of the well-known films' share. */
  function taste() {
    if (seen.length < fewestForTaste) return `${say.count(seen.length, "film is", "films are")} too few to tell a taste by.`;
    const usual = facts.wellKnown.accepted / facts.wellKnown.films, share = accepted.length / seen.length;
    const clear = Math.abs(share - usual) > 2 * Math.sqrt((usual * (1 - usual)) / seen.length);
    const verdict = !clear ? "About the usual share" : share < usual ? "Less than usual" : share >= 3 * usual ? "A devotee’s share" : "More than usual";
    return `${verdict}: among the atlas’s ${number(facts.wellKnown.films)} best-known films it is ${percent(usual)}.`;
  }

  function meanRatings() {
    const means = [true, false].map((side) => {
      const ratings = seen.filter(({ film, rating }) => rating && film.accepted === side).map(({ rating }) => rating);
      return ratings.length < fewestForMean ? "" : (ratings.reduce((x, y) => x + y) / ratings.length / (stars ? 2 : 1)).toFixed(1);
    });
    return means.every(Boolean) ? ` You give ${Many} ${means[0]} ${stars ? "stars" : "out of 10"} on average, and other films ${means[1]}.` : "";
  }

  /** @type {(title: string, big: string, unit: string, share: number, text: string) => HTMLElement} */
  const figure = (title, big, unit, share, text) => element("div", {}, element("h3", { class: "label" }, title),
    element("p", { class: "points", style: `--w:${100 * share}` }, element("b", {}, big), ` ${unit}`), element("p", { class: "small" }, text));

  /** @type {(title: string, films: number, of: number, what: string) => HTMLElement[]} */
  const progress = (title, films, of, what) => (of ? [figure(title, number(films), `of ${number(of)} seen`, films / of, `That is ${percent(films / of)} of ${what}.`)] : []);

  /** @param {FilmPick} pick */
  function reason({ film, because }) {
    if (!because) {
      const knownFor = say.quoted(film.traits, 3), fresh = film.style && !accepted.some((other) => other.film.style === film.style);
      const standing = fresh ? `A way into a style that is new to you: ${film.style?.name}.` : film.answer === "canon" ? "A gap in your canon." : `One of the ${Many} that you have yet to see.`;
      return [`${standing}${knownFor && ` It is known for ${knownFor}.`}`];
    }
    const cited = element("cite", {}, because.film.title), year = because.film.title === film.title && because.film.year ? ` (${because.film.year})` : "";
    const start = because.rating ? ["Because you gave ", cited, `${year} ${inWords(because.rating)}.`] : ["Because you have seen ", cited, `${year}.`];
    return [...start, ` ${say.bond(because.film, film)}`];
  }

  const countOf = (/** @type {(film: AtlasFilm) => boolean} */ holds) => accepted.filter(({ film }) => holds(film)).length;

  return {
    summary() {
      const matched = element("b", { "data-matched": String(seen.length) }, number(seen.length));
      if (!seen.length) return ["The atlas knows ", matched, ` films that you have seen.${record.wanted.length ? " A watchlist does not count as seen." : ""}`];
      const among = accepted.length ? say.count(accepted.length, One, Many) : `no ${One} yet`;
      return ["You have seen ", matched, ` of the atlas’s films, with ${among} among them.`];
    },
    figures: () => [
      ...progress("The canon", countOf(({ answer }) => answer === "canon"), facts.canon, `the films that ${catalogue.words.Labeller} lists as ${Many}`),
      ...facts.accepted > facts.canon ? progress(`All ${Many}`, accepted.length, facts.accepted, "the canon and the atlas’s own finds together") : [],
      figure(`${Genre} in your taste`, percent(accepted.length / seen.length), "of your films", accepted.length / seen.length, taste() + meanRatings()),
    ],
    styles: () => catalogue.styles.map((style, i) => ({ ...style, seen: countOf((film) => film.style === style), of: facts.styles[i] }))
      .filter(({ of }) => of).sort((x, y) => y.seen / y.of - x.seen / x.of || y.of - x.of),
    decades: () => Object.entries(facts.decades).map(([decade, of]) => ({ name: `${decade}s`, seen: countOf(({ year }) => year - (year % 10) === Number(decade)), of })),
    pick: (pick) => element("li", { "data-pick": pick.film.id },
      element("p", { class: "kicker" }, say.details(pick.film)),
      element("h3", {}, say.link(pick.film)),
      element("p", { class: "why" }, ...reason(pick)),
      element("p", { class: "mine-foot" },
        element("span", {}, pick.wanted ? "On your watchlist" : pick.film.style?.name ?? ""), " ",
        element("button", { type: "button", value: pick.film.id, "aria-label": `Seen it: ${pick.film.title}` }, "Seen it"))),
    source() {
      const { source, films, ticked, wanted } = record, rated = films.filter(([, rating]) => rating).length;
      return [
        source && `From “${source.name}”: ${say.count(films.length, "seen film")} that the atlas knows${rated ? `, ${rated > 1 && rated === films.length ? "all" : number(rated)} with your rating` : ""}.`,
        wanted.length && `${say.count(wanted.length, "film")} on your watchlist, not counted as seen.`,
        source?.others && `Left aside: ${say.count(source.others, "row")} of series, episodes and the like.`,
        ticked.length && `${say.count(ticked.length, "film")} that you ticked.`,
      ].filter(Boolean).join(" ");
    },
  };
};
