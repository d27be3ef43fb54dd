// Turns each search box into a combobox. site.js runs this when one is first used.
(() => {
  "use strict";
  const { element } = atlas;
  const shown = 10;

  const styled = new Promise((resolve) => {
    const sheet = element("link", { rel: "stylesheet", href: `${atlas.root}assets/search.css` });
    sheet.onload = sheet.onerror = resolve;
    document.head.append(sheet);
  });
  const parts = ["assets/search-words.js", "assets/search-match.js", "assets/search-index.js", "search/head.js"];
  // Asked for at every search, so that a part that failed to load gets another try.
  const prepare = () => Promise.all([styled, ...parts.map(atlas.run)]);

  /**
   * @param {SearchHit} hit
   * @param {string} id
   */
  function option({ entry, name }, id) {
    const { kind, names: [title] } = entry;
    const label = element("span", kind.lit ? { class: "lit" } : {}, kind.label);
    const details = kind.film ? [entry.year && `${entry.year} · `, label] : [label, ` · ${entry.note}`];
    const link = element("a", { id, role: "option", tabindex: "-1", href: atlas.root + entry.path }, element("strong", {}, title), " ");
    if (name !== title) link.append(element("i", {}, name), " ");
    link.append(element("small", {}, ...details));
    if (kind.film && entry.score) link.append(" ", element("b", {}, element("span", { class: "unseen" }, "score "), entry.score));
    return link;
  }

  /**
   * @param {HTMLFormElement} form
   * @param {number} number
   */
  function upgrade(form, number) {
    const input = /** @type {HTMLInputElement} */ (form.querySelector("input"));
    const list = element("div", { id: `search-${number}`, role: "listbox", "aria-label": "Results" });
    const notice = element("p");
    const panel = element("div", { class: "search-panel", hidden: "" }, list, notice);
    const status = element("span", { class: "unseen", role: "status" });
    form.append(panel, status);
    const attributes = { role: "combobox", "aria-autocomplete": "list", "aria-controls": list.id, autocomplete: "off", autocapitalize: "off", spellcheck: "false", enterkeyhint: "go" };
    for (const [name, value] of Object.entries(attributes)) input.setAttribute(name, value);

    /** @type {HTMLAnchorElement[]} */
    let options = [];
    let active = 0;
    // Each search, and closing the panel, outdates the searches that are still loading.
    let turn = 0;

    /** @param {boolean} open */
    function setOpen(open) {
      panel.hidden = !open;
      input.setAttribute("aria-expanded", String(open && options.length > 0));
      input.removeAttribute("aria-activedescendant");
      form.removeAttribute("aria-busy");
    }

    function close() {
      turn++;
      setOpen(false);
    }

    /** @param {number} index */
    function activate(index) {
      active = (index + options.length) % options.length;
      options.forEach((link, i) => link.setAttribute("aria-selected", String(i === active)));
      input.setAttribute("aria-activedescendant", options[active].id);
    }

    /**
     * @param {SearchHit[]} hits
     * @param {(Node | string)[]} message
     */
    function show(hits, ...message) {
      options = hits.map((hit, i) => option(hit, `${list.id}-${i}`));
      list.replaceChildren(...options);
      notice.replaceChildren(...message);
      list.hidden = !hits.length;
      notice.hidden = !message.length;
      status.textContent = notice.textContent || `${hits.length} ${hits.length === 1 ? "result" : "results"}`;
      setOpen(true);
      list.scrollTop = 0;
      if (hits.length) activate(0);
    }

    /** Shows the results for what is typed, and reports whether they are still wanted. */
    async function search() {
      const query = input.value.trim(), mine = ++turn;
      if (query) form.setAttribute("aria-busy", "true");
      else setOpen(false);
      try {
        await prepare();
        if (!query || mine !== turn) return false;
        const { hits, coverage } = await atlas.find(query);
        if (mine !== turn) return false;
        const browse = element("a", { href: `${atlas.root}films/index.html` }, "Browse every film");
        if (hits.length) show(hits.slice(0, shown));
        else show([], element("strong", {}, `Nothing matches “${query}”.`), ` ${coverage} `, browse);
        return true;
      } catch (error) {
        if (query && mine === turn) show([], "The search could not load its index. Check the connection, and type again.");
        console.error(error);
        return false;
      }
    }

    async function go() {
      const current = !panel.hidden && !form.hasAttribute("aria-busy");
      if (current || (await search())) options[active]?.click();
    }

    input.addEventListener("input", search);
    input.addEventListener("focus", search);
    input.addEventListener("keydown", (event) => {
      if (event.isComposing) return;
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (step && panel.hidden) search();
      else if (step && options.length) {
        activate(active + step);
        options[active].scrollIntoView({ block: "nearest" });
      } else if (event.key === "Escape" && !panel.hidden) close();
      else return;
      event.preventDefault();
    });
    form.addEventListener("submit", go);
    form.addEventListener("focusout", (event) => {
      if (!form.contains(/** @type {Node | null} */ (event.relatedTarget))) close();
    });
    // The focus stays in the box, or the panel would close before a click on it ends.
    panel.addEventListener("mousedown", (event) => event.preventDefault());
    list.addEventListener("mousemove", ({ target }) => {
      const index = options.findIndex((link) => link.contains(/** @type {Node} */ (target)));
      if (index >= 0) activate(index);
    });

    setOpen(false);
    // Text, and even Enter, may have come before this script did.
    if (document.activeElement === input) (form.hasAttribute("data-submitted") ? go : search)();
  }

  document.querySelectorAll("form.search").forEach((form, i) => upgrade(/** @type {HTMLFormElement} */ (form), i));
})();
