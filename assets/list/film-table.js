// Sorts, filters and saves a list of films. The table in the page is its only data.
atlas.filmTable = (kind) => {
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
  const { highFirst, scope } = kind;
  const idOf = (/** @type {HTMLTableRowElement} */ row) => row.querySelector("a")?.href.match(/(tt\d+)\.html$/)?.[1] ?? "";
  let seen = atlas.seen.ids();
  /** @type {FilmTable["checks"]} */
  const checks = { ...kind.checks, unseen: (row) => !seen.has(idOf(row)) };
  const boxes = ["q", "from", "to"], menus = [...kind.menus, ...(scope ? [scope.name] : [])];
  const filters = [...boxes, ...menus, ...Object.keys(checks)];
  const headers = [...table.rows[0].cells];
  const keys = headers.map((header) => header.dataset.key ?? "");
  /** @type {HTMLTableRowElement[]} In the page's own order, which breaks all ties. */
  const rows = [...body.rows];
  const given = keys[headers.findIndex((header) => header.hasAttribute("aria-sort"))];
  let view = rows, limit = batch, sort = given, descending = highFirst.includes(given);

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
  const director = (/** @type {HTMLTableRowElement} */ row) => row.querySelector("th small")?.textContent ?? "";
  const plainText = remembered((row) =>
    atlas.words([director(row), ...["year", ...kind.wordy].map((key) => cell(row, key))].join(" ")).join(" "));

  /**
   * What a row is sorted by, or undefined for an empty cell.
   * @param {HTMLTableRowElement} row
   * @param {string} key
   */
  function sortValue(row, key) {
    const text = cell(row, key);
    if (!text) return undefined;
    if (kind.grades?.[key]) return kind.grades[key].indexOf(text);
    if (kind.wordy.includes(key)) return text.replace(/^[^\p{L}\p{N}]*((the|an?) )?/iu, "");
    return Number(text.replace(/[^\d.]/g, "") || Infinity);
  }

  const collator = new Intl.Collator("en", { numeric: true });
  /** @type {Map<string, HTMLTableRowElement[]>} */
  const orders = new Map([[`${given} ${descending}`, rows], [`${given} ${!descending}`, [...rows].reverse()]]);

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
    const values = filterValues(), { q, from, to } = values;
    /** @type {((row: HTMLTableRowElement) => boolean)[]} */
    const all = [];
    for (const name of kind.menus) {
      const place = menu(name).selectedIndex;
      if (place > 0) all.push((row) => ` ${row.dataset[name]} `.includes(` ${place} `));
    }
    if (/^\d{4}$/.test(from)) all.push((row) => parseInt(cell(row, "year")) >= Number(from));
    if (/^\d{4}$/.test(to)) all.push((row) => parseInt(cell(row, "year")) <= Number(to));
    for (const [name, keeps] of Object.entries(checks)) if (values[name]) all.push(keeps);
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
    const choice = scope ? menu(scope.name).value : "";
    const listed = ordered().filter((row) => scope?.holds(row, choice) ?? true);
    view = listed.filter((row) => passes.every((test) => test(row)));
    const all = `${number(listed.length)} ${listed.length === 1 ? "film" : "films"}`;
    noneSeen.hidden = !field("unseen").checked || seen.size > 0;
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
    atlas.writeState({ ...filterValues(), sort: sort === given ? "" : sort, order, rows: limit > batch ? String(limit) : "" });
  }

  function readState() {
    const state = atlas.readState();
    for (const name of boxes) field(name).value = state.get(name) ?? "";
    for (const name of Object.keys(checks)) field(name).checked = state.get(name) === "1";
    for (const name of menus) {
      const select = menu(name), value = state.get(name) ?? "";
      // A link may ask for what no film here has. That is an empty view, not the whole list.
      if (![...select.options].some((option) => option.value === value)) select.add(new Option(value, value));
      select.value = value;
    }
    sort = keys.find((key) => key === state.get("sort")) ?? given;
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
    const record = (/** @type {HTMLTableRowElement} */ row) =>
      ({ imdb_id: idOf(row), ...Object.fromEntries(keys.map((key) => [key, cell(row, key)])), ...kind.saved?.(row), director: director(row) });
    const text = [Object.keys(record(rows[0])), ...view.map((row) => Object.values(record(row)))].map((line) => `${line.map(csvCell).join(",")}\n`).join("");
    const href = URL.createObjectURL(new Blob([text], { type: "text/csv;charset=utf-8" }));
    atlas.element("a", { href, download: kind.file }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  // Made here, so that a user's own template has the filter too.
  const { element } = atlas;
  form.append(element("label", { class: "list-check" }, element("input", { type: "checkbox", name: "unseen", value: "1" }), " Not seen"));
  const noneSeen = element("p", { class: "small", id: "list-none-seen" },
    "You have marked no film as seen. ", element("a", { href: `${atlas.root}mine.html` }, "Add your films"), ", and this filter will leave them out.");
  form.after(noneSeen);
  addEventListener("atlas:seen", () => {
    seen = atlas.seen.ids();
    update();
  });

  headers.forEach((header, i) => {
    if (header.hasAttribute("data-unsorted")) return;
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
};
