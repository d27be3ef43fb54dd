// Moves the map's camera by drag, pinch, wheel, double click and keys.
(() => {
  "use strict";
  const STILL = { x: 0, y: 0 };
  /** A press that strays fewer pixels is a tap. */
  const SLOP = 6;
  const KEY_STEP = 90;
  const KEY_MOVES = new Map([
    ["ArrowLeft", { x: KEY_STEP, y: 0 }], ["ArrowRight", { x: -KEY_STEP, y: 0 }],
    ["ArrowUp", { x: 0, y: KEY_STEP }], ["ArrowDown", { x: 0, y: -KEY_STEP }],
  ]);
  const KEY_ZOOMS = new Map([["+", 1.6], ["=", 1.6], ["-", 1 / 1.6], ["_", 1 / 1.6]]);

  atlas.mapGestures = (city, camera, on) => {
    /** @type {Map<number, MapPoint>} */
    const pressed = new Map();
    /** @type {MapPoint | undefined} */
    let tapStart;

    /** @param {MouseEvent} event */
    function pixelOf(event) {
      const { left, top } = city.getBoundingClientRect();
      return { x: event.clientX - left, y: event.clientY - top };
    }

    /** The middle of the first two fingers, and how far apart they are. */
    function grip() {
      const [a, b = a] = pressed.values();
      return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, spread: Math.hypot(a.x - b.x, a.y - b.y) || 1 };
    }

    city.addEventListener("pointerdown", (event) => {
      if (event.button !== 0) return;
      city.setPointerCapture(event.pointerId);
      pressed.set(event.pointerId, pixelOf(event));
      tapStart = pressed.size === 1 ? pixelOf(event) : undefined;
    });
    city.addEventListener("pointermove", (event) => {
      const pixel = pixelOf(event);
      if (!pressed.has(event.pointerId)) return on.hover(pixel);
      if (tapStart && Math.hypot(pixel.x - tapStart.x, pixel.y - tapStart.y) < SLOP) return;
      tapStart = undefined;
      const before = grip();
      pressed.set(event.pointerId, pixel);
      const after = grip();
      camera.jump(camera.position); // a flight ends where the hand catches it
      camera.jump(camera.moved({ x: after.x - before.x, y: after.y - before.y }, after.spread / before.spread, after));
    });
    for (const end of /** @type {const} */ (["pointerup", "pointercancel", "lostpointercapture"])) {
      city.addEventListener(end, (event) => pressed.delete(event.pointerId));
    }
    city.addEventListener("pointerleave", () => on.hover(undefined));
    // On the click, not the release: a card that opens under the finger would get the click.
    city.addEventListener("click", (event) => {
      if (tapStart && event.detail < 2) on.tap(tapStart);
    });
    city.addEventListener("dblclick", (event) => camera.fly(camera.moved(STILL, event.shiftKey ? 0.5 : 2, pixelOf(event))));

    city.addEventListener("wheel", (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
      // A pinch on a trackpad comes as small turns of the wheel with Ctrl.
      const exponent = Math.max(-0.5, Math.min(-pixels * (event.ctrlKey ? 0.01 : 0.002), 0.5));
      camera.jump(camera.position);
      camera.jump(camera.moved(STILL, Math.exp(exponent), pixelOf(event)));
    }, { passive: false });

    city.addEventListener("keydown", (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey) return;
      const move = KEY_MOVES.get(event.key), factor = KEY_ZOOMS.get(event.key);
      if (event.key === "0" || event.key === "Home") camera.fly({ x: 0.5, y: 0.5, zoom: 1 });
      else if (!move && !factor) return;
      // A held key would start a flight anew before it had got under way.
      else camera[event.repeat ? "jump" : "fly"](camera.moved(move ?? STILL, factor));
      event.preventDefault();
    });

    return { held: () => pressed.size > 0 };
  };
})();
