// The second tool: a set of tags, picked or taken from a real film, and what to add next.
(() => {
  "use strict";
  const { lab, element } = atlas;
  const { words, shards } = lab.setup;
  const shownStarters = 18;
  const shownNext = 8;

  /**
   * @param {string} text an IMDb id
   * @returns {Promise<LabFilm | undefined>}
   */
  async function findFilm(text) {
    const id = Number(/^tt(\d{1,10})$/.exec(text)?.[1]);
    if (!id) return undefined;
    /** @type {LabFilm[]} */
    const shard = await atlas.load(`lab/films-${id % shards}.js`);
    return shard.find((film) => film.id === id);
  }

  /**
   * The tags of the core films, those first that many of them have and few other films.
   * @param {LabModel} model
   * @param {number[]} groupOf
   */
  function typicalTags({ core, groups }, groupOf) {
    /** @type {Map<number, number>} */
    const weights = new Map();
    for (const tag of core.flatMap((film) => film.tags)) weights.set(tag, (weights.get(tag) ?? 0) + groups[groupOf[tag]].rarity);
    return [...weights].sort((a, b) => b[1] - a[1]).map(([tag]) => tag);
  }

  lab.ownFilm = (model, theta, changed) => {
    const method = lab.method(model);
    const typical = typicalTags(model, method.groupOf);
    const tagByKey = new Map(model.tags.map(({ key }, tag) => [key, tag]));
    /** @type {LabFilm | undefined} */
    let film;
    /** @type {number[]} */
    let tags = [];
    let match = method.match(tags);
    // Only the latest of several addresses in quick succession may take effect.
    let visits = 0;

    /** A tag as a film was given it. @param {LabFilm | undefined} of @param {number} tag */
    const spelling = (of, tag) => of?.spellings?.[tag] ?? model.tags[tag].label;
    /** @param {LabFilm | undefined} of */
    const spelledFor = (of) => (of?.spellings ? { ...model, tags: model.tags.map((tag, i) => ({ ...tag, label: spelling(of, i) })) } : model);

    /** @param {LabFilm} of */
    const ownTags = (of) => of.tags.toSorted((a, b) => spelling(of, a).localeCompare(spelling(of, b), "en"));
    const isEdited = () => !film || tags.length !== film.tags.length || film.tags.some((tag) => !tags.includes(tag));

    /** @param {number[]} offered */
    function onePerGroup(offered) {
      const seen = new Set();
      return offered.filter((tag) => !seen.has(method.groupOf[tag]) && seen.add(method.groupOf[tag]));
    }

    /**
     * Draws a row of chips. When one is pressed, the focus goes to the chip that takes its place.
     * @param {string} id
     * @param {string} heading
     * @param {number[]} shown
     * @param {"Add" | "Remove"} action
     */
    function showChips(id, heading, shown, action) {
      const [title, list] = lab.part(id).children;
      lab.part(id).hidden = !shown.length;
      title.textContent = heading;
      list.replaceChildren(...shown.map((tag, i) => {
        const label = spelling(film, tag);
        const chip = element("button", { type: "button", "aria-label": `${action} ${label}` }, label);
        chip.addEventListener("click", () => {
          edit(action === "Add" ? [...tags, tag] : tags.filter((other) => other !== tag));
          const chips = list.querySelectorAll("button");
          (chips[Math.min(i, chips.length - 1)] ?? lab.part("tag")).focus({ preventScroll: true });
        });
        return element("li", {}, chip);
      }));
    }

    function showSuggestions() {
      const mates = tags.toReversed().flatMap((tag) => model.groups[method.groupOf[tag]].tags);
      const theirs = new Set(match.nearest.flatMap((neighbour) => (neighbour.bonds.length ? neighbour.film.tags : [])));
      const ofNewGroups = typical.filter((tag) => !mates.includes(tag));
      const closer = ofNewGroups.filter((tag) => theirs.has(tag));
      const heading = closer.length ? `Its nearest ${words.Many} also have` : `Typical of the core ${words.Many}`;
      showChips("closer", heading, onePerGroup(closer.length ? closer : ofNewGroups).slice(0, tags.length ? shownNext : shownStarters), "Add");
      const akin = onePerGroup(mates.filter((tag) => !tags.includes(tag)));
      showChips("akin", "Often found with its tags", akin.slice(0, shownNext), "Add");
    }

    function showOrigin() {
      lab.part("name").replaceChildren(...(film ? [lab.filmLink(film.id, film.title), " ", element("small", {}, String(film.year ?? ""))] : ["Your film"]));
      const notes = [];
      if (film && isEdited()) notes.push("You have changed its tags.");
      if (film?.labelled) notes.push(`It is labelled ${words.Genre}, but is judged here as though it had no label.`);
      if (model.core.some((core) => core.id === film?.id)) notes.push(`It is a core ${words.One}, and does not count as its own neighbour.`);
      lab.part("origin").textContent = notes.join(" ");
      lab.part("origin").hidden = !notes.length;
      lab.part("restore").hidden = !film || !isEdited();
      lab.part("examples").hidden = tags.length > 0;
    }

    const refresh = () => lab.showVerdict(spelledFor(film), match, tags.length, theta());

    /**
     * @param {number[]} next
     * @param {string} notice
     */
    function show(next, notice) {
      tags = next;
      if (!tags.length) film = undefined;
      match = method.match(tags, film?.id);
      lab.part("notice").textContent = notice;
      showChips("chosen", `Its ${lab.count(tags.length, "tag")}`, tags, "Remove");
      showSuggestions();
      showOrigin();
      refresh();
    }

    /** @param {number[]} next */
    function edit(next) {
      visits++;
      show(next, "");
      changed();
    }

    lab.picker(model, (tag) => tags.includes(tag), (tag) => edit([...tags, tag]));
    for (const [id, next] of Object.entries({ clear: () => [], restore: () => (film ? ownTags(film) : []) })) {
      lab.part(id).addEventListener("click", () => {
        edit(next());
        document.getElementById("own-heading")?.focus();
      });
    }

    return {
      refresh,
      async restore(state) {
        const visit = ++visits;
        const id = state.get("film") ?? "";
        const notices = [];
        const found = await findFilm(id).catch(() => null);
        if (visit !== visits) return;
        if (found === null) notices.push("The film’s tags did not load. Reload the page to try again.");
        else if (id && !found) notices.push(`This atlas has no film ${id}: it holds only films with at least one kept tag.`);
        film = found ?? undefined;

        const keys = [...new Set(state.get("tags")?.split(/[ ,]+/).filter(Boolean))];
        const unknown = keys.filter((key) => !tagByKey.has(key));
        if (unknown.length) notices.push(`Left out, as this atlas has no such tag: ${unknown.join(", ")}.`);
        show(film && !keys.length ? ownTags(film) : keys.flatMap((key) => tagByKey.get(key) ?? []), notices.join(" "));
      },
      state: () => ({ film: film ? lab.imdbID(film.id) : "", tags: isEdited() ? tags.map((tag) => model.tags[tag].key).join(" ") : "" }),
    };
  };
})();
