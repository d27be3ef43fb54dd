// Sets the names on the map. They are placed in order of rank,
// and one that finds no free room is left out, so none overlaps another.
(() => {
  "use strict";
  const LONGEST = 32;
  /** Quarters are named once the average one is so many pixels wide. */
  const QUARTER_ROOM = 185;
  /** However few they are, they wait for this zoom: the whole map shows the styles' names alone. */
  const QUARTER_ZOOM = 1.3;
  /** Names are placed this far beyond the window too, so that a drag can slide them all as one. */
  const OFFSTAGE = 120;
  /** In motion the same names stay until the zoom has changed by this factor, so that they do not flicker. */
  const KEPT_ZOOM = 1.5;
  /** With more lights than this in view, a name cannot keep clear of them. */
  const MOST_AVOIDED = 1200;
  /** The first so many markers in view are named even if that hides another's light. */
  const LANDMARKS = 14;
  /** Where a name may stand from its light, in order of preference. */
  const SIDES = [[1, 0], [-1, 0], [0, 1], [0, -1]];

  /** @typedef {"district" | "quarter" | "chosen" | "tied" | "spot"} Style */
  /** @typedef {{ style: Style, text: string, width: number, height: number, element?: HTMLElement }} Label */

  /** @type {(x: number, y: number, width: number, height: number) => MapBox} */
  const boxAround = (x, y, width, height) => ({ left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 });

  /** Moves the middle of a length until all of it lies within the room. @type {(middle: number, length: number, room: number) => number} */
  const within = (middle, length, room) => Math.max(length / 2 + 6, Math.min(middle, room - length / 2 - 6));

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

  /** A long name is cut short, and a region's is set on two lines. @param {MapMarker | MapRegion} named @param {Style} style */
  function linesOf(named, style) {
    const { name } = named, letters = [...name], most = style === "spot" || style === "tied" ? LONGEST : 1.5 * LONGEST;
    const text = letters.length > most ? `${letters.slice(0, most - 2).join("").trimEnd()}…` : name;
    if ("id" in named) return [named.twin && named.year ? `${text} (${named.year})` : text];
    if (text.length < 14) return [text];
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
    return (/** @type {MapMarker | MapRegion} */ named) => {
      let label = known.get(named);
      if (!label) {
        const lines = linesOf(named, style);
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
    /** @type {Map<Label, { box: MapBox, named: MapMarker | MapRegion }>} */
    let placed = new Map();
    let taken = new Boxes(), lights = new Boxes(), preparedFor = "";
    /** The position for which the names were chosen, and the lens through which they were last placed. */
    let chosenAt = camera.position, lens = { ...camera };

    /** @param {MapMarker | MapRegion} named @param {Style} style */
    function labelOf(named, style) {
      const set = typesetters.get(style) ?? typesetter(layer, style);
      typesetters.set(style, set);
      return set(named);
    }

    /** @param {MapData} data */
    const quarterZoom = (data) =>
      Math.max(QUARTER_ZOOM, camera.position.zoom * QUARTER_ROOM * Math.sqrt(data.quarters.length / (camera.scale.x * camera.scale.y)));

    /**
     * Finds for each region's name the darkest ground of its own near its centre, at the zoom at which it first shows.
     * @param {MapData} data @param {"district" | "quarter"} style @param {number} zoom
     */
    function anchor(data, style, zoom) {
      const across = (camera.scale.x * zoom) / camera.position.zoom, down = (camera.scale.y * zoom) / camera.position.zoom;
      const markers = data.spots.slice(0, MOST_AVOIDED), glare = new Boxes(), names = new Boxes();
      for (const { x, y, size, fame = size } of markers) {
        for (let weight = 0; weight <= fame; weight += 25) glare.add(boxAround(x * across, y * down, 12, 12));
      }
      for (const district of style === "quarter" ? data.districts : []) {
        const { x, y } = anchors.get(district) ?? district, { width, height } = labelOf(district, "district");
        names.add(boxAround(x * across, y * down, width + 16, height + 12));
      }
      /** The region of the marker nearest to a point. @param {MapPoint} point */
      function ownerOf({ x, y }) {
        let owner, least = Infinity;
        for (const marker of markers) {
          const square = (marker.x - x) ** 2 + (marker.y - y) ** 2;
          if (square < least) [owner, least] = [marker[style], square];
        }
        return owner;
      }

      const stride = Math.min(12, across / 50), most = style === "district" ? 6 : 3;
      const steps = Array.from({ length: 2 * most + 1 }, (_, i) => i - most);
      (style === "district" ? data.districts : data.quarters).forEach((region, index) => {
        const { width, height } = labelOf(region, style);
        const choices = steps.flatMap((dx) => steps.map((dy) => {
          const x = region.x + (stride * dx) / across, y = region.y + (stride * dy) / down;
          const box = boxAround(x * across, y * down, width + 6, height);
          return { x, y, box, cost: 100 * names.count(box) + glare.count(box) + 1.2 * Math.hypot(dx, dy) };
        })).sort((a, b) => a.cost - b.cost);
        const best = choices.find((choice) => ownerOf(choice) === index) ?? choices[0];
        names.add(best.box);
        anchors.set(region, best);
      });
    }

    /** Fonts and anchors depend on the window's size. @param {MapScene} scene */
    function prepare({ view, paper, sheet: data }) {
      const key = `${view} ${paper} ${camera.width} ${camera.height}`;
      if (key === preparedFor) return;
      preparedFor = key;
      typesetters.clear();
      anchor(data, "district", 1);
      anchor(data, "quarter", quarterZoom(data));
    }

    const showsAll = () => camera.position.zoom < 1.05;

    /** @param {MapBox} box */
    const inWindow = (box) => box.left >= 0 && box.top >= 0 && box.right <= camera.width && box.bottom <= camera.height;

    /** @param {MapMarker | MapRegion} named @param {Label} label @param {MapBox} box @param {number} air */
    function place(named, label, box, air) {
      placed.set(label, { box, named });
      taken.add({ left: box.left - air, top: box.top - air / 2, right: box.right + air, bottom: box.bottom + air / 2 });
    }

    /** @param {MapRegion} region @param {Style} style */
    function placeRegion(region, style) {
      const at = anchors.get(region) ?? region;
      if (!camera.sees(at, showsAll() ? 40 : 0)) return;
      const label = labelOf(region, style), { width, height } = label;
      const x = within(camera.screenX(at.x), width, camera.width), y = within(camera.screenY(at.y), height, camera.height);
      const box = [0, -1, 1].map((line) => boxAround(x, y + line * (height + 6), width, height))
        .find((box) => inWindow(box) && !taken.count(box));
      if (box) place(region, label, box, 8);
    }

    /** @param {MapMarker} marker @param {number} [rim] */
    const lightBox = (marker, rim = 0) => {
      const side = 2 * (camera.radius(marker) + rim);
      return boxAround(camera.screenX(marker.x), camera.screenY(marker.y), side, side);
    };

    /**
     * Takes the free side that hides the fewest lights.
     * @param {MapMarker} marker @param {Style} style @param {number} air @param {number} [mayHide]
     */
    function placeMarker(marker, style, air, mayHide = Infinity) {
      const ordinary = style === "spot", own = lightBox(marker);
      if (ordinary && taken.count(own)) return;
      const label = labelOf(marker, style), { width, height } = label;
      const x = camera.screenX(marker.x), y = camera.screenY(marker.y), gap = camera.radius(marker) + (style === "chosen" ? 15 : 5);
      const mayBeCut = ordinary && !showsAll();
      let best, fewest = mayHide + 1;
      for (const [dx, dy] of SIDES) {
        const box = boxAround(x + dx * (gap + width / 2), y + dy * (gap - 2 + height / 2), width, height);
        if ((!mayBeCut && !inWindow(box)) || taken.count(box)) continue;
        const hidden = lights.count(box);
        if (hidden < fewest) [best, fewest] = [box, hidden];
      }
      if (!best) return;
      place(marker, label, best, air);
      taken.add(own);
    }

    /** Counts the start of a tie as lights, so that it strikes no name through. @param {MapMarker} from @param {MapMarker} to */
    function shieldLine(from, to) {
      const x = camera.screenX(from.x), y = camera.screenY(from.y), angle = Math.atan2(camera.screenY(to.y) - y, camera.screenX(to.x) - x);
      for (const along of [30, 45]) lights.add(boxAround(x + along * Math.cos(angle), y + along * Math.sin(angle), 16, 16));
    }

    /** @param {MapScene} scene */
    function placeAll({ sheet: data, lit, chosen, ties }) {
      const near = lit.filter((marker) => camera.sees(marker, OFFSTAGE));
      // On a crowded map a name may hide small lights, though not the large ones.
      const spacing = camera.spacing * Math.sqrt(data.spots.length / lit.length), crowded = spacing < 70;
      for (const marker of near.slice(0, MOST_AVOIDED)) {
        if (!crowded || camera.radius(marker) > 3) lights.add(lightBox(marker));
      }
      if (chosen) {
        for (const tie of ties) {
          lights.add(lightBox(tie, 8));
          shieldLine(chosen, tie);
          shieldLine(tie, chosen);
        }
        placeMarker(chosen, "chosen", 2);
        taken.add(lightBox(chosen, 10));
        for (const tie of ties) placeMarker(tie, "tied", 2);
      }
      for (const district of data.districts) placeRegion(district, "district");
      if (camera.position.zoom >= quarterZoom(data)) for (const quarter of data.quarters) placeRegion(quarter, "quarter");

      // Only the first marker in each square of a grid on the map is tried, which bounds the work.
      const squares = 2 ** Math.ceil(Math.log2(camera.scale.x / (crowded ? 90 : 30)));
      const tried = new Set();
      for (const [rank, marker] of near.entries()) {
        const square = Math.floor(marker.x * squares) * (squares + 1) + Math.floor(marker.y * squares);
        if ((tried.has(square) && rank >= LANDMARKS) || marker === chosen || ties.includes(marker)) continue;
        tried.add(square);
        placeMarker(marker, "spot", crowded && rank >= LANDMARKS ? Math.min(850 / spacing, 40) : 6, rank < LANDMARKS ? 1 : 0);
      }
    }

    /** @param {Label} label @param {MapMarker | MapRegion} named */
    function elementOf(label, named) {
      const element = atlas.element("span", { class: label.style }, label.text);
      if ("tint" in named) element.style.setProperty("--tint", named.scattered ? "var(--dim)" : `var(--tint-${named.tint})`);
      else Object.assign(element.dataset, { id: named.id, kind: named.kind });
      return layer.appendChild(element);
    }

    /** Moves the names along with their markers, and drops those that come to overlap. @param {typeof placed} before */
    function carry(before) {
      for (const [label, { box, named }] of before) {
        const point = ("tint" in named && anchors.get(named)) || named;
        const dx = camera.screenX(point.x) - lens.screenX(point.x), dy = camera.screenY(point.y) - lens.screenY(point.y);
        const moved = { left: box.left + dx, top: box.top + dy, right: box.right + dx, bottom: box.bottom + dy };
        if (!taken.count(moved)) place(named, label, moved, 0);
      }
    }

    return {
      draw(scene, obstacles, moving) {
        /** How far a former middle of the window has moved. @param {MapPoint} middle */
        const drift = ({ x, y }) => [camera.screenX(x) - camera.width / 2, camera.screenY(y) - camera.height / 2].map(Math.round);
        const { zoom } = camera.position;
        const keeps = moving && Math.hypot(...drift(chosenAt)) < OFFSTAGE && Math.abs(Math.log(zoom / chosenAt.zoom)) < Math.log(KEPT_ZOOM);
        const slides = keeps && zoom === lens.position.zoom;
        layer.style.transform = slides ? `translate(${drift(lens.position).join("px, ")}px)` : "";
        if (slides) return;

        prepare(scene);
        const before = placed;
        [placed, taken, lights] = [new Map(), new Boxes(), new Boxes()];
        for (const obstacle of obstacles) taken.add(obstacle);
        if (keeps) {
          carry(before);
        } else {
          placeAll(scene);
          chosenAt = camera.position;
        }
        lens = { ...camera };
        for (const [label, { box, named }] of placed) {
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
