// Draws the city: the haze over its districts, its streets and its lights.
// It has a canvas of its own because ECharts lays out every point again on each move.
(() => {
  "use strict";
  /** The haze is a small picture, which the browser stretches. It reaches beyond the map by a rim. */
  const HAZE_SIDE = 256, HAZE_RIM = 0.15;
  /** Only so many of the lights in view get a halo, the costliest thing to draw. */
  const MOST_HALOS = 300;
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
   * Each lit spot adds a bell of its district's tint.
   * @param {HTMLCanvasElement} canvas @param {MapScene} scene @param {Colour[]} tints
   */
  function paintHaze(canvas, { sheet, lit }, tints) {
    const unit = HAZE_SIDE / (1 + 2 * HAZE_RIM), spacing = unit / Math.sqrt(sheet.spots.length);
    const reach = Math.min(1.9 * spacing + 3, HAZE_RIM * unit);
    const weight = 0.75 * Math.min(spacing / reach, 0.6) ** 2 * Math.min(Math.sqrt(sheet.spots.length / lit.length), 3);
    const sums = new Float32Array(HAZE_SIDE * HAZE_SIDE * 4);
    for (const spot of lit) {
      const atX = (spot.x + HAZE_RIM) * unit - 0.5, atY = (spot.y + HAZE_RIM) * unit - 0.5;
      const [red, green, blue] = tints[sheet.districts[spot.district].tint];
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

  atlas.mapLights = (city, camera) => {
    const [haze, canvas] = city.querySelectorAll("canvas");
    const pen = contextOf(canvas);
    const tints = [0, 1, 2, 3, 4, 5].map((i) => colourOf(city, `tint-${i}`));
    const colours = { core: colourOf(city, "core"), lit: colourOf(city, "lamp"), plain: colourOf(city, "plain") };
    const halos = { core: haloOf(colours.core), lit: haloOf(colours.lit) };
    const bulbs = { core: css(colours.core), lit: css(colourOf(city, "bulb")), plain: css(colours.plain) };
    /** @type {MapSpot[] | undefined} */
    let hazeOf;

    /** @param {MapScene} scene */
    function drawHaze(scene) {
      if (hazeOf !== scene.lit) paintHaze(haze, scene, tints);
      hazeOf = scene.lit;
      const stretch = (1 + 2 * HAZE_RIM) / HAZE_SIDE;
      haze.style.transform = `translate(${camera.screenX(-HAZE_RIM)}px, ${camera.screenY(-HAZE_RIM)}px) scale(${camera.scale.x * stretch}, ${camera.scale.y * stretch})`;
    }

    /** @param {MapScene} scene @param {number} density device pixels to one of CSS */
    function drawStreets({ sheet, unlit }, density) {
      const strength = Math.min((camera.spacing - STREETS_FROM) / (STREETS_FULL - STREETS_FROM), 1);
      if (strength <= 0) return;
      const paths = tints.map(() => new Path2D());
      for (const [a, b] of sheet.streets) {
        const from = sheet.spots[a], to = sheet.spots[b];
        if (!camera.sees(from, camera.spacing) && !camera.sees(to, camera.spacing)) continue;
        const path = paths[sheet.districts[from.district].tint];
        path.moveTo(camera.screenX(from.x), camera.screenY(from.y));
        path.lineTo(camera.screenX(to.x), camera.screenY(to.y));
      }
      pen.lineWidth = 1 / density; // hairlines are many times quicker than wider ones
      pen.globalAlpha = strength * (unlit.length ? 0.18 : 0.36) * Math.sqrt(density);
      paths.forEach((path, tint) => {
        pen.strokeStyle = css(tints[tint]);
        pen.stroke(path);
      });
    }

    /** @param {MapSpot} spot */
    const glowOf = (spot) => (spot.glow ?? spot.size) / 100;

    /** @param {MapSpot[]} spots */
    function drawHalos(spots) {
      for (const spot of spots) {
        if (spot.kind === "plain") continue;
        const reach = HALO_REACH * camera.radius(spot) + 2;
        pen.globalAlpha = 0.3 + 0.7 * glowOf(spot);
        pen.drawImage(halos[spot.kind], camera.screenX(spot.x) - reach, camera.screenY(spot.y) - reach, 2 * reach, 2 * reach);
      }
    }

    /** @param {MapSpot[]} spots @param {number} strength */
    function drawBulbs(spots, strength) {
      pen.lineWidth = 1;
      for (const kind of /** @type {const} */ (["plain", "lit", "core"])) {
        pen.fillStyle = pen.strokeStyle = bulbs[kind];
        for (const spot of spots) {
          if (spot.kind !== kind) continue;
          const x = camera.screenX(spot.x), y = camera.screenY(spot.y), radius = camera.radius(spot);
          pen.globalAlpha = strength * (kind === "lit" ? 0.6 + 0.4 * glowOf(spot) : 0.9);
          if (radius < 1.5 && kind !== "core") { // too small to have a shape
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

    /** Ties bow a little, so that they are not taken for streets. @param {MapSpot} from @param {MapSpot[]} ties */
    function drawTies(from, ties) {
      const x = camera.screenX(from.x), y = camera.screenY(from.y);
      pen.strokeStyle = bulbs.core;
      ties.forEach((to, rank) => {
        const dx = camera.screenX(to.x) - x, dy = camera.screenY(to.y) - y;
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

    return (scene) => {
      const density = Math.min(devicePixelRatio, 2);
      const width = Math.round(camera.width * density), height = Math.round(camera.height * density);
      if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
      pen.setTransform(density, 0, 0, density, 0, 0);
      pen.clearRect(0, 0, camera.width, camera.height);

      /** @param {MapSpot} spot */
      const inView = (spot) => camera.sees(spot, 40);
      const lit = scene.lit.filter(inView);
      drawHaze(scene);
      drawStreets(scene, density);
      drawBulbs(scene.unlit.filter(inView), 0.17);
      drawHalos(lit.slice(0, MOST_HALOS));
      drawBulbs(lit, 1);
      if (!scene.chosen) return;
      const ties = (scene.chosen.ties ?? []).map((tie) => scene.sheet.spots[tie]);
      drawTies(scene.chosen, ties);
      drawBulbs([scene.chosen, ...ties], 1);
    };
  };
})();
