// Turns the files that a reader chose into a record of their films.
(() => {
  "use strict";
  const mostBytes = 50e6, mostFiles = 20, mostMissedNames = 3000;
  // Where several rate a film, the last of these holds its rating of today.
  const letterboxdFiles = ["watchlist.csv", "watched.csv", "reviews.csv", "diary.csv", "ratings.csv"];
  const letterboxdOthers = ["profile.csv", "comments.csv"];
  const notWatched = /(^|\/)(deleted|orphaned|likes|lists|__MACOSX)\//i;

  atlas.Refusal = class extends Error {};

  /** @typedef {{name: string, open(): Promise<Blob>}} Part */

  /**
   * The files of the export in a zip: Letterboxd's at the least depth, or else its only CSV file.
   * @param {Blob} zip
   * @returns {Promise<Part[]>}
   */
  async function partsOfZip(zip) {
    const tables = (await atlas.openZip(zip, mostBytes)).filter(({ path }) => /(^|\/)[^./][^/]*\.csv$/i.test(path) && !notWatched.test(path))
      .map(({ path, open }) => ({ open, folder: path.slice(0, path.lastIndexOf("/") + 1), name: path.slice(path.lastIndexOf("/") + 1).toLowerCase() }));
    const known = tables.filter(({ name }) => letterboxdFiles.includes(name)).sort((x, y) => x.folder.length - y.folder.length);
    if (known.length) return letterboxdFiles.flatMap((name) => known.find((part) => part.name === name && part.folder === known[0].folder) ?? []);
    if (tables.length === 1) return tables;
    throw new atlas.Refusal("is not Letterboxd’s export: it has no watched.csv or ratings.csv.");
  }

  /** @param {File} file */
  async function tablesOf(file) {
    try {
      if (file.size > mostBytes) throw new atlas.Refusal(`is over ${mostBytes / 1e6} MB, which is too large for an export of films.`);
      const isZip = /^PK[^ -~]/.test(await file.slice(0, 3).text());
      const tables = [];
      for (const { name, open } of isZip ? await partsOfZip(file) : [{ name: file.name.toLowerCase(), open: async () => file }]) {
        const part = await open();
        if (part.size || !isZip) tables.push({ name, ...atlas.readFilmTable(await part.arrayBuffer()) });
      }
      return tables;
    } catch (error) {
      if (!(error instanceof atlas.Refusal || error instanceof DOMException)) throw error;
      const fault = error instanceof atlas.Refusal ? error.message : "could not be read. If it is a folder, choose the CSV files in it.";
      throw new atlas.Refusal(`“${file.name}” ${fault}`, { cause: error });
    }
  }

  /**
   * Gives each film once, however many files and viewings list it.
   * @param {{name: string, rows: ExportRow[]}[]} tables
   */
  function merge(tables) {
    /** @type {Map<string, ExportRow & {seen: boolean}>} */
    const merged = new Map();
    for (const { name, rows } of tables.toSorted((x, y) => letterboxdFiles.indexOf(x.name) - letterboxdFiles.indexOf(y.name))) {
      const isWatchlist = name.includes("watchlist");
      for (const row of rows) {
        const key = row.id || `${row.year} ${row.title}`, earlier = merged.get(key);
        merged.set(key, { ...row, rating: row.rating || (earlier?.rating ?? 0), seen: !isWatchlist || row.rating > 0 || Boolean(earlier?.seen) });
      }
    }
    return [...merged.values()];
  }

  /**
   * Gives a function for the films that a row could mean. An id decides alone, as it does for --list.
   * @param {ExportRow[]} rows
   * @returns {Promise<(row: ExportRow) => AtlasFilm[]>}
   */
  async function matcherFor(rows) {
    const catalogue = await atlas.openCatalogue(), byTitle = rows.some(({ id }) => !id);
    const [{ articles }, films] = await Promise.all([atlas.load("mine/facts.js"), byTitle ? catalogue.all() : catalogue.fetch(rows.map(({ id }) => id))]);
    const find = atlas.titleFinder(byTitle ? films : [], articles);
    return ({ id, title, year, isFilm }) => (id ? [catalogue.get(id) ?? []].flat() : isFilm ? find(title, year).map((place) => films[place]) : []);
  }

  atlas.importFilms = async (chosen) => {
    const files = chosen.length > 1 ? chosen.filter(({ name }) => !letterboxdOthers.includes(name)) : chosen;
    if (files.length > mostFiles) throw new atlas.Refusal(`That is too many files. Choose up to ${mostFiles}.`);
    const tables = [];
    for (const file of files) tables.push(...await tablesOf(file));
    const rows = merge(tables), name = chosen.map((file) => file.name).join(", ");
    if (!rows.length) throw new atlas.Refusal(`“${name}” lists no films.`);

    const match = await matcherFor(rows), missed = [];
    /** @type {Map<string, number>} */
    const ratings = new Map();
    /** @type {Set<string>} */
    const wanted = new Set();
    let others = 0;
    for (const row of rows) {
      const found = match(row), id = found.length === 1 ? found[0].id : "";
      if (id && row.seen) ratings.set(id, row.rating || (ratings.get(id) ?? 0));
      else if (id) wanted.add(id);
      else if (!row.isFilm) others++;
      else if (row.seen) missed.push(`${row.title || row.id}${row.year ? ` (${row.year})` : ""}${found.length ? `: could be any of ${found.length} films` : ""}`);
    }
    const stars = tables.every((table) => table.stars || !table.rows.some(({ rating }) => rating));
    const mayBeWatchlist = !tables.some((table) => letterboxdFiles.includes(table.name) || table.name.includes("watchlist"));
    return {
      films: [...ratings],
      wanted: [...wanted].filter((id) => !ratings.has(id)),
      source: { name, stars, mayBeWatchlist, others, missed: missed.length, missedNames: missed.slice(0, mostMissedNames) },
    };
  };
})();
