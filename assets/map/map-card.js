// The card of the chosen film or group. Its links to other spots let one walk the map.
(() => {
  "use strict";
  const NEIGHBOURS = 5;
  const { element } = atlas;

  /** The lit spots nearest on the map that the card does not name as ties. @param {MapScene} scene @param {MapSpot} spot */
  function neighboursOf(scene, spot) {
    return scene.lit.filter((other) => other !== spot && !scene.ties.includes(other))
      .map((other) => ({ other, distance: Math.hypot(other.x - spot.x, other.y - spot.y) }))
      .sort((a, b) => a.distance - b.distance)
      .slice(0, NEIGHBOURS).map(({ other }) => other);
  }

  /** @param {string} heading @param {HTMLElement[]} links */
  const listOf = (heading, links) => (links.length === 0 ? [] : [
    element("h3", { class: "label" }, heading),
    element("ul", { class: "map-walk" }, ...links.map((link) => element("li", {}, link))),
  ]);

  atlas.mapCard = (scene, spot, words, href) => {
    const { districts, quarters } = scene.sheet, isFilm = scene.view === "films";
    /** @param {MapSpot} other */
    const step = (other) => element("a", { href: href(other) },
      element("i", { class: other.kind }), element("span", {}, other.name), " ",
      element("small", {}, isFilm ? `${other.year ?? ""}` : other.facts));
    const page = `${isFilm ? "films" : "clusters"}/${spot.id}.html`;
    const address = [districts[spot.district], quarters[spot.quarter]].flatMap((region) => region?.name ?? []).join(" › ");
    const films = (spot.films ?? []).map(([id, title]) => element("a", { href: `#film=${id}&group=${spot.id}` }, element("span", {}, title)));

    return [
      element("button", { type: "button", value: "close", "aria-label": "Close" }, "×"),
      element("p", { class: "kicker" }, spot.facts),
      element("h2", {}, element("a", { href: page }, spot.name)),
      isFilm
        ? element("p", { class: "points", style: `--w:${spot.size}` },
          element("span", {}, element("b", {}, `${spot.size}`), ` ${words.genre} score`), " ",
          element("span", {}, element("i", { class: spot.kind }), spot.verdict))
        : element("p", { class: "small" }, spot.verdict),
      ...(spot.tags ? [element("p", { class: "why" }, spot.tags)] : []),
      element("p", { class: "onward" },
        element("a", { href: page }, isFilm ? "Open its page" : "Open its cluster"),
        ...(films.length ? [element("a", { href: `#group=${spot.id}` }, "Light its films")] : [])),
      ...listOf(isFilm ? `Its nearest ${words.many}` : "Most like it", scene.ties.map(step)),
      ...listOf("Next door", neighboursOf(scene, spot).map(step)),
      ...listOf("On the map of films", films),
      element("p", { class: "map-address" }, address),
    ];
  };
})();
