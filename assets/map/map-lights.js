// Draws the city: the haze over its districts, its streets and its lights.
// It has a canvas of its own because ECharts lays out every point again on each move.
(() => {
  "use strict";
  /** The haze is a small picture, which the browser stretches. It reaches beyond the map by a rim. */
  const HAZE_SIDE = 256, HAZE_RIM = 0.15;
  /** A light this far outside still shines in. */
  const MARGIN = 40;
  /** With more lights in view, a move stretches a plate, a picture of the whole map, and only the view at rest is drawn anew. */
  const MOST_LIVE = 500, PLATE_SIDE = 2400;
  /** Halos are the costliest thing to draw, so there is about one to so many pixels, for the most prominent. */
  const ROOM_FOR_HALO = 3000, FEWEST_HALOS = 150;
  const HALO_REACH = 5.5;
  /** Streets fade in as the spacing grows between these. */
  const STREETS_FROM = 12, STREETS_FULL = 30;

  /** @typedef {number[]} Colour red, green and blue */
  /** @type {(colour: Colour, alpha?: number) => string} */
  const css = (colour, alpha = 1) => `rgb(${colour.join(" ")} / ${alpha})`;
  /** @param {HTMLCanvasElement} canvas */
  const contextOf = (canvas) => /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

  /** @param {HTMLElement} host @param {string} name @returns {Colour} */
  function colourOf(host, name) {
    const probe = host.appendChild(atlas.element("span"));
    probe.style.color = `var(--${name})`;
    const pen = contextOf(atlas.element("canvas", { width: "1", height: "1" }));
    pen.fillStyle = getComputedStyle(probe).color;
    probe.remove();
    pen.fillRect(0, 0, 1, 1);
    return [...pen.getImageData(0, 0, 1, 1).data.slice(0, 3)];
  }

  /** @param {Colour} colour */
  function haloOf(colour) {
    const canvas = atlas.element("canvas", { width: "96", height: "96" }), pen = contextOf(canvas);
    const fade = pen.createRadialGradient(48, 48, 0, 48, 48, 48);
    for (let stop = 0; stop <= 10; stop++) fade.addColorStop(stop / 10, css(colour, (1 - stop / 10) ** 3.2));
    pen.fillStyle = fade;
    pen.fillRect(0, 0, 96, 96);
    return canvas;
  }

  /**
   * Each lit marker adds a bell of its district's tint.
   * @param {HTMLCanvasElement} canvas @param {MapScene} scene @param {Colour[]} tints
   */
  function paintHaze(canvas, { sheet: data, lit }, tints) {
    const unit = HAZE_SIDE / (1 + 2 * HAZE_RIM), spacing = unit / Math.sqrt(data.spots.length);
    const reach = Math.min(1.9 * spacing + 3, HAZE_RIM * unit);
    const weight = 0.75 * Math.min(spacing / reach, 0.6) ** 2 * Math.min(Math.sqrt(data.spots.length / lit.length), 3);
    const sums = new Float32Array(HAZE_SIDE * HAZE_SIDE * 4);
    for (const marker of lit) {
      if (data.districts[marker.district].scattered) continue;
      const atX = (marker.x + HAZE_RIM) * unit - 0.5, atY = (marker.y + HAZE_RIM) * unit - 0.5;
      const [red, green, blue] = tints[data.districts[marker.district].tint];
      for (let y = Math.max(0, Math.ceil(atY - reach)); y < Math.min(atY + reach, HAZE_SIDE); y++) {
        for (let x = Math.max(0, Math.ceil(atX - reach)); x < Math.min(atX + reach, HAZE_SIDE); x++) {
          const inside = 1 - ((x - atX) ** 2 + (y - atY) ** 2) / reach ** 2;
          if (inside <= 0) continue;
          const bell = weight * inside * inside * inside, at = 4 * (y * HAZE_SIDE + x);
          sums[at] += bell * red;
          sums[at + 1] += bell * green;
          sums[at + 2] += bell * blue;
          sums[at + 3] += bell;
        }
      }
    }
    const image = new ImageData(HAZE_SIDE, HAZE_SIDE);
    for (let at = 0; at < sums.length; at += 4) {
      for (let channel = 0; channel < 3; channel++) image.data[at + channel] = sums[at + channel] / sums[at + 3];
      image.data[at + 3] = 85 * (1 - Math.exp(-sums[at + 3]));
    }
    canvas.width = canvas.height = HAZE_SIDE;
    contextOf(canvas).putImageData(image, 0, 0);
  }

  /** @param {HTMLElement} city */
  function paintsOf(city) {
    const core = colourOf(city, "core");
    return {
      tints: [0, 1, 2, 3, 4, 5].map((i) => colourOf(city, `tint-${i}`)),
      halos: { core: haloOf(core), lit: haloOf(colourOf(city, "lamp")) },
      bulbs: { core: css(core), lit: css(colourOf(city, "bulb")), plain: css(colourOf(city, "plain")) },
    };
  }

  /**
   * Clears a canvas, to draw on it what a lens sees.
   * @param {HTMLCanvasElement} canvas @param {MapLens} lens @param {ReturnType<typeof paintsOf>} paints
   * @param {number} density the canvas's pixels to one of the lens
   */
  function painter(canvas, lens, { tints, halos, bulbs }, density) {
    const width = Math.round(lens.width * density), height = Math.round(lens.height * density), pen = contextOf(canvas);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    pen.setTransform(density, 0, 0, density, 0, 0);
    pen.clearRect(0, 0, lens.width, lens.height);

    /** @param {MapScene} scene */
    function drawStreets({ sheet: data, unlit }) {
      const strength = Math.min((lens.spacing - STREETS_FROM) / (STREETS_FULL - STREETS_FROM), 1);
      if (strength <= 0) return;
      const paths = tints.map(() => new Path2D());
      for (const [a, b] of data.streets) {
        const from = data.spots[a], to = data.spots[b];
        if (!lens.sees(from, lens.spacing) && !lens.sees(to, lens.spacing)) continue;
        const path = paths[data.districts[from.district].tint];
        path.moveTo(lens.screenX(from.x), lens.screenY(from.y));
        path.lineTo(lens.screenX(to.x), lens.screenY(to.y));
      }
      pen.lineWidth = 1 / density; // hairlines are many times quicker than wider ones
      pen.globalAlpha = strength * (unlit.length ? 0.18 : 0.36) * Math.sqrt(density);
      paths.forEach((path, tint) => {
        pen.strokeStyle = css(tints[tint]);
        pen.stroke(path);
      });
    }

    /** @param {MapMarker} marker */
    const glowOf = (marker) => (marker.glow ?? marker.size) / 100;

    /** @param {MapMarker[]} markers */
    function drawHalos(markers) {
      for (const marker of markers) {
        if (marker.kind === "plain") continue;
        const reach = HALO_REACH * lens.radius(marker) + 2;
        pen.globalAlpha = 0.3 + 0.7 * glowOf(marker);
        pen.drawImage(halos[marker.kind], lens.screenX(marker.x) - reach, lens.screenY(marker.y) - reach, 2 * reach, 2 * reach);
      }
    }

    /** @param {MapMarker[]} markers @param {number} strength */
    function drawBulbs(markers, strength) {
      pen.lineWidth = 1;
      for (const kind of /** @type {const} */ (["plain", "lit", "core"])) {
        pen.fillStyle = pen.strokeStyle = bulbs[kind];
        for (const marker of markers) {
          if (marker.kind !== kind) continue;
          const x = lens.screenX(marker.x), y = lens.screenY(marker.y), radius = lens.radius(marker);
          pen.globalAlpha = strength * (kind === "lit" ? 0.6 + 0.4 * glowOf(marker) : 0.9);
          if (radius < 1.2 && kind !== "core") { // too small to have a shape
            pen.fillRect(x - radius, y - radius, 2 * radius, 2 * radius);
            continue;
          }
          pen.beginPath();
          if (kind === "core") {
            const tip = 1.35 * radius + 0.5;
            for (const [dx, dy] of [[0, -tip], [tip, 0], [0, tip], [-tip, 0]]) pen.lineTo(x + dx, y + dy);
          } else {
            pen.arc(x, y, radius, 0, 2 * Math.PI);
          }
          if (kind === "plain") pen.stroke();
          else pen.fill();
        }
      }
    }

    /** Ties bow a little, so that they are not taken for streets. @param {MapMarker} from @param {MapMarker[]} ties */
    function drawTies(from, ties) {
      const x = lens.screenX(from.x), y = lens.screenY(from.y);
      pen.strokeStyle = bulbs.core;
      ties.forEach((to, rank) => {
        const dx = lens.screenX(to.x) - x, dy = lens.screenY(to.y) - y;
        pen.beginPath();
        pen.moveTo(x, y);
        pen.quadraticCurveTo(x + dx / 2 + dy / 7, y + dy / 2 - dx / 7, x + dx, y + dy);
        for (const [width, alpha] of [[7, 0.1], [2.2 - rank / 2, 0.9]]) {
          pen.lineWidth = width;
          pen.globalAlpha = alpha;
          pen.stroke();
        }
      });
    }

    return {
      /** @param {MapScene} scene */
      city(scene) {
        /** @param {MapMarker} marker */
        const inView = (marker) => lens.sees(marker, MARGIN);
        const lit = scene.lit.filter(inView);
        drawStreets(scene);
        drawBulbs(scene.unlit.filter(inView), 0.17);
        drawHalos(lit.slice(0, Math.max(FEWEST_HALOS, (lens.width * lens.height) / ROOM_FOR_HALO)));
        drawBulbs(lit, Math.min(0.4 + lens.spacing / 45, 1)); // a crowd at full strength would drown the names
      },
      /** @param {MapScene} scene */
      choice({ chosen, ties }) {
        if (!chosen) return;
        drawTies(chosen, ties);
        drawBulbs([chosen, ...ties], 1);
      },
    };
  }

  atlas.mapLights = (city, camera) => {
    const [haze, live] = city.querySelectorAll("canvas"), paints = paintsOf(city);
    /** The whole map at each octave of zoom that was needed so far. @type {Map<number, { canvas: HTMLCanvasElement, lens: MapLens }>} */
    const plates = new Map();
    /** What the haze and the plates were painted for. */
    let painted = { lit: /** @type {MapMarker[]} */ ([]), width: 0, height: 0 };

    /** Stretches a canvas over the map and a rim around it. @param {HTMLCanvasElement} canvas @param {number} rimX @param {number} rimY */
    function stretch(canvas, rimX, rimY) {
      const across = (camera.scale.x * (1 + 2 * rimX)) / canvas.width, down = (camera.scale.y * (1 + 2 * rimY)) / canvas.height;
      canvas.style.transform = `translate(${camera.screenX(-rimX)}px, ${camera.screenY(-rimY)}px) scale(${across}, ${down})`;
    }

    /** @param {MapScene} scene */
    function plateFor(scene) {
      const { zoom } = camera.position, side = Math.max(camera.scale.x, camera.scale.y) / zoom;
      const octave = Math.min(Math.round(Math.log2(zoom)), Math.floor(Math.log2(PLATE_SIDE / side)));
      let plate = plates.get(octave);
      if (!plate) {
        plate = { canvas: atlas.element("canvas", { class: "map-plate", "aria-hidden": "true" }), lens: camera.overAll(2 ** octave, MARGIN) };
        painter(plate.canvas, plate.lens, paints, Math.min(devicePixelRatio, PLATE_SIDE / (side * 2 ** octave))).city(scene);
        plates.set(octave, plate);
        live.before(plate.canvas);
      }
      return plate;
    }

    return (scene, moving) => {
      if (painted.lit !== scene.lit) paintHaze(haze, scene, paints.tints);
      if (painted.lit !== scene.lit || painted.width !== camera.width || painted.height !== camera.height) {
        for (const { canvas } of plates.values()) canvas.remove();
        plates.clear();
        painted = { lit: scene.lit, width: camera.width, height: camera.height };
      }
      stretch(haze, HAZE_RIM, HAZE_RIM);
      haze.style.opacity = `${Math.max(0.4, Math.min(camera.position.zoom ** -0.45, 1))}`; // from close by it would be a flat wash

      const crowded = moving && scene.sheet.spots.filter((marker) => camera.sees(marker, 0)).length > MOST_LIVE;
      const plate = crowded ? plateFor(scene) : undefined;
      for (const { canvas } of plates.values()) canvas.hidden = canvas !== plate?.canvas;
      if (plate) stretch(plate.canvas, MARGIN / plate.lens.scale.x, MARGIN / plate.lens.scale.y);
      live.hidden = crowded && !scene.chosen;
      if (live.hidden) return;
      const paint = painter(live, camera, paints, Math.min(devicePixelRatio, 2));
      if (!crowded) paint.city(scene);
      paint.choice(scene);
    };
  };
})();
