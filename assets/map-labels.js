// Sets the names on the map. In every frame they are placed in order of rank,
// and one that finds no free room is left out, so none overlaps another.
(() => {
  "use strict";
  const LONGEST = 32;
  /** Quarters are named once the average one is so many pixels wide. */
  const QUARTER_ROOM = 185;
  /** Names are placed this far beyond the window too, so that those within keep still during a drag. */
  const OFFSTAGE = 120;
  /** With more lights than this in view, a name cannot keep clear of them. */
  const MOST_AVOIDED = 1200;
  /** Where a name may stand from its light, in order of preference. */
  const SIDES = [[1, 0], [-1, 0], [0, 1], [0, -1]];

  /** @typedef {"district" | "quarter" | "chosen" | "tied" | "spot"} Style */
  /** @typedef {{ style: Style, text: string, width: number, height: number, element?: HTMLElement }} Label */

  /** @type {(x: number, y: number, width: number, height: number) => MapBox} */
  const boxAround = (x, y, width, height) => ({ left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 });

  /** Boxes, filed under the squares of a grid that they touch. */
  class Boxes {
    /** @type {Map<number, MapBox[]>} */
    #squares = new Map();

    /** @param {MapBox} box */
    static #keys(box) {
      const keys = [];
      for (let x = box.left >> 6; x <= box.right >> 6; x++) {
        for (let y = box.top >> 6; y <= box.bottom >> 6; y++) keys.push(x * 4096 + y);
      }
      return keys;
    }

    /** @param {MapBox} box */
    add(box) {
      for (const key of Boxes.#keys(box)) {
        if (!this.#squares.get(key)?.push(box)) this.#squares.set(key, [box]);
      }
    }

    /** How many overlap the box. One in two squares may count twice. @param {MapBox} box */
    count(box) {
      let count = 0;
      for (const key of Boxes.#keys(box)) {
        for (const other of this.#squares.get(key) ?? []) {
          if (box.left < other.right && other.left < box.right && box.top < other.bottom && other.top < box.bottom) count++;
        }
      }
      return count;
    }
  }

  /** A long name is cut short, and a region's is set on two lines. @param {string} name @param {Style} style */
  function linesOf(name, style) {
    const letters = [...name], isRegion = style === "district" || style === "quarter";
    const most = isRegion ? 1.5 * LONGEST : LONGEST;
    const text = letters.length > most ? `${letters.slice(0, most - 2).join("").trimEnd()}…` : name;
    if (!isRegion || text.length < 14) return [text];
    const gaps = [...text.matchAll(text.includes(" & ") ? / (?=& )/g : / /g)].map((gap) => gap.index);
    const [gap] = gaps.sort((a, b) => Math.abs(a - text.length / 2) - Math.abs(b - text.length / 2));
    return gap ? [text.slice(0, gap), text.slice(gap + 1)] : [text];
  }

  /** Gives a function that measures names in a style without laying them out. @param {HTMLElement} layer @param {Style} style */
  function typesetter(layer, style) {
    const probe = layer.appendChild(atlas.element("span", { class: style }));
    const { fontStyle, fontWeight, fontSize, fontFamily, letterSpacing, lineHeight, textTransform } = getComputedStyle(probe);
    probe.remove();
    const pen = /** @type {CanvasRenderingContext2D} */ (atlas.element("canvas").getContext("2d"));
    pen.font = `${fontStyle} ${fontWeight} ${fontSize} ${fontFamily}`;
    /** @param {string} line */
    const widthOf = (line) => pen.measureText(textTransform === "uppercase" ? line.toUpperCase() : line).width
      + line.length * (parseFloat(letterSpacing) || 0);
    /** @type {WeakMap<object, Label>} */
    const known = new WeakMap();
    return (/** @type {MapSpot | MapRegion} */ named) => {
      let label = known.get(named);
      if (!label) {
        const lines = linesOf(named.name, style);
        label = { style, text: lines.join("\n"), width: Math.max(...lines.map(widthOf)), height: lines.length * parseFloat(lineHeight) };
        known.set(named, label);
      }
      return label;
    };
  }

  atlas.mapLabels = (layer, camera) => {
    /** @type {Map<Style, ReturnType<typeof typesetter>>} */
    const typesetters = new Map();
    /** @type {Map<MapRegion, MapPoint>} */
    const anchors = new Map();
    /** @type {Map<Label, { box: MapBox, named: MapSpot | MapRegion }>} */
    let placed = new Map();
    let taken = new Boxes(), lights = new Boxes(), preparedFor = "";

    /** @param {MapSpot | MapRegion} named @param {Style} style */
    function labelOf(named, style) {
      const set = typesetters.get(style) ?? typesetter(layer, style);
      typesetters.set(style, set);
      return set(named);
    }

    /** @param {MapSheet} sheet */
    const quarterZoom = (sheet) => camera.position.zoom * QUARTER_ROOM * Math.sqrt(sheet.quarters.length / (camera.scale.x * camera.scale.y));

    /**
     * Finds for each region's name the darkest ground near its centre, at the zoom at which it first shows.
     * @param {MapSheet} sheet @param {MapRegion[]} regions @param {Style} style @param {number} zoom
     */
    function anchor(sheet, regions, style, zoom) {
      const across = (camera.scale.x * zoom) / camera.position.zoom, down = (camera.scale.y * zoom) / camera.position.zoom;
      const spots = new Boxes(), names = new Boxes(), steps = [0, -1, 1, -2, 2, -3, 3];
      for (const spot of sheet.spots.slice(0, MOST_AVOIDED)) spots.add(boxAround(spot.x * across, spot.y * down, 10, 10));
      if (style === "quarter") {
        for (const district of sheet.districts) {
          const { x, y } = anchors.get(district) ?? district, { width, height } = labelOf(district, "district");
          names.add(boxAround(x * across, y * down, width + 16, height + 12));
        }
      }
      for (const region of regions) {
        const { width, height } = labelOf(region, style);
        const [best] = steps.flatMap((dx) => steps.map((dy) => {
          const x = region.x * across + 11 * dx, y = region.y * down + 11 * dy, box = boxAround(x, y, width + 8, height + 4);
          return { x, y, box, cost: 100 * names.count(box) + spots.count(box) + Math.hypot(dx, dy) / 3 };
        })).sort((a, b) => a.cost - b.cost);
        names.add(best.box);
        anchors.set(region, { x: best.x / across, y: best.y / down });
      }
    }

    /** Fonts and anchors depend on the window's size. @param {MapScene} scene */
    function prepare({ view, sheet }) {
      const key = `${view} ${camera.width} ${camera.height}`;
      if (key === preparedFor) return;
      preparedFor = key;
      typesetters.clear();
      anchor(sheet, sheet.districts, "district", 1);
      anchor(sheet, sheet.quarters, "quarter", Math.max(1, quarterZoom(sheet)));
    }

    /** @param {MapBox} box */
    const inWindow = (box) => box.left >= 0 && box.top >= 0 && box.right <= camera.width && box.bottom <= camera.height;

    /** @param {MapSpot | MapRegion} named @param {Label} label @param {MapBox} box @param {number} air */
    function place(named, label, box, air) {
      placed.set(label, { box, named });
      taken.add({ left: box.left - air, top: box.top - air / 2, right: box.right + air, bottom: box.bottom + air / 2 });
    }

    /** @param {MapRegion} region @param {Style} style */
    function placeRegion(region, style) {
      const at = anchors.get(region) ?? region;
      if (!camera.sees(at, 0)) return;
      const label = labelOf(region, style), { width, height } = label;
      const x = Math.max(width / 2 + 6, Math.min(camera.screenX(at.x), camera.width - width / 2 - 6)), y = camera.screenY(at.y);
      const box = [0, -1, 1].map((line) => boxAround(x, y + line * (height + 6), width, height)).find((box) => !taken.count(box));
      if (box) place(region, label, box, 8);
    }

    /** @param {MapSpot} spot @param {number} [rim] */
    const lightBox = (spot, rim = 0) => {
      const side = 2 * (camera.radius(spot) + rim);
      return boxAround(camera.screenX(spot.x), camera.screenY(spot.y), side, side);
    };

    /** Takes the free side that hides the fewest lights. @param {MapSpot} spot @param {Style} style @param {number} air */
    function placeSpot(spot, style, air) {
      const ordinary = style === "spot", own = lightBox(spot);
      if (ordinary && taken.count(own)) return;
      const label = labelOf(spot, style), { width, height } = label;
      const x = camera.screenX(spot.x), y = camera.screenY(spot.y), gap = camera.radius(spot) + (style === "chosen" ? 15 : 5);
      const mayBeCut = ordinary && camera.position.zoom > 1.05;
      let best, fewest = ordinary ? 1 : Infinity;
      for (const [dx, dy] of SIDES) {
        const box = boxAround(x + dx * (gap + width / 2), y + dy * (gap - 2 + height / 2), width, height);
        if ((!mayBeCut && !inWindow(box)) || taken.count(box)) continue;
        const hidden = lights.count(box);
        if (hidden < fewest) [best, fewest] = [box, hidden];
      }
      if (!best) return;
      place(spot, label, best, air);
      taken.add(own);
    }

    /** @param {MapScene} scene */
    function placeAll({ sheet, lit, chosen }) {
      const near = lit.filter((spot) => camera.sees(spot, OFFSTAGE));
      // On a crowded map a name may hide small lights, though not the large ones.
      const crowded = camera.spacing * Math.sqrt(sheet.spots.length / lit.length) < 70;
      for (const spot of near.slice(0, MOST_AVOIDED)) {
        if (!crowded || camera.radius(spot) > 3) lights.add(lightBox(spot));
      }
      const ties = (chosen?.ties ?? []).map((tie) => sheet.spots[tie]);
      if (chosen) {
        for (const tie of ties) lights.add(lightBox(tie, 8));
        placeSpot(chosen, "chosen", 2);
        taken.add(lightBox(chosen, 10));
        for (const tie of ties) placeSpot(tie, "tied", 2);
      }
      for (const district of sheet.districts) placeRegion(district, "district");
      if (camera.position.zoom >= quarterZoom(sheet)) for (const quarter of sheet.quarters) placeRegion(quarter, "quarter");

      // Only the first spot in each square of a grid on the map is tried, which bounds the work.
      const squares = 2 ** Math.ceil(Math.log2(camera.scale.x / (crowded ? 90 : 30)));
      const tried = new Set();
      for (const spot of near) {
        const square = Math.floor(spot.x * squares) * (squares + 1) + Math.floor(spot.y * squares);
        if (tried.has(square) || spot === chosen || ties.includes(spot)) continue;
        tried.add(square);
        placeSpot(spot, "spot", crowded ? 30 : 6);
      }
    }

    /** @param {Label} label @param {MapSpot | MapRegion} named */
    function elementOf(label, named) {
      const element = atlas.element("span", { class: label.style }, label.text);
      if ("tint" in named) element.style.setProperty("--tint", `var(--tint-${named.tint})`);
      else Object.assign(element.dataset, { id: named.id, kind: named.kind });
      return layer.appendChild(element);
    }

    return {
      draw(scene, obstacles) {
        prepare(scene);
        const before = placed;
        [placed, taken, lights] = [new Map(), new Boxes(), new Boxes()];
        for (const obstacle of obstacles) taken.add(obstacle);
        placeAll(scene);
        for (const [label, { box, named }] of placed) {
          if (box.right < 0 || box.bottom < 0 || box.left > camera.width || box.top > camera.height) {
            placed.delete(label);
            continue;
          }
          label.element ??= elementOf(label, named);
          label.element.style.transform = `translate(${Math.round(box.left)}px, ${Math.round(box.top)}px)`;
        }
        for (const label of before.keys()) {
          if (placed.has(label)) continue;
          label.element?.remove();
          label.element = undefined;
        }
      },
      at: ({ x, y }) => [...placed.values()].find(({ box }) => box.left <= x && x <= box.right && box.top <= y && y <= box.bottom)?.named,
    };
  };
})();
