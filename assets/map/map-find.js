// The map's find box: a combobox over the markers, regions and groups of the map in view.
(() => {
  "use strict";
  const SHOWN = 8;

  /** Words in lower case without accents or apostrophes, each after a space. @param {string} text */
  const plain = (text) => ` ${atlas.plainWords(text).join(" ")}`;

  /** @typedef {{ find: MapFind, name: string, all: string }} Entry */

  /**
   * Whole names come first, then their beginnings, then any of their words.
   * @param {Entry[]} entries
   * @param {string} text
   * @param {string[]} articles
   */
  function search(entries, text, articles) {
    const query = plain(text), words = query.split(/(?= )/);
    if (query === " ") return entries.filter(({ find }) => find.name.includes(text)).map(({ find }) => find);
    /** @param {Entry} entry */
    const rank = ({ name }) => {
      const forms = [name, name.replace(/^ (\S+)(?= )/, (all, first) => (articles.includes(first) ? "" : all))];
      if (forms.includes(query)) return 0;
      if (forms.some((form) => form.startsWith(query))) return 1;
      return name.includes(query) ? 2 : 3;
    };
    return entries.filter(({ all }) => words.every((word) => all.includes(word)))
      .map((entry) => ({ entry, rank: rank(entry) })).sort((a, b) => a.rank - b.rank).map(({ entry }) => entry.find);
  }

  atlas.mapFind = (input, list) => {
    /** @type {MapFind[]} */
    let finds = [];
    /** @type {MapFind[]} */
    let found = [];
    /** @type {Entry[] | undefined} */
    let entries;
    /** @type {string[]} */
    let articles = [];
    let active = 0;

    /** @param {boolean} open */
    function setOpen(open) {
      list.hidden = !open;
      input.setAttribute("aria-expanded", `${open}`);
      if (!open) input.removeAttribute("aria-activedescendant");
    }

    /** @param {number} option */
    function activate(option) {
      active = (option + list.children.length) % list.children.length;
      [...list.children].forEach((child, i) => child.setAttribute("aria-selected", `${i === active && i < found.length}`));
      input.setAttribute("aria-activedescendant", list.children[active].id);
    }

    /** @param {MapFind} find */
    function take(find) {
      input.value = "";
      setOpen(false);
      find.go();
    }

    function offer() {
      const text = input.value.trim();
      setOpen(text !== "");
      if (list.hidden) return;
      entries ??= finds.map((find) => ({ find, name: plain(find.name), all: plain(`${find.name} ${find.aliases ?? ""}`) }));
      found = search(entries, text, articles).slice(0, SHOWN);
      list.replaceChildren(...found.map((find, i) => {
        const option = atlas.element("li", { id: `map-found-${i}`, role: "option" }, find.name, " ", atlas.element("small", {}, find.note));
        option.addEventListener("click", () => take(find));
        return option;
      }));
      if (found.length === 0) {
        list.append(atlas.element("li", { id: "map-found-none", role: "option", "aria-disabled": "true" },
          "Not on this map. ", atlas.element("small", {}, "The search at the top covers the whole atlas.")));
      }
      activate(0);
    }

    // The articles only order what is found, so the box does not wait for them.
    input.addEventListener("focus", async () => {
      articles = await atlas.load("search/articles.js");
      if (!list.hidden && active === 0) offer();
    }, { once: true });
    input.addEventListener("input", offer);
    input.addEventListener("focus", offer);
    input.addEventListener("blur", () => setOpen(false));
    list.addEventListener("mousedown", (event) => event.preventDefault()); // the box keeps the focus until the click
    input.addEventListener("keydown", (event) => {
      if (list.hidden || event.isComposing) return;
      if (event.key === "ArrowDown") activate(active + 1);
      else if (event.key === "ArrowUp") activate(active - 1);
      else if (event.key === "Enter" && found[active]) take(found[active]);
      else if (event.key === "Escape") setOpen(false);
      else return;
      event.preventDefault();
    });

    return (next) => {
      [finds, entries] = [next, undefined];
      if (!list.hidden) offer();
    };
  };
})();
