// Runs mine.html: takes the reader's files and ticks, and shows what is remembered.
(() => {
  "use strict";
  const { element, say } = atlas, pickCount = 12, fewMissed = 30;
  const one = (/** @type {string} */ selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
  const input = /** @type {HTMLInputElement} */ (one("#mine-file")), main = one("main");
  const boxes = /** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll(".mine-starters input"));
  /** @type {FilmPick[]} */
  let picks = [];

  /** @type {(text: string, isTrouble?: boolean) => void} */
  function tell(text, isTrouble = true) {
    const message = one("#mine-message");
    message.textContent = text;
    message.classList.toggle("trouble", isTrouble && text !== "");
    if (isTrouble && text) message.scrollIntoView({ block: "nearest" });
  }

  /** @param {unknown} error */
  function fail(error) {
    if (error instanceof atlas.Refusal) return tell(error.message);
    tell("The atlas’s films could not be loaded. Check the connection, and try again.");
    console.error(error);
  }

  /** @type {(id: string, name: string, column: string) => (rows: MineProgress[]) => void} */
  function progressChart(id, name, column) {
    /** @type {MineProgress[]} */
    let shown = [];
    atlas.offerChart(one(`#${id} figure`), { name, rows: () => [[column, "Seen", "Films"], ...shown.map((row) => [row.name, row.seen, row.of])] });
    return (rows) => {
      shown = rows;
      one(`#${id}`).hidden = !rows.some(({ seen }) => seen);
      one(`#${id} .bars`).replaceChildren(...rows.map(({ name, href, seen, of }) => element("li", { style: `--w:${(100 * seen) / of}` },
        href ? element("a", { href: atlas.root + href }, name) : name, " ", element("b", {}, `${seen.toLocaleString("en")} of ${of.toLocaleString("en")}`))));
    };
  }
  const showStyles = progressChart("mine-styles", "Films seen, by style", "Style"), showDecades = progressChart("mine-decades", "Films seen, by decade", "Decade");

  /** @type {(source: SeenSource | undefined, films: number) => void} */
  function showMissed(source, films) {
    const { missed = 0, missedNames = [] } = source ?? {};
    one("#mine-missed").hidden = !missed;
    one("#mine-missed").toggleAttribute("open", missed <= fewMissed);
    one("#mine-missed summary").textContent = `${say.count(missed, "row")} matched nothing`;
    one("#mine-missed p").textContent = `The atlas has ${say.count(films, "film")}, and lacks documentaries and whatever its sources do not cover. `
      + `A film may also be here under another title: search for it, and tick it on its page.${missed > missedNames.length ? ` These are the first ${say.count(missedNames.length, "row")}.` : ""}`;
    one("#mine-missed ul").replaceChildren(...missedNames.map((name) => element("li", {}, name)));
  }

  /** @param {boolean} shown */
  function showResults(shown) {
    for (const part of document.querySelectorAll(".mine-result, #mine-summary")) part.toggleAttribute("hidden", !shown);
    one("#mine-invitation").hidden = shown;
    for (const part of document.querySelectorAll("#mine-start, #mine-help")) part.toggleAttribute("hidden", shown && Boolean(atlas.seen.read().source));
  }

  async function show() {
    const record = atlas.seen.read(), ids = atlas.seen.ids();
    for (const box of boxes) box.checked = ids.has(box.value);
    if (!ids.size && !record.source) {
      for (const holder of document.querySelectorAll("#mine-summary, #mine-source, .mine-result :is(.mine-figures, ol, ul)")) holder.replaceChildren();
      return showResults(false);
    }
    /** @type {[Catalogue, MineFacts]} */
    const [catalogue, facts] = await Promise.all([atlas.openCatalogue(), atlas.load("mine/facts.js")]);
    const films = await catalogue.fetch([...ids]), unseen = (/** @type {AtlasFilm} */ film) => film.accepted && !ids.has(film.id);
    let pool = catalogue.core.filter(unseen);
    if (pool.length < pickCount && catalogue.core.length < facts.accepted) pool = (await catalogue.all()).filter(unseen);
    if (record !== atlas.seen.read()) return;

    const ratings = new Map(record.films), seen = films.map((film) => ({ film, rating: ratings.get(film.id) ?? 0 }));
    const report = atlas.mineReport(catalogue, facts, seen, record);
    picks = atlas.pickFilms(seen, new Set(record.wanted), pool, pickCount);
    showResults(true);
    one("#mine-summary").replaceChildren(...report.summary());
    one("#mine-taste").hidden = !seen.length;
    one(".mine-figures").replaceChildren(...(seen.length ? report.figures() : []));
    one("#mine-picks header p").textContent = !picks.length ? `Nothing: you have seen all the atlas’s ${catalogue.words.Many}.`
      : seen.some(({ rating }) => rating) ? "Like the films that you rated high, and unlike those that you rated low."
        : seen.length ? "Like the films that you have seen. An export with ratings would sharpen these." : "Some places to start.";
    one("#mine-picks .cards").replaceChildren(...picks.map(report.pick));
    one("#mine-picks .mine-actions").hidden = !picks.length;
    showStyles(report.styles());
    showDecades(report.decades());
    one("#mine-source").textContent = report.source();
    one("#mine-unseen").hidden = !record.source?.mayBeWatchlist || record.films.every(([, rating]) => rating);
    showMissed(record.source, facts.films);
  }

  let tasks = 0;
  /** Marks the page as busy until all its tasks are done. @param {() => Promise<void>} task */
  async function work(task) {
    main.ariaBusy = String(++tasks > 0);
    await task().catch(fail);
    main.ariaBusy = String(--tasks > 0);
  }

  // Each choice of files, and forgetting, outdates a choice that is still being read.
  let turn = 0;
  /** @param {File[]} files */
  async function take(files) {
    if (!files.length) return;
    const mine = ++turn;
    tell("Reading…", false);
    const [read] = await Promise.all([atlas.importFilms(files), atlas.seen.ready]);
    if (mine !== turn) return;
    const before = atlas.seen.read();
    // A watchlist on its own is no reason to lose what was seen.
    const onlyWanted = !read.films.length && !read.source?.missed && before.films.length;
    const trouble = await atlas.seen.save(onlyWanted ? { ...before, wanted: read.wanted } : { ...read, ticked: before.ticked });
    const missed = read.source?.missed ? ` ${say.count(read.source.missed, "row")} matched nothing, as listed below.` : "";
    tell(trouble || `Read “${read.source?.name}”.${missed}`, Boolean(trouble));
  }

  function download() {
    // An apostrophe keeps a spreadsheet from running a title as a formula. Letterboxd goes by the id.
    const cell = (/** @type {string} */ text) => `"${text.replace(/^[=+\-@]/, "'$&").replaceAll('"', '""')}"`;
    const lines = ["imdbID,Title,Year", ...picks.map(({ film }) => `${film.id},${cell(film.title)},${film.year || ""}`), ""];
    element("a", { href: `data:text/csv;charset=utf-8,${encodeURIComponent(lines.join("\r\n"))}`, download: "what-to-watch.csv" }).click();
  }

  input.addEventListener("change", () => {
    const files = [...input.files ?? []];
    input.value = ""; // so that the same file can be chosen again
    work(() => take(files));
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      one(".mine-drop").classList.toggle("over", type === "dragover");
      const files = [...event.dataTransfer.files];
      if (type === "drop") work(() => take(files));
    });
  }
  for (const box of boxes) box.addEventListener("change", async () => tell(await atlas.seen.mark(box.value, box.checked)));
  one("#mine-picks .cards").addEventListener("click", async ({ target }) => {
    if (!(target instanceof HTMLButtonElement)) return;
    one("#mine-picks h2").focus({ preventScroll: true }); // as the button is about to go
    tell(await atlas.seen.mark(target.value, true));
  });
  one("#mine-download").addEventListener("click", download);
  one("#mine-unseen").addEventListener("click", async () => {
    const { films, wanted, ...rest } = atlas.seen.read(), unrated = films.filter(([, rating]) => !rating).map(([id]) => id);
    one("#mine-forget").focus();
    tell(await atlas.seen.save({ ...rest, films: films.filter(([, rating]) => rating), wanted: [...wanted, ...unrated] }));
  });
  one("#mine-forget").addEventListener("click", async () => {
    turn++;
    await atlas.seen.save(null);
    tell("Your films are forgotten.", false);
    input.focus();
  });
  addEventListener("atlas:seen", () => work(show));
  work(() => atlas.seen.ready.then(show));
})();
