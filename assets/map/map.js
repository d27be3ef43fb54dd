// The map page: it keeps the scene, the controls and the address in step.
(() => {
  "use strict";
  const WHOLE = { x: 0.5, y: 0.5, zoom: 1 };
  /** How far from a light a click still counts. */
  const REACH = 20;
  /** Once the map has rested this long it is drawn in full, and its address is written: browsers limit how often that may change. */
  const REST_MS = 200;

  /** @param {string} selector @returns {any} */
  const part = (selector) => document.querySelector(selector);
  /** @type {HTMLElement[]} */
  const [main, map, city, card, pin, tip, status, zoomButtons, clearButton] = ["main", ".map", ".map-city", ".map-card",
    ".map-pin", ".map-tip", ".map-status", ".map-zoom", ".map [value=clear]"].map(part);
  /** @type {HTMLInputElement[]} */
  const [from, to] = [part(".map [name=from]"), part(".map [name=to]")];
  /** @type {HTMLSelectElement} */
  const groupChoice = part(".map [name=group]");

  /** @type {MapScene} */
  let scene;
  /** The filters of the map of films. Years are kept as they were asked for, even beyond the sliders' ends. */
  let filters = { from: "", to: "", group: "" };
  /** @type {MapBox[]} what lies over the map */
  let obstacles = [];
  /** @type {(Pick<MapScene, "lit" | "chosen"> & { position: MapPosition }) | undefined} */
  let drawn;
  /** The hash that the scene was last in step with. */
  let address = "";
  /** @type {ReturnType<Atlas["mapGestures"]> | undefined} */
  let gestures;
  let frame = 0, rest = 0, visits = 0;

  const camera = atlas.mapCamera(city, changed);
  const drawLights = atlas.mapLights(city, camera);
  const labels = atlas.mapLabels(part(".map-labels"), camera);
  const offerFinds = atlas.mapFind(part(".map-find input"), part(".map-found"));

  /** @param {number} n @param {string} noun */
  const count = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

  function changed() {
    frame ||= requestAnimationFrame(draw);
    city.setAttribute("aria-busy", "true");
    clearTimeout(rest);
  }

  function draw() {
    const moving = drawn?.lit === scene.lit && drawn.chosen === scene.chosen && drawn.position !== camera.position;
    drawn = { lit: scene.lit, chosen: scene.chosen, position: camera.position };
    frame = 0;
    tip.hidden ||= moving;
    drawLights(scene, moving);
    labels.draw(scene, obstacles, moving);
    const { chosen } = scene;
    pin.hidden = !chosen;
    if (chosen) {
      pin.style.translate = `${camera.screenX(chosen.x)}px ${camera.screenY(chosen.y)}px`;
      pin.style.setProperty("--radius", `${camera.radius(chosen) + 8}px`);
    }
    if (camera.goal() === camera.position) rest = setTimeout(() => settle(moving), REST_MS);
  }

  /** @param {boolean} rough whether the last drawing was of a map in motion */
  function settle(rough) {
    if (gestures?.held()) {
      rest = setTimeout(() => settle(rough), REST_MS);
      return;
    }
    if (rough) draw();
    writeAddress();
    city.removeAttribute("aria-busy");
  }

  /** The state but for the position. @param {MapSpot | undefined} chosen @returns {Record<string, string>} */
  const stateOf = (chosen) => (scene.view === "films" ? { film: chosen?.id ?? "", ...filters } : { view: "groups", group: chosen?.id ?? "" });

  /** @param {Record<string, string>} state */
  const hashOf = (state) => `#${new URLSearchParams(Object.entries(state).filter(([, value]) => value !== ""))}`;

  function writeAddress() {
    if (location.hash !== address) return; // a link was followed, and its state is on the way
    const { x, y, zoom } = camera.goal();
    const isDefault = !scene.chosen && x === WHOLE.x && y === WHOLE.y && zoom === WHOLE.zoom;
    atlas.writeState({ ...stateOf(scene.chosen), at: isDefault ? "" : [x, y, zoom].join(",") });
    address = location.hash;
  }

  function measure() {
    camera.fit(scene.sheet.spots.length);
    const origin = city.getBoundingClientRect();
    obstacles = [card, zoomButtons].filter((cover) => !cover.hidden).map((cover) => {
      const { left, top, right, bottom } = cover.getBoundingClientRect();
      return { left: left - origin.left, top: top - origin.top, right: right - origin.left, bottom: bottom - origin.top };
    });
  }

  /** The part of the window that the card leaves open: beside it or, on a phone, above it. @returns {MapBox} */
  function clearing() {
    const all = { left: 0, top: 0, right: camera.width, bottom: camera.height }, [cover, buttons] = obstacles;
    if (card.hidden) return all;
    return cover.left > camera.width / 4 ? { ...all, right: cover.left } : { ...all, top: buttons.bottom / 2, bottom: cover.top };
  }

  /** Puts a point in the middle of the clearing. @param {MapPoint} point @param {number} zoom */
  function positionOver(point, zoom) {
    const { top, right, bottom } = clearing();
    return camera.aim(point, { x: right / 2, y: (top + bottom) / 2 }, zoom);
  }

  /**
   * Shows the chosen spot among a few dozen others, or from a little higher if that brings its ties into view.
   * @param {MapSpot} spot
   */
  function positionFor(spot) {
    const { zoom } = camera.position, room = clearing();
    const gaps = Float64Array.from(scene.sheet.spots, ({ x, y }) => Math.hypot((x - spot.x) * camera.scale.x, (y - spot.y) * camera.scale.y)).sort();
    const localSpacing = Math.min(camera.spacing, 1.5 * (gaps[6] ?? Infinity));
    const close = (zoom * Math.max(75, camera.height / 6.5)) / localSpacing;
    const all = [spot, ...scene.ties], xs = all.map(({ x }) => x), ys = all.map(({ y }) => y);
    const [left, top, across, down] = [Math.min(...xs), Math.min(...ys), Math.max(...xs) - Math.min(...xs), Math.max(...ys) - Math.min(...ys)];
    const fitting = zoom * Math.min((0.7 * room.right) / (across * camera.scale.x), (0.75 * (room.bottom - room.top)) / (down * camera.scale.y));
    if (fitting < close / 2.2) return positionOver(spot, close);
    return positionOver({ x: left + across / 2, y: top + down / 2 }, Math.min(fitting, close));
  }

  /** @param {MapSpot | undefined} spot */
  function choose(spot) {
    tip.hidden = true;
    const hadFocus = card.contains(document.activeElement);
    scene.chosen = spot;
    scene.ties = (spot?.ties ?? []).map((tie) => scene.sheet.spots[tie]);
    card.hidden = !spot;
    card.replaceChildren(...(spot ? atlas.mapCard(scene, spot, map.dataset, (other) => hashOf(stateOf(other))) : []));
    card.scrollTop = 0;
    if (hadFocus) (spot ? card : city).focus({ preventScroll: true });
    measure();
  }

  /** @param {MapSpot} chosen */
  function flyTo(chosen) {
    camera.fly(positionFor(chosen));
    if (clearing().bottom < camera.height) city.scrollIntoView({ block: "nearest" }); // a phone's card may be below the fold
  }

  /** @param {MapSpot} spot */
  function visit(spot) {
    choose(spot);
    flyTo(spot);
    card.focus({ preventScroll: true });
  }

  /** Sets the filters, and shows what they leave lit. @param {Partial<typeof filters>} change */
  function filter(change) {
    const { spots, groups } = scene.sheet;
    filters = { ...filters, ...change };
    const group = groups.findIndex(({ id }) => id === filters.group);
    if (group < 0) filters.group = "";
    const first = Number(filters.from || -Infinity), last = Number(filters.to || Infinity), dated = filters.from || filters.to;
    /** @param {MapSpot} spot */
    const passes = ({ year = NaN, groups }) => (!dated || (first <= year && year <= last)) && (group < 0 || groups?.includes(group));
    scene.lit = spots.filter(passes);
    scene.unlit = spots.filter((spot) => !passes(spot));

    for (const [slider, year] of /** @type {const} */ ([[from, filters.from || from.min], [to, filters.to || to.max]])) {
      slider.value = year;
      slider.nextElementSibling?.replaceChildren(year);
    }
    groupChoice.value = filters.group;
    clearButton.hidden = !dated && group < 0;
    const all = count(spots.length, scene.view === "films" ? "film" : "tag group");
    status.replaceChildren(clearButton.hidden ? all : `${scene.lit.length.toLocaleString("en")} of ${all} lit`);
    if (group >= 0) status.append(": ", atlas.element("a", { href: `clusters/${filters.group}.html` }, groups[group].name));
    choose(scene.chosen);
  }

  /** @param {MapScene["view"]} view @param {MapSheet} sheet */
  function open(view, sheet) {
    scene = { view, sheet, lit: [], unlit: [], ties: [] };
    main.dataset.view = view;
    for (const button of map.querySelectorAll(".map-views button")) button.setAttribute("aria-pressed", `${button.getAttribute("value") === view}`);
    const groups = sheet.groups.toSorted((a, b) => a.name.localeCompare(b.name, "en"));
    groupChoice.replaceChildren(groupChoice.options[0],
      ...groups.map(({ id, name, films }) => atlas.element("option", films ? { value: id } : { value: id, hidden: "", disabled: "" }, `${name} (${films})`)));
    offerFinds([
      ...sheet.spots.map((spot) => ({ name: spot.name, aliases: spot.aliases, note: spot.facts, go: () => visit(spot) })),
      ...[...sheet.districts, ...sheet.quarters].map((region) => ({ name: region.name, note: "region", go: () => camera.fly(region) })),
      ...groups.filter(({ films }) => films > 0).map(({ id, name, aliases, films }) => ({
        name, aliases, note: `tag group: light its ${count(films, "film")}`,
        go() {
          filter({ group: id });
          camera.fly(WHOLE);
        },
      })),
    ]);
  }

  /** Shows what the address says. A new map starts at its position, or flies from above to its spot. */
  async function follow() {
    city.setAttribute("aria-busy", "true");
    const state = atlas.readState(), view = state.get("view") === "groups" ? "groups" : "films", thisVisit = ++visits;
    const isNew = scene?.view !== view;
    if (isNew) {
      const sheet = await atlas.load(`map/${view}.js`);
      if (thisVisit !== visits) return;
      open(view, { streets: [], districts: [], quarters: [], groups: [], ...sheet });
    }
    address = location.hash;
    const id = state.get(view === "films" ? "film" : "group");
    /** @param {string} key */
    const year = (key) => (view === "films" && state.get(key)?.match(/^\d{1,4}$/)?.[0]) || "";
    scene.chosen = scene.sheet.spots.find((spot) => spot.id === id);
    filter({ from: year("from"), to: year("to"), group: state.get("group") ?? "" });
    if (id && !scene.chosen) {
      status.replaceChildren(view === "films" ? `That film is not on the map, which has the core and ${map.dataset.like} films only.` : "There is no such group.");
    }

    const [x, y, zoom] = (state.get("at") ?? "").split(",").map(parseFloat);
    const at = [x, y, zoom].every(Number.isFinite) ? { x, y, zoom } : undefined;
    if (isNew) camera.jump(at ?? WHOLE);
    if (scene.chosen && !at) flyTo(scene.chosen);
    else if (!isNew) camera.fly(at ?? WHOLE);
  }

  /** Without its data the page falls back to the picture. */
  const followOrFallBack = () => follow().catch((error) => {
    main.classList.add("map-undrawn");
    throw error;
  });

  /** The lit spot nearest to a pixel, if one is within reach of it. @param {MapPoint} pixel @param {number} reach */
  function spotNear(pixel, reach) {
    let nearest;
    for (const spot of [...scene.ties, ...scene.lit]) {
      const distance = Math.hypot(camera.screenX(spot.x) - pixel.x, camera.screenY(spot.y) - pixel.y);
      if (distance < reach) [nearest, reach] = [spot, distance];
    }
    return nearest;
  }

  /** @param {MapPoint} pixel */
  function pointedAt(pixel) {
    const named = labels.at(pixel);
    return named && "id" in named ? named : spotNear(pixel, named ? REACH / 4 : REACH) ?? named;
  }

  /** @param {MapPoint} pixel */
  function tap(pixel) {
    const target = pointedAt(pixel);
    if (target && "tint" in target) return camera.fly(target);
    choose(target);
    if (!target) return;
    const { right, bottom } = clearing();
    const covered = camera.screenX(target.x) > right - 2 * REACH || camera.screenY(target.y) > bottom - 2 * REACH;
    if (covered) camera.fly(positionOver(target, camera.position.zoom));
  }

  /** @param {MapPoint | undefined} pixel */
  function hover(pixel) {
    const target = pixel && pointedAt(pixel);
    city.classList.toggle("pointing", Boolean(target));
    tip.hidden = !target || "tint" in target || target === scene.chosen;
    if (tip.hidden) return;
    const spot = /** @type {MapSpot} */ (target), x = camera.screenX(spot.x), y = camera.screenY(spot.y);
    tip.replaceChildren(spot.name, atlas.element("small", {}, scene.view === "films" ? [spot.facts, `score ${spot.size}`].filter(Boolean).join(" · ") : spot.facts));
    const left = Math.max(0, Math.min(x - tip.offsetWidth / 2, clearing().right - tip.offsetWidth)), above = y - tip.offsetHeight - 14;
    tip.style.translate = `${Math.round(left)}px ${Math.round(above < 0 ? y + 14 : above)}px`;
  }

  /** @param {HTMLInputElement} moved */
  function slideYears(moved) {
    if (from.valueAsNumber > to.valueAsNumber) from.value = to.value = moved.value;
    filter({ from: from.value === from.min ? "" : from.value, to: to.value === to.max ? "" : to.value });
  }

  /** @param {MapScene["view"]} view */
  function turnTo(view) {
    writeAddress();
    if (view !== scene.view) location.hash = `view=${view}`;
  }

  /** What each button does, by its value. @type {Record<string, () => void>} */
  const actions = {
    films: () => turnTo("films"),
    groups: () => turnTo("groups"),
    in: () => camera.fly(camera.moved({ x: 0, y: 0 }, 1.8)),
    out: () => camera.fly(camera.moved({ x: 0, y: 0 }, 1 / 1.8)),
    all: () => camera.fly(WHOLE),
    close: () => choose(undefined),
    clear() {
      filter({ from: "", to: "", group: "" });
      groupChoice.focus({ preventScroll: true });
    },
    // The square favours the prominent, which come first.
    wander: () => scene.lit.length > 0 && visit(scene.lit[Math.floor(Math.random() ** 2 * scene.lit.length)]),
  };

  function listen() {
    gestures = atlas.mapGestures(city, camera, { tap, hover });
    new ResizeObserver(measure).observe(city);
    for (const slider of [from, to]) slider.addEventListener("input", () => slideYears(slider));
    groupChoice.addEventListener("change", () => filter({ group: groupChoice.value }));
    map.addEventListener("click", ({ target }) => {
      if (target instanceof HTMLButtonElement) actions[target.value]();
    });
    // Before a link is followed, so that Back returns to this very view.
    main.addEventListener("click", ({ target }) => {
      if (!(target instanceof Element && target.closest("a"))) return;
      writeAddress();
      if (!target.closest("#gazetteer a[href^='#']")) return;
      main.scrollIntoView();
      city.focus({ preventScroll: true });
    });
    part(".map-window").addEventListener("keydown", (/** @type {KeyboardEvent} */ event) => {
      if (event.key === "Escape") choose(undefined);
      if (event.key !== "Enter" || event.target !== city) return;
      const spot = spotNear({ x: camera.width / 2, y: camera.height / 2 }, Infinity);
      if (spot) visit(spot);
    });
    addEventListener("hashchange", () => {
      const isAnchor = location.hash.length > 1 && !location.hash.includes("=");
      if (!isAnchor) return followOrFallBack();
      address = location.hash;
      writeAddress();
    });
  }

  // The map takes the rest of the first screen, whatever the masthead's height.
  const reserveMasthead = () => map.style.setProperty("--above", `${main.offsetTop}px`);
  reserveMasthead();
  addEventListener("resize", reserveMasthead);
  followOrFallBack().then(listen);
})();
