// Offers films as their title is typed, from the index of the site's search.
atlas.offerFilms = (form, hrefOf) => {
  "use strict";
  const shown = 6, parts = ["assets/search-words.js", "assets/search-match.js", "assets/search-index.js"];
  const input = /** @type {HTMLInputElement} */ (form.querySelector("input"));
  const [list, status] = form.querySelectorAll("ul, [role=status]");
  // Each search outdates those that are still loading.
  let turn = 0;

  /** @type {(items: Node[], message: string) => void} */
  function show(items, message) {
    list.replaceChildren(...items);
    status.textContent = message || (items.length ? atlas.say.count(items.length, "film") : "");
    status.classList.toggle("unseen", !message);
  }

  async function search() {
    const query = input.value.trim(), mine = ++turn;
    if (!query) return show([], "");
    try {
      await Promise.all(parts.map(atlas.run));
      const { hits, coverage } = await atlas.find(query);
      const items = hits.flatMap(({ entry: { path, names: [title], year }, name }) => {
        const id = /^films\/(tt\d+)\.html$/.exec(path)?.[1], details = [year, name !== title && name].filter(Boolean).join(" · ");
        return id ? atlas.element("li", {}, atlas.element("a", { href: hrefOf(id) }, title), " ", atlas.element("small", {}, details)) : [];
      });
      if (mine === turn) show(items.slice(0, shown), items.length ? "" : `No film matches “${query}”. ${coverage}`);
    } catch (error) {
      if (mine === turn) show([], "The search could not load its index. Check the connection, and type again.");
      console.error(error);
    }
  }

  input.addEventListener("input", search);
  form.addEventListener("reset", () => {
    turn++;
    show([], "");
  });
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    await search();
    list.querySelector("a")?.click();
  });
  // The film that is chosen already changes no address.
  list.addEventListener("click", ({ target }) => target instanceof HTMLAnchorElement && target.hash === location.hash && form.reset());
  form.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step || event.isComposing) return;
    event.preventDefault();
    const stops = [input, ...list.querySelectorAll("a")];
    stops.at((stops.findIndex((stop) => stop === document.activeElement) + step) % stops.length)?.focus();
  });
};
