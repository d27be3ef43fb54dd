// Sorts, filters and saves the list. The table in the page is its only data.
(() => {
  "use strict";
  const table = /** @type {HTMLTableElement | null} */ (document.querySelector(".list table"));
  if (!table) return;
  const body = table.tBodies[0];
  const form = /** @type {HTMLFormElement} */ (document.querySelector(".list-filters"));
  const part = (/** @type {string} */ name) => /** @type {HTMLElement} */ (document.getElementById(`list-${name}`));
  const field = (/** @type {string} */ name) => /** @type {HTMLInputElement} */ (form.elements.namedItem(name));
  const menu = (/** @type {string} */ name) => /** @type {HTMLSelectElement} */ (form.elements.namedItem(name));

  // Laying out a row costs far more than finding it, so a long list is shown a batch at a time.
  // list.css hides the same rows until this script has run.
  const batch = 250;
  const filters = ["q", "from", "to", "country", "group", "untagged"];
  const headers = [...table.rows[0].cells];
  const keys = headers.map((header) => header.dataset.key ?? "");
  /** @type {HTMLTableRowElement[]} In the order of the unrounded scores, which breaks all ties. */
  const rows = [...body.rows];
  let view = rows, limit = batch, sort = "score", descending = true;

  /**
   * Reads something from each row when it is first needed.
   * @template T
   * @param {(row: HTMLTableRowElement) => T} read
   */
  function remembered(read) {
    /** @type {Map<HTMLTableRowElement, T>} */
    const known = new Map();
    return (/** @type {HTMLTableRowElement} */ row) => {
      if (!known.has(row)) known.set(row, read(row));
      return /** @type {T} */ (known.get(row));
    };
  }

  /** @type {(row: HTMLTableRowElement, key: string) => string} */
  const cell = (row, key) => row.children[keys.indexOf(key)]?.firstChild?.textContent ?? "";
  const director = (/** @type {HTMLTableRowElement} */ row) => row.querySelector("small")?.textContent ?? "";
  const plainText = remembered((row) =>
    atlas.words([cell(row, "title"), director(row), cell(row, "year"), cell(row, "country"), cell(row, "nearest")].join(" ")).join(" "));

  const highFirst = ["score", "stability", "tagged"];

  /**
   * What a row is sorted by, or undefined for an empty cell.
   * @param {HTMLTableRowElement} row
   * @param {string} key
   */
  function sortValue(row, key) {
    const text = cell(row, key);
    if (!text) return undefined;
    if (key === "tagged") return ["no", "rare", "yes"].indexOf(text);
    if (["title", "nearest", "country"].includes(key)) return text.replace(/^[^\p{L}\p{N}]*((the|an?) )?/iu, "");
    return Number(text.replace(/[^\d.]/g, "") || Infinity);
  }

  const collator = new Intl.Collator("en", { numeric: true });
  /** @type {Map<string, HTMLTableRowElement[]>} */
  const orders = new Map([["score true", rows], ["score false", [...rows].reverse()]]);

  /** All rows in the chosen order. Empty cells come last either way. */
  function ordered() {
    const name = `${sort} ${descending}`, sign = descending ? -1 : 1;
    const order = orders.get(name) ?? rows
      .map((row) => ({ row, value: sortValue(row, sort) }))
      .sort(({ value: x }, { value: y }) => {
        if (x === undefined || y === undefined) return Number(x === undefined) - Number(y === undefined);
        return sign * (typeof x === "string" ? collator.compare(x, String(y)) : x - Number(y));
      })
      .map(({ row }) => row);
    orders.set(name, order);
    return order;
  }

  function filterValues() {
    const data = new FormData(form);
    return Object.fromEntries(filters.map((name) => [name, String(data.get(name) ?? "").trim()]));
  }

  /** A test for each filter that is set. A year counts once it has four digits. */
  function tests() {
    const { q, from, to, untagged } = filterValues();
    /** @type {((row: HTMLTableRowElement) => boolean)[]} */
    const all = [];
    for (const name of ["country", "group"]) {
      const place = menu(name).selectedIndex;
      if (place > 0) all.push((row) => ` ${row.dataset[name]} `.includes(` ${place} `));
    }
    if (/^\d{4}$/.test(from)) all.push((row) => parseInt(cell(row, "year")) >= Number(from));
    if (/^\d{4}$/.test(to)) all.push((row) => parseInt(cell(row, "year")) <= Number(to));
    if (untagged) all.push((row) => cell(row, "tagged") === "no");
    for (const word of atlas.words(q)) all.push((row) => plainText(row).includes(word));
    return all;
  }

  const number = (/** @type {number} */ n) => n.toLocaleString("en");

  /** @param {number} most */
  function draw(most = limit) {
    const shown = document.createDocumentFragment();
    body.replaceChildren();
    for (const row of view.slice(0, most)) shown.append(row);
    body.append(shown);
    part("more").hidden = view.length <= most;
    part("more").children[0].textContent = `The first ${number(most)} of ${number(view.length)}`;
  }

  const update = () => {
    const passes = tests();
    view = ordered().filter((row) => passes.every((test) => test(row)));
    const all = `${number(rows.length)} ${rows.length === 1 ? "film" : "films"}`;
    part("count").textContent = passes.length ? `${number(view.length)} of ${all}` : all;
    part("clear").hidden = !Object.values(filterValues()).some(Boolean);
    part("none").hidden = view.length > 0;
    table.hidden = view.length === 0;
    menu("sort").value = sort;
    for (const header of headers) {
      if (header.dataset.key === sort) header.setAttribute("aria-sort", descending ? "descending" : "ascending");
      else header.removeAttribute("aria-sort");
    }
    draw();
  };

  function writeState() {
    const order = descending === highFirst.includes(sort) ? "" : descending ? "desc" : "asc";
    atlas.writeState({ ...filterValues(), sort: sort === "score" ? "" : sort, order, rows: limit > batch ? String(limit) : "" });
  }

  function readState() {
    const state = atlas.readState();
    for (const name of ["q", "from", "to"]) field(name).value = state.get(name) ?? "";
    field("untagged").checked = state.get("untagged") === "1";
    for (const name of ["country", "group"]) {
      const select = menu(name), value = state.get(name) ?? "";
      // A link may ask for what no film here has. That is an empty view, not the whole list.
      if (![...select.options].some((option) => option.value === value)) select.add(new Option(value, value));
      select.value = value;
    }
    sort = keys.find((key) => key === state.get("sort")) ?? "score";
    descending = state.has("order") ? state.get("order") === "desc" : highFirst.includes(sort);
    limit = Math.max(batch, parseInt(state.get("rows") ?? "") || 0);
    update();
  }

  function changed() {
    limit = batch;
    update();
    writeState();
  }

  /**
   * Sorts by a column, or the other way round if the list already is.
   * @param {string} key
   */
  function sortBy(key) {
    descending = key === sort ? !descending : highFirst.includes(key);
    sort = key;
    changed();
  }

  /** @param {number} most */
  function extend(most) {
    const next = view[limit];
    limit = most;
    draw();
    writeState();
    next.querySelector("a")?.focus();
  }

  /** @param {string} text */
  function csvCell(text) {
    const safe = /^[=+\-@\t\r]/.test(text) ? `'${text}` : text;
    return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
  }

  function save() {
    const lines = view.map((row) => [row.querySelector("a")?.href.match(/(tt\d+)\.html$/)?.[1] ?? "", ...keys.map((key) => cell(row, key)), director(row)]);
    const text = [["imdb_id", ...keys, "director"], ...lines].map((line) => `${line.map(csvCell).join(",")}\n`).join("");
    const href = URL.createObjectURL(new Blob([text], { type: "text/csv;charset=utf-8" }));
    atlas.element("a", { href, download: "noirish-view.csv" }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  headers.forEach((header, i) => {
    const name = header.textContent ?? "";
    const button = atlas.element("button", { type: "button" }, name);
    button.addEventListener("click", () => sortBy(keys[i]));
    header.replaceChildren(button);
    menu("sort").add(new Option(/^d\d$/.test(name) ? `Distance ${name}` : name[0].toUpperCase() + name.slice(1), keys[i]));
  });
  form.addEventListener("input", ({ target }) => (target === menu("sort") ? sortBy(menu("sort").value) : changed()));
  form.addEventListener("submit", (event) => event.preventDefault());
  part("reverse").addEventListener("click", () => sortBy(sort));
  part("clear").addEventListener("click", () => {
    form.reset();
    changed();
    field("q").focus();
  });
  part("next").addEventListener("click", () => extend(limit + batch));
  part("all").addEventListener("click", () => extend(view.length));
  part("save").addEventListener("click", save);
  addEventListener("beforeprint", () => {
    part("key").setAttribute("open", "");
    draw(view.length);
  });
  addEventListener("afterprint", () => draw());
  // A jump within the page, such as the skip link's, leaves the view as it is.
  addEventListener("hashchange", () => (location.hash && !location.hash.includes("=") ? writeState() : readState()));

  // On a phone, the key would push the films off the screen.
  if (matchMedia("screen and (width < 42rem)").matches) part("key").removeAttribute("open");
  readState();
  table.classList.add("ready");
})();
