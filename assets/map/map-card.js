// The card of the chosen film, group or style. Its links to other markers let one walk the map.
(() => {
  "use strict";
  const NEIGHBOURS = 5;
  const { element } = atlas;

  /** The lit markers nearest on the map that the card does not name as ties. @param {MapScene} scene @param {MapMarker} marker */
  function neighboursOf(scene, marker) {
    return scene.lit.filter((other) => other !== marker && !scene.ties.includes(other))
      .map((other) => ({ other, distance: Math.hypot(other.x - marker.x, other.y - marker.y) }))
      .sort((a, b) => a.distance - b.distance)
      .slice(0, NEIGHBOURS).map(({ other }) => other);
  }

  /** @param {string} heading @param {HTMLElement[]} links */
  const listOf = (heading, links) => (links.length === 0 ? [] : [
    element("h3", { class: "label" }, heading),
    element("ul", { class: "map-walk" }, ...links.map((link) => element("li", {}, link))),
  ]);

  const closeButton = () => element("button", { type: "button", value: "close", "aria-label": "Close" }, "×");

  /** @param {(marker: MapMarker) => string} href @returns {(marker: MapMarker) => HTMLElement} */
  const stepsBy = (href) => (marker) => element("a", { href: href(marker) },
    element("i", { class: marker.kind }), element("span", {}, marker.name), " ",
    element("small", {}, marker.groups ? `${marker.year ?? ""}` : marker.facts));

  /** @param {MapMarker} film @param {MapScene} scene @param {DOMStringMap} words */
  const verdictOf = (film, scene, words) => element("p", { class: "map-verdict", ...(scene.paper ? {} : { "data-answer": film.answer ?? "" }) },
    element("span", {}, element("i", { class: film.kind }), film.verdict), " ",
    element("small", {}, [film.scored && `${words.genre} score ${film.size}`, atlas.seen?.ids().has(film.id) && "seen"].filter(Boolean).join(" · ")));

  atlas.mapCard = (scene, marker, words, href) => {
    const isFilm = scene.view === "films", step = stepsBy(href);
    const district = scene.sheet.districts[marker.district], quarter = scene.sheet.quarters[marker.quarter];
    const page = `${isFilm ? "films" : "clusters"}/${marker.id}.html`, why = marker.why ?? marker.tags;
    const films = (marker.films ?? []).map(([id, title]) => element("a", { href: `#film=${id}&group=${marker.id}` }, element("span", {}, title)));
    const filmTies = scene.paper ? `Its nearest core ${words.many}` : `The ${words.many} most like it`;

    return [
      closeButton(),
      element("p", { class: "kicker" }, marker.facts),
      element("h2", {}, element("a", { href: page }, marker.name)),
      isFilm ? verdictOf(marker, scene, words) : element("p", { class: "small" }, marker.verdict),
      ...(why ? [element("p", { class: "why" }, why)] : []),
      element("p", { class: "onward" },
        element("a", { href: page }, isFilm ? "Open its page" : "Open its cluster"),
        ...(films.length ? [element("a", { href: `#group=${marker.id}` }, "Light its films")] : [])),
      ...listOf(isFilm ? filmTies : "Most like it", scene.ties.map(step)),
      ...listOf("Next door", neighboursOf(scene, marker).map(step)),
      ...listOf("On the map of films", films),
      element("p", { class: "map-address" },
        ...(district.slug ? ["Style: ", element("a", { href: `styles/${district.slug}.html` }, district.name)] : [district.name]),
        quarter && !district.slug ? ` › ${quarter.name}` : ""),
    ];
  };

  atlas.mapStyleCard = ({ sheet: data }, style, href) => {
    const page = `styles/${style.slug}.html`, films = data.spots.filter(({ district }) => data.districts[district] === style).length;
    return [
      closeButton(),
      element("p", { class: "kicker" }, `A style · ${films.toLocaleString("en")} films`),
      element("h2", {}, element("a", { href: page }, style.name)),
      element("p", { class: "why" }, style.about ?? ""),
      element("p", { class: "onward" }, element("a", { href: page }, "Open its page")),
      ...listOf("Where to start", (style.landmarks ?? []).map((marker) => stepsBy(href)(data.spots[marker]))),
    ];
  };
})();
