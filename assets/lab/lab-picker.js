// The box that finds tags as one types.
(() => {
  "use strict";
  const { lab, element } = atlas;
  const shownOptions = 8;
  lab.picker = (model, isChosen, choose) => {
    const input = /** @type {HTMLInputElement} */ (lab.part("tag"));
    const list = lab.part("options");
    const entries = model.tags.map(({ key, label, films }, tag) => {
      /** @type {string[]} */
      const words = atlas.plainWords(label);
      return { tag, films, words, joined: words.join(""), stem: atlas.plainWords(key).join("") };
    });
    /** @type {number[]} */
    let found = [];
    let active = 0;

    /**
     * The tags that fit, the closest fit first, and then the most common.
     * @param {string[]} typed
     */
    function search(typed) {
      const query = typed.join("");
      /** @type {((entry: typeof entries[number]) => boolean)[]} */
      const fits = [
        ({ joined }) => joined === query,
        ({ joined }) => joined.startsWith(query),
        ({ words }) => typed.every((part) => words.some((word) => word.startsWith(part))),
        // Another ending, as "detectives" is of "detective".
        ({ stem }) => stem.length > 3 && query.startsWith(stem) && query.length <= stem.length + 4,
        ({ joined }) => joined.includes(query),
      ];
      return entries
        .map((entry) => ({ entry, fit: fits.findIndex((test) => test(entry)) }))
        .filter(({ fit }) => fit >= 0)
        .sort((a, b) => a.fit - b.fit || b.entry.films - a.entry.films)
        .map(({ entry }) => entry.tag);
    }

    /** @param {number} option */
    function activate(option) {
      active = option;
      [...list.children].forEach((item, i) => item.setAttribute("aria-selected", String(i === active)));
      if (found.length) input.setAttribute("aria-activedescendant", `lab-option-${active}`);
      else input.removeAttribute("aria-activedescendant");
    }

    /** @param {number[]} tags */
    function offer(tags) {
      found = tags;
      list.replaceChildren(...tags.map((tag, i) => {
        const { label, films } = model.tags[tag];
        const item = element("li", { role: "option", id: `lab-option-${i}` }, element("span", {}, label), " ", element("small", {}, lab.count(films, "film")));
        item.addEventListener("click", () => take(tag));
        return item;
      }));
      list.hidden = !tags.length;
      input.setAttribute("aria-expanded", String(!list.hidden));
      activate(0);
    }

    function suggest() {
      const typed = atlas.plainWords(input.value);
      const fitting = typed.length ? search(typed) : [];
      offer(fitting.filter((tag) => !isChosen(tag)).slice(0, shownOptions));
      let notice = "";
      if (input.value.trim() && !found.length) {
        notice = fitting.length ? "Your film has that tag already." : "No tag like that. The atlas keeps only tags that are in common use.";
      }
      lab.part("notice").textContent = notice;
    }

    /** @param {number} tag */
    function take(tag) {
      input.value = "";
      offer([]);
      choose(tag);
    }

    input.addEventListener("input", suggest);
    input.addEventListener("focus", () => input.value && suggest());
    input.addEventListener("blur", () => offer([]));
    // Pressing on an option must not take the focus, or the list would close before the click.
    list.addEventListener("mousedown", (event) => event.preventDefault());
    input.addEventListener("keydown", (event) => {
      if (event.isComposing) return;
      if (event.key === "ArrowDown" || event.key === "ArrowUp") {
        event.preventDefault();
        if (!found.length) return suggest();
        activate((active + (event.key === "ArrowDown" ? 1 : found.length - 1)) % found.length);
        list.children[active].scrollIntoView({ block: "nearest" });
      } else if (event.key === "Enter" && found.length) {
        take(found[active]);
      } else if (event.key === "Escape") {
        if (!found.length) input.value = lab.part("notice").textContent = "";
        offer([]);
      }
    });
    if (input.value) suggest();
  };
})();
