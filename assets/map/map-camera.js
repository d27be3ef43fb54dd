// Which part of the map the window shows, and the flights from one part to another.
(() => {
  "use strict";
  const LEAST_ZOOM = 0.8;
  const WIDEST_SPACING = 450;
  /** How far the square map may be stretched to fill its window. */
  const MOST_STRETCH = 1.35;
  const stillness = matchMedia("(prefers-reduced-motion: reduce)");

  /** @type {(value: number, low: number, high: number) => number} */
  const clamp = (value, low, high) => Math.max(low, Math.min(value, high));
  /** A position has few digits, so that the address holds it exactly. @param {number} value */
  const short = (value) => Math.round(value * 1e5) / 1e5;

  atlas.mapCamera = (city, changed) => {
    const whole = { x: 1, y: 1, spacing: 1 }; // the scale and the spacing at zoom 1
    /** @type {{ to: MapPosition, frame: number } | undefined} */
    let flight;

    /** @param {number} zoom */
    const allowedZoom = (zoom) => clamp(zoom, LEAST_ZOOM, Math.max(4, WIDEST_SPACING / whole.spacing));

    /** @param {MapPosition} to @returns {MapPosition} */
    const allowed = (to) => ({ x: short(clamp(to.x, -0.25, 1.25)), y: short(clamp(to.y, -0.25, 1.25)), zoom: short(allowedZoom(to.zoom)) });

    /** @param {MapPosition} position @param {number} width @param {number} height @returns {MapLens} */
    function lensAt(position, width, height) {
      const scale = { x: whole.x * position.zoom, y: whole.y * position.zoom }, spacing = whole.spacing * position.zoom;
      const lightSize = clamp((spacing / 55) ** 0.65, 0.33, 1.45);
      return {
        position, width, height, scale, spacing,
        screenX: (x) => (x - position.x) * scale.x + width / 2,
        screenY: (y) => (y - position.y) * scale.y + height / 2,
        sees: ({ x, y }, margin) => Math.abs(x - position.x) * scale.x < width / 2 + margin && Math.abs(y - position.y) * scale.y < height / 2 + margin,
        radius: ({ fame, size }) => lightSize * (fame === undefined ? 1.7 + 0.08 * size : 2.3 + 0.055 * fame),
      };
    }

    /** @param {MapPosition} to */
    function show(to) {
      Object.assign(camera, lensAt(to, camera.width, camera.height));
      changed();
    }

    function land() {
      if (flight) cancelAnimationFrame(flight.frame);
      flight = undefined;
    }

    /** @type {MapCamera} */
    const camera = {
      ...lensAt({ x: 0.5, y: 0.5, zoom: 1 }, 1, 1),
      overAll: (zoom, margin) => lensAt({ x: 0.5, y: 0.5, zoom }, Math.ceil(whole.x * zoom + 2 * margin), Math.ceil(whole.y * zoom + 2 * margin)),
      goal: () => flight?.to ?? camera.position,
      fit(markers) {
        if (!city.clientWidth) return; // hidden, as in print
        camera.width = city.clientWidth;
        camera.height = city.clientHeight;
        const margin = 0.11 * Math.min(camera.width, camera.height);
        const across = camera.width - margin, down = camera.height - margin;
        whole.x = Math.min(across, down * MOST_STRETCH);
        whole.y = Math.min(down, across * MOST_STRETCH);
        whole.spacing = Math.sqrt((whole.x * whole.y) / Math.max(markers, 1));
        show(camera.position);
      },
      aim(point, pixel, wanted) {
        const zoom = allowedZoom(wanted);
        return {
          x: point.x - (pixel.x - camera.width / 2) / (whole.x * zoom),
          y: point.y - (pixel.y - camera.height / 2) / (whole.y * zoom),
          zoom,
        };
      },
      moved(by, factor = 1, around = { x: camera.width / 2, y: camera.height / 2 }) {
        const { x, y, zoom } = camera.goal();
        const point = {
          x: x + (around.x - by.x - camera.width / 2) / (whole.x * zoom),
          y: y + (around.y - by.y - camera.height / 2) / (whole.y * zoom),
        };
        return camera.aim(point, around, zoom * factor);
      },
      jump(to) {
        land();
        show(allowed(to));
      },
      fly(wanted) {
        if (stillness.matches) return camera.jump(wanted);
        land();
        const from = camera.position, to = allowed(wanted), start = performance.now();
        // The view's span changes evenly, which keeps a zoom's fixed point still, and widens over a long way.
        const way = Math.hypot(to.x - from.x, to.y - from.y);
        const rise = Math.max(0, way - 0.6 / Math.min(from.zoom, to.zoom));
        const duration = clamp(200 + 260 * Math.abs(Math.log(to.zoom / from.zoom)) + 500 * way * Math.min(from.zoom, to.zoom), 0, 1100);
        const step = () => {
          const time = (performance.now() - start) / duration;
          if (time >= 1) return camera.jump(to);
          const t = time * time * (3 - 2 * time);
          const span = (1 - t) / from.zoom + t / to.zoom + 4 * t * (1 - t) * rise;
          flight = { to, frame: requestAnimationFrame(step) };
          show({ x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y), zoom: 1 / span });
        };
        step();
      },
    };
    return camera;
  };
})();
