// Saves the map as it is seen, redrawn in ink on white paper, and its lit markers as a table.
(() => {
  "use strict";
  const INKS = { core: "#1b1916", lit: "#c47a08", plain: "#5d6b7a" };
  const TINTS = ["#94560a", "#2b6489", "#a03c4a", "#1d6f68", "#6a4ea3", "#9c431c"];
  const KEY_LINE = 20;

  /** @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
  function node(tag, attributes, ...children) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, `${typeof value === "number" ? Math.round(value * 10) / 10 : value}`);
    made.append(...children);
    return made;
  }

  /** @param {MapMarker["kind"]} kind @param {number} x @param {number} y @param {number} r */
  function shapeOf(kind, x, y, r) {
    if (kind === "plain") return node("circle", { cx: x, cy: y, r, fill: "none", stroke: INKS.plain });
    if (kind === "lit") return node("circle", { cx: x, cy: y, r, fill: INKS.lit });
    const tip = 1.35 * r + 0.5, corners = [x, y - tip, x + tip, y, x, y + tip, x - tip, y];
    return node("polygon", { points: corners.map((value) => value.toFixed(1)).join(" "), fill: INKS.core });
  }

  /** The names that are wholly in view, where the page has set them. @param {Element} city */
  function namesIn(city) {
    const frame = city.getBoundingClientRect();
    return [.../** @type {NodeListOf<HTMLElement>} */ (city.querySelectorAll(".map-labels span"))].flatMap((label) => {
      const box = label.getBoundingClientRect(), style = getComputedStyle(label), lines = (label.textContent ?? "").split("\n");
      if (box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom) return [];
      const tint = label.style.getPropertyValue("--tint").match(/\d/)?.[0];
      return lines.map((line, i) => node("text", {
        x: box.left - frame.left + box.width / 2, y: box.top - frame.top + (box.height / lines.length) * (i + 0.75),
        "font-size": parseFloat(style.fontSize), "font-style": style.fontStyle, "letter-spacing": parseFloat(style.letterSpacing) || 0,
        ...(tint ? { fill: TINTS[Number(tint)], "font-family": "Georgia, serif" } : { fill: INKS.core }),
      }, style.textTransform === "uppercase" ? line.toUpperCase() : line));
    });
  }

  /** The entries of the page's key that explain a shape. @param {Element} holder @param {number} top */
  const keyIn = (holder, top) => [...holder.querySelectorAll(".map-key i:only-child:is(.core, .lit, .plain)")]
    .filter((sign) => sign.getClientRects().length > 0)
    .map((sign, i) => node("g", {},
      shapeOf(/** @type {MapMarker["kind"]} */ (sign.className), 8, top + KEY_LINE * (i + 1) - 4, 4),
      node("text", { x: 22, y: top + KEY_LINE * (i + 1), "font-size": 12, fill: INKS.core }, atlas.textOf(sign.closest("li")))));

  /** @param {MapScene} scene @param {MapLens} lens @param {Element} holder */
  function pictureOf({ sheet: data, lit, unlit }, lens, holder) {
    const inView = (/** @type {MapMarker} */ marker) => lens.sees(marker, -4);
    /** @param {MapMarker[]} markers */
    const shapes = (markers) => markers.filter(inView).map((marker) => shapeOf(marker.kind, lens.screenX(marker.x), lens.screenY(marker.y), lens.radius(marker)));
    const streets = TINTS.map(() => "");
    for (const street of data.streets) {
      const ends = street.map((marker) => data.spots[marker]), district = data.districts[ends[0].district];
      if (!ends.every(inView)) continue;
      streets[district.tint] += `M${ends.map(({ x, y }) => `${lens.screenX(x).toFixed(1)} ${lens.screenY(y).toFixed(1)}`).join("L")}`;
    }
    const key = keyIn(holder, lens.height);
    return node("svg", { viewBox: `0 0 ${lens.width} ${lens.height + KEY_LINE * key.length + 6}` },
      node("g", { fill: "none", opacity: 0.4 }, ...streets.map((d, tint) => node("path", { d, stroke: TINTS[tint] }))),
      node("g", { opacity: 0.2 }, ...shapes(unlit)), node("g", {}, ...shapes(lit)),
      node("g", { "text-anchor": "middle", stroke: "#fff", "stroke-width": 3, "stroke-linejoin": "round", "paint-order": "stroke" },
        ...namesIn(/** @type {Element} */ (document.querySelector(".map-city")))),
      ...key);
  }

  /** @param {MapScene} scene @returns {(string | number)[][]} */
  function rowsOf({ view, paper, sheet: { districts }, lit }) {
    /** @param {MapMarker} marker */
    const where = ({ district, x, y }) => [districts[district].scattered ? "" : districts[district].name, x, y];
    if (view === "groups") return [["group", "name", "region", "x", "y"], ...lit.map((group) => [group.id, group.name, ...where(group)])];
    /** @param {MapMarker} film */
    const verdict = ({ kind, answer = "" }) => (paper ? { core: "core", lit: "noirish", plain: "" }[kind] : answer);
    return [
      ["imdb_id", "title", "year", ...(paper ? ["status", "region"] : ["answer", "style"]), "x", "y"],
      ...lit.map((film) => [film.id, film.name, film.year ?? "", verdict(film), ...where(film)]),
    ];
  }

  atlas.mapSave = (holder, camera, scene) => atlas.offerChart(holder, {
    name: "The map",
    svg() {
      const meaning = [...document.querySelectorAll(".map-meaning")].find((line) => line.getClientRects().length > 0);
      return atlas.chartSVG("The map", pictureOf(scene(), camera, holder), `${atlas.textOf(document.querySelector(".map-status"))}. ${atlas.textOf(meaning)}`);
    },
    rows: () => rowsOf(scene()),
  });
})();
