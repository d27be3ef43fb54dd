// Reads the films of one CSV file, as Letterboxd or IMDb wrote it or a spreadsheet saved it again.
(() => {
  "use strict";
  const mostRows = 100_000, mostColumns = 200, longestTitle = 300;
  // Letterboxd's lists describe themselves in the lines above their header.
  const linesAboveHeader = 6;
  const columnNames = {
    id: ["const", "imdbid", "tconst", "imdb"],
    title: ["name", "title", "film", "movie", "originaltitle"],
    year: ["year", "releaseyear"],
    points: ["yourrating", "yourated", "rating10"],
    stars: ["rating"],
    type: ["titletype"],
  };
  const noFilm = /series|s[eé]rie|episod|épisode|folge|game|podcast|music ?video/i;
  const notAnExport = "is not an export of films. It needs a column of IMDb ids, or columns of titles and years.";

  /** @param {ArrayBuffer} bytes */
  function decode(bytes) {
    const [first, second] = new Uint8Array(bytes);
    if (first + second === 0xff + 0xfe) return new TextDecoder(first === 0xff ? "utf-16le" : "utf-16be").decode(bytes);
    const text = new TextDecoder().decode(bytes);
    // One bad byte among good accents is damage, and not Excel's old encoding.
    return text.includes("\ufffd") && !/[\u0080-\ufffc]/.test(text) ? new TextDecoder("windows-1252").decode(bytes) : text;
  }

  /**
   * @param {string} text
   * @param {string} separator
   */
  function* rowsOf(text, separator) {
    const cellEnd = new RegExp(`[${separator}\n]|\r\n?|$`, "g");
    /** @type {string[]} */
    let row = [];
    for (let at = 0; at < text.length || row.length;) {
      let quoted = "";
      if (text[at] === '"') {
        let close = text.indexOf('"', at + 1);
        while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
        if (close < 0) throw new atlas.Refusal("is damaged or cut short: a quotation mark in it never closes.");
        quoted = text.slice(at + 1, close).replaceAll('""', '"');
        at = close + 1;
      }
      cellEnd.lastIndex = at;
      const { index, 0: end } = /** @type {RegExpExecArray} */ (cellEnd.exec(text));
      if (row.push(quoted + text.slice(at, index)) > mostColumns) throw new atlas.Refusal(notAnExport);
      at = index + end.length;
      if (end === separator) continue;
      yield row;
      row = [];
    }
  }

  /**
   * Reads up to the header, and gives the place of each column, or -1.
   * @param {Iterator<string[]>} rows
   */
  function readHeader(rows) {
    for (let line = 0; line <= linesAboveHeader; line++) {
      /** @type {string[]} */
      const header = (rows.next().value ?? []).map((/** @type {string} */ name) => name.toLowerCase().replace(/[^a-z\d]/g, ""));
      const places = Object.entries(columnNames).map(([column, names]) => [column, header.indexOf(names.find((name) => header.includes(name)) ?? "-")]);
      const columns = /** @type {Record<keyof typeof columnNames, number>} */ (Object.fromEntries(places));
      if (columns.id >= 0 || (columns.title >= 0 && columns.year >= 0)) return columns;
    }
    throw new atlas.Refusal(notAnExport);
  }

  atlas.readFilmTable = (bytes) => {
    const text = decode(bytes), start = text.slice(0, 2000);
    if (!start.trim()) throw new atlas.Refusal("is empty.");
    if (start.includes("\0")) throw new atlas.Refusal(notAnExport);
    const rows = rowsOf(text, /[,;\t]/.exec(start)?.[0] ?? ","), columns = readHeader(rows);
    /** @type {ExportRow[]} */
    const films = [];
    let count = 0;
    for (const cells of rows) {
      if (++count > mostRows) throw new atlas.Refusal(`has more than ${mostRows.toLocaleString("en")} rows, which is too large for an export of films.`);
      const cell = (/** @type {keyof typeof columnNames} */ column) => cells[columns[column]]?.trim() ?? "";
      const rating = Number((cell("points") || cell("stars")).replace(",", ".")), id = /tt0*([1-9]\d{0,8})\b/i.exec(cell("id"))?.[1];
      const film = {
        id: id ? `tt${id.padStart(7, "0")}` : "",
        title: cell("title").slice(0, longestTitle),
        year: Number(/^\d{4}/.exec(cell("year"))?.[0] ?? 0),
        rating: rating > 0 && rating <= 10 ? rating : 0,
        isFilm: !noFilm.test(cell("type")),
      };
      if (film.id || film.title) films.push(film);
    }
    const stars = columns.points < 0 && films.every(({ rating }) => rating <= 5);
    for (const film of films) film.rating = Math.ceil(film.rating * (stars ? 2 : 1));
    return { rows: films, stars };
  };
})();
