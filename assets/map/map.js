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
  /** A site's own template may lack this control. @type {HTMLInputElement | null} */
  const seenChoice = part(".map [name=seen]");
  /** A template that has no switch to the paper's films was written for those alone. */
  const paperOnly = !part(".map [value=paper]");
  /** The file of each view. @type {Record<string, string>} */
  const FILES = { films: paperOnly ? "films" : "atlas", paper: "films", groups: "groups" };
  const NO_FILTERS = { from: "", to: "", group: "", style: "", seen: "" };

  /** @type {MapScene} */
  let scene;
  /** The filters of the maps of films. Years are kept as they were asked for, even beyond the sliders' ends. */
  let filters = NO_FILTERS;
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

  /** The state but for the position. @param {MapMarker | undefined} chosen @returns {Record<string, string>} */
  const stateOf = (chosen) => (scene.view === "films"
    ? { view: scene.paper && !paperOnly ? "paper" : "", film: chosen?.id ?? "", ...filters }
    : { view: "groups", group: chosen?.id ?? "" });

  /** The style that is lit. */
  const litStyle = () => scene.sheet.districts.find(({ slug }) => slug === filters.style);

  /** @param {Record<string, string>} state */
  const hashOf = (state) => `#${new URLSearchParams(Object.entries(state).filter(([, value]) => value !== ""))}`;

  function writeAddress() {
    if (location.hash !== address) return; // a link was followed, and its state is on the way
    const { x, y, zoom } = camera.goal();
    const isDefault = !scene.chosen && !filters.style && x === WHOLE.x && y === WHOLE.y && zoom === WHOLE.zoom;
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
   * Shows the chosen marker among a few dozen others, or from a little higher if that brings its ties into view.
   * @param {MapMarker} marker
   */
  function positionFor(marker) {
    const { zoom } = camera.position, room = clearing();
    const gaps = Float64Array.from(scene.sheet.spots, ({ x, y }) => Math.hypot((x - marker.x) * camera.scale.x, (y - marker.y) * camera.scale.y)).sort();
    const localSpacing = Math.min(camera.spacing, 1.5 * (gaps[6] ?? Infinity));
    const close = (zoom * Math.max(75, camera.height / 6.5)) / localSpacing;
    const all = [marker, ...scene.ties], xs = all.map(({ x }) => x), ys = all.map(({ y }) => y);
    const [left, top, across, down] = [Math.min(...xs), Math.min(...ys), Math.max(...xs) - Math.min(...xs), Math.max(...ys) - Math.min(...ys)];
    const fitting = zoom * Math.min((0.7 * room.right) / (across * camera.scale.x), (0.75 * (room.bottom - room.top)) / (down * camera.scale.y));
    if (fitting < close / 2.2) return positionOver(marker, close);
    return positionOver({ x: left + across / 2, y: top + down / 2 }, Math.min(fitting, close));
  }

  /** @param {MapMarker | undefined} marker */
  function choose(marker) {
    tip.hidden = true;
    const hadFocus = card.contains(document.activeElement);
    scene.chosen = marker;
    scene.ties = (marker?.ties ?? []).map((tie) => scene.sheet.spots[tie]);
    const href = (/** @type {MapMarker} */ other) => hashOf(stateOf(other)), style = litStyle();
    card.replaceChildren(...(marker ? atlas.mapCard(scene, marker, map.dataset, href) : (style && atlas.mapStyleCard?.(scene, style, href)) ?? []));
    card.hidden = !card.hasChildNodes();
    card.scrollTop = 0;
    if (hadFocus) (card.hidden ? city : card).focus({ preventScroll: true });
    measure();
  }

  /** Closes the card of the chosen marker, or else that of the lit style. */
  const close = () => (scene.chosen || !filters.style ? choose(undefined) : filter({ style: "" }));

  /** Fits a style into the clearing. @param {MapRegion} style */
  function positionOfStyle(style) {
    const room = clearing(), open = Math.min(room.right, room.bottom - room.top) / Math.min(camera.width, camera.height);
    return positionOver(style, Math.max(1, 0.8 * open * style.zoom));
  }

  /** @param {MapMarker | MapRegion} chosen */
  function flyTo(chosen) {
    camera.fly("id" in chosen ? positionFor(chosen) : positionOfStyle(chosen));
    if (clearing().bottom < camera.height) city.scrollIntoView({ block: "nearest" }); // a phone's card may be below the fold
  }

  /** @param {MapMarker} marker */
  function visit(marker) {
    choose(marker);
    flyTo(marker);
    card.focus({ preventScroll: true });
  }

  /** Flies to a region and, if it is a style, lights it and opens its card. @param {MapRegion} region */
  function visitRegion(region) {
    if (!region.slug) return camera.fly(region);
    scene.chosen = undefined;
    filter({ style: region.slug });
    flyTo(region);
    card.focus({ preventScroll: true });
  }

  /** Sets the filters, and shows what they leave lit. @param {Partial<typeof filters>} change */
  function filter(change) {
    const { spots: markers, groups } = scene.sheet;
    filters = { ...filters, ...change };
    const group = groups.findIndex(({ id }) => id === filters.group);
    if (group < 0) filters.group = "";
    const style = litStyle(), seen = filters.seen ? atlas.seen.ids() : undefined;
    if (!style) filters.style = "";
    const first = Number(filters.from || -Infinity), last = Number(filters.to || Infinity), dated = filters.from || filters.to;
    /** @param {MapMarker} marker */
    const passes = ({ id, year = NaN, groups, district }) => (!dated || (first <= year && year <= last)) && (group < 0 || groups?.includes(group))
      && (!style || scene.sheet.districts[district] === style) && (!seen || seen.has(id));
    scene.lit = markers.filter(passes);
    scene.unlit = markers.filter((marker) => !passes(marker));

    for (const [slider, year] of /** @type {const} */ ([[from, filters.from || from.min], [to, filters.to || to.max]])) {
      slider.value = year;
      slider.nextElementSibling?.replaceChildren(year);
    }
    groupChoice.value = filters.group;
    if (seenChoice) seenChoice.checked = Boolean(seen);
    clearButton.hidden = !Object.values(filters).some(Boolean);
    const all = count(markers.length, scene.view === "films" ? "film" : "tag group");
    status.replaceChildren(clearButton.hidden ? all : `${scene.lit.length.toLocaleString("en")} of ${all} lit`);
    if (group >= 0) status.append(": ", atlas.element("a", { href: `clusters/${filters.group}.html` }, groups[group].name));
    if (seen?.size === 0) status.append(". You have marked no film as seen: ", atlas.element("a", { href: "mine.html" }, "add your films"));
    choose(scene.chosen);
  }

  /** @param {string} view @param {MapData} data */
  function open(view, data) {
    scene = { view: view === "groups" ? view : "films", paper: FILES[view] === FILES.paper, sheet: data, lit: [], unlit: [], ties: [] };
    main.dataset.view = view;
    for (const button of map.querySelectorAll(".map-views button")) button.setAttribute("aria-pressed", `${button.getAttribute("value") === view}`);
    const groups = data.groups.toSorted((a, b) => a.name.localeCompare(b.name, "en"));
    groupChoice.replaceChildren(groupChoice.options[0],
      ...groups.map(({ id, name, films }) => atlas.element("option", films ? { value: id } : { value: id, hidden: "", disabled: "" }, `${name} (${films})`)));
    offerFinds([
      ...data.spots.map((marker) => ({ name: marker.name, aliases: marker.aliases, note: marker.facts, go: () => visit(marker) })),
      ...[...data.districts, ...data.quarters].filter(({ scattered }) => !scattered)
        .map((region) => ({ name: region.name, note: region.slug ? "style" : "region", go: () => visitRegion(region) })),
      ...groups.filter(({ films }) => films > 0).map(({ id, name, aliases, films }) => ({
        name, aliases, note: `tag group: light its ${count(films, "film")}`,
        go() {
          filter({ group: id });
          camera.fly(WHOLE);
        },
      })),
    ]);
  }

  /** The view that an address asks for, and its data. A film that only the paper's map has opens there. @param {URLSearchParams} state */
  async function viewOf(state) {
    const asked = state.get("view"), film = state.get("film");
    /** @param {string} view @returns {Promise<{ view: string, data: MapData }>} */
    const load = async (view) => ({ view, data: await atlas.load(`map/${FILES[view]}.js`) });
    const has = (/** @type {{ data: MapData }} */ { data }) => data.spots.some(({ id }) => id === film);
    if (asked === "groups" || asked === "paper") return load(asked);
    const films = await load("films");
    if (!film || has(films)) return films;
    const paper = await load("paper");
    return has(paper) ? paper : films;
  }

  /** @param {string} view */
  const absence = (view) => ({
    groups: "There is no such group.",
    films: `That film is not on the map of the paper’s core and ${map.dataset.like} films.`,
  })[FILES[view]] ?? `That film is not on the map, which has only those that are or may be ${map.dataset.many}.`;

  /** Shows what the address says. A new map starts at its position, or flies from above to its marker. */
  async function follow() {
    city.setAttribute("aria-busy", "true");
    const state = atlas.readState(), thisVisit = ++visits;
    const [{ view, data }] = await Promise.all([viewOf(state), state.has("seen") && atlas.seen.ready]);
    if (thisVisit !== visits) return;
    const isNew = main.dataset.view !== view, ofFilms = view !== "groups";
    if (isNew) open(view, Object.assign({ streets: [], districts: [], quarters: [], groups: [] }, data));
    address = location.hash;
    const id = state.get(ofFilms ? "film" : "group");
    /** @param {string} key */
    const year = (key) => (ofFilms && state.get(key)?.match(/^\d{1,4}$/)?.[0]) || "";
    scene.chosen = scene.sheet.spots.find((marker) => marker.id === id);
    filter({ from: year("from"), to: year("to"), group: state.get("group") ?? "", style: state.get("style") ?? "", seen: ofFilms && state.get("seen") === "1" ? "1" : "" });
    if (id && !scene.chosen) status.replaceChildren(absence(view));
    else if (state.get("style") && !filters.style) status.replaceChildren("This map has no such style.");

    const [x, y, zoom] = (state.get("at") ?? "").split(",").map(parseFloat);
    const at = [x, y, zoom].every(Number.isFinite) ? { x, y, zoom } : undefined;
    if (isNew) camera.jump(at ?? WHOLE);
    const goal = scene.chosen ?? litStyle();
    if (goal && !at) flyTo(goal);
    else if (!isNew) camera.fly(at ?? WHOLE);
  }

  /** Without its data the page falls back to the picture. */
  const followOrFallBack = () => follow().catch((error) => {
    main.classList.add("map-undrawn");
    throw error;
  });

  /** The lit marker nearest to a pixel, if one is within reach of it. @param {MapPoint} pixel @param {number} reach */
  function markerNear(pixel, reach) {
    let nearest;
    for (const marker of [...scene.ties, ...scene.lit]) {
      const distance = Math.hypot(camera.screenX(marker.x) - pixel.x, camera.screenY(marker.y) - pixel.y);
      if (distance < reach) [nearest, reach] = [marker, distance];
    }
    return nearest;
  }

  /** @param {MapPoint} pixel */
  function pointedAt(pixel) {
    const named = labels.at(pixel);
    return named && "id" in named ? named : markerNear(pixel, named ? REACH / 4 : REACH) ?? named;
  }

  /** @param {MapPoint} pixel */
  function tap(pixel) {
    const target = pointedAt(pixel);
    if (target && "tint" in target) return visitRegion(target);
    if (!target) return close();
    choose(target);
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
    const marker = /** @type {MapMarker} */ (target), x = camera.screenX(marker.x), y = camera.screenY(marker.y);
    tip.replaceChildren(marker.name, atlas.element("small", {}, scene.view === "films" ? [marker.facts, marker.verdict].filter(Boolean).join(" · ") : marker.facts));
    const left = Math.max(0, Math.min(x - tip.offsetWidth / 2, clearing().right - tip.offsetWidth)), above = y - tip.offsetHeight - 14;
    tip.style.translate = `${Math.round(left)}px ${Math.round(above < 0 ? y + 14 : above)}px`;
  }

  /** @param {HTMLInputElement} moved */
  function slideYears(moved) {
    if (from.valueAsNumber > to.valueAsNumber) from.value = to.value = moved.value;
    filter({ from: from.value === from.min ? "" : from.value, to: to.value === to.max ? "" : to.value });
  }

  /** The two maps of films share their filters. @param {string} view */
  function turnTo(view) {
    writeAddress();
    const kept = view !== "groups" && scene.view === "films" ? { ...filters, style: "" } : {};
    if (view !== main.dataset.view) location.hash = hashOf({ view, ...kept });
  }

  /** What each button does, by its value. @type {Record<string, () => void>} */
  const actions = {
    films: () => turnTo("films"),
    paper: () => turnTo("paper"),
    groups: () => turnTo("groups"),
    in: () => camera.fly(camera.moved({ x: 0, y: 0 }, 1.8)),
    out: () => camera.fly(camera.moved({ x: 0, y: 0 }, 1 / 1.8)),
    all: () => camera.fly(WHOLE),
    close,
    clear() {
      filter(NO_FILTERS);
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
    seenChoice?.addEventListener("change", () => filter({ seen: seenChoice.checked ? "1" : "" }));
    addEventListener("atlas:seen", () => filter({}));
    atlas.mapSave?.(part(".map-tools"), camera, () => scene);
    map.addEventListener("click", ({ target }) => {
      if (target instanceof HTMLButtonElement) actions[target.value]?.();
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
      if (event.key === "Escape") close();
      if (event.key !== "Enter" || event.target !== city) return;
      const marker = markerNear({ x: camera.width / 2, y: camera.height / 2 }, Infinity);
      if (marker) visit(marker);
    });
    addEventListener("hashchange", () => {
      const isAnchor = location.hash.length > 1 && !location.hash.includes("=");
      if (!isAnchor) return followOrFallBack();
      address = location.hash;
      writeAddress();
    });
  }

  // These controls wait for this script, since a site's copy of the released one does not know them.
  for (const control of map.querySelectorAll("[data-waits]")) control.removeAttribute("hidden");

  // The map takes the rest of the first screen, whatever the masthead's height.
  const reserveMasthead = () => map.style.setProperty("--above", `${main.offsetTop}px`);
  reserveMasthead();
  addEventListener("resize", reserveMasthead);
  followOrFallBack().then(listen);
})();
