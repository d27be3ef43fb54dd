// The first tool: which films pass at the visitor's thresholds, against those that pass at the build's.
(() => {
  "use strict";
  const { lab, element } = atlas;
  const { setup } = lab;
  const shownAtEdge = 5;
  const moreRows = 60;

  /**
   * A list that shows its first rows, and more on demand.
   * @param {string} name
   * @param {number} firstRows
   * @param {(film: number) => HTMLElement} row
   * @param {() => void} changed
   */
  function filmList(name, firstRows, row, changed) {
    const list = element("ol", { class: name === "all" ? "films" : "films single" });
    const none = element("p", { class: "small" }, "None at these thresholds.");
    const more = element("button", { type: "button", class: "lab-more", hidden: "" });
    lab.part(name).append(list, none, more);
    /** @type {number[]} */
    let films = [];
    /** @type {Set<number>} */
    let seen = new Set();
    let rows = firstRows;

    function draw() {
      const shown = films.slice(0, rows);
      list.replaceChildren(...shown.map(row));
      shown.forEach((film, i) => list.children[i].classList.toggle("fresh", seen.size > 0 && !seen.has(film)));
      seen = new Set(shown);
      list.hidden = !films.length;
      none.hidden = !list.hidden;
      more.hidden = films.length <= rows;
      more.replaceChildren("Show more ", element("small", {}, `(${(films.length - shown.length).toLocaleString("en")} to go)`));
    }
    more.addEventListener("click", () => {
      const firstNew = rows;
      rows += moreRows;
      draw();
      list.children[firstNew].querySelector("a")?.focus();
      changed();
    });

    return {
      /**
       * @param {number[]} next
       * @param {URLSearchParams} [state]
       */
      show(next, state) {
        films = next;
        rows = Math.max(firstRows, Math.floor(Number(state?.get(name))) || 0);
        draw();
      },
      state: () => ({ [name]: rows > firstRows ? String(rows) : "" }),
    };
  }

  lab.thresholds = (judged, changed) => {
    const values = judged.millionths.map((column) => Float64Array.from(column, (n) => (n < 0 ? Infinity : n / 1e6)));
    for (const { film, test, value } of setup.exacts) values[test][film] = value;
    const everyFilm = [...judged.ids.keys()];

    /**
     * For each film, a bit for each test that it fails.
     * @param {LabFour} at
     */
    function failuresAt(at) {
      const failures = new Uint8Array(everyFilm.length);
      lab.limits(at).forEach((limit, test) => {
        const column = values[test];
        for (let film = 0; film < column.length; film++) if (column[film] >= limit) failures[film] |= 1 << test;
      });
      return failures;
    }
    const built = failuresAt(setup.theta);
    let theta = setup.theta;
    let failures = built;

    // Until something moves, the two short lists show the films that would move first.
    const builtLimits = lab.limits(setup.theta);
    const strain = everyFilm.map((film) => Math.max(...builtLimits.map((limit, test) => values[test][film] / limit)));
    const byStrain = everyFilm
      .filter((film) => values[1][film] < lab.unrelated && strain[film] < Infinity)
      .sort((a, b) => strain[a] - strain[b]);
    const justOut = byStrain.filter((film) => built[film]).slice(0, shownAtEdge);
    const justIn = byStrain.filter((film) => !built[film]).slice(-shownAtEdge).reverse();

    /**
     * @param {number} film
     * @param {string} remark
     */
    function row(film, remark) {
      const details = element("small", {}, String(judged.years[film] || ""));
      if (remark) details.append(" ", element("em", {}, remark));
      return element("li", {}, lab.filmLink(judged.ids[film], judged.titles[film]), " ", details, " ", element("b", {}, String(judged.scores[film])));
    }
    const lists = [
      filmList("entering", shownAtEdge, (film) => row(film, ""), changed),
      filmList("leaving", shownAtEdge, (film) => row(film, ""), changed),
      filmList("all", 16, (film) => row(film, built[film] ? "enters" : ""), changed),
    ];
    const sliders = values.map((column, test) => lab.slider(test, column, (limit) => move(theta.with(test, limit))));

    /** @param {URLSearchParams} [state] */
    function draw(state) {
      failures = failuresAt(theta);
      const accepted = everyFilm.filter((film) => !failures[film]);
      const entering = accepted.filter((film) => built[film]);
      const leaving = everyFilm.filter((film) => failures[film] && !built[film]);
      const unmoved = lab.same(theta, setup.theta);

      lab.part("count").textContent = accepted.length.toLocaleString("en");
      lab.part("noun").textContent = `${setup.words.Like} ${accepted.length === 1 ? "film" : "films"}`;
      lab.part("change").textContent = unmoved
        ? "as in this build"
        : `${lab.count(entering.length, "enters", "enter")} · ${lab.count(leaving.length, "leaves", "leave")}`;
      lab.part("entering").children[0].textContent = unmoved ? "Only just out" : "Enter, against this build";
      lab.part("leaving").children[0].textContent = unmoved ? "Only just in" : "Leave, against this build";
      lab.part("flag").textContent = `--theta ${theta.map(lab.limit).join(",")}`;
      lab.part("build").setAttribute("aria-pressed", String(unmoved));
      lab.part("paper").setAttribute("aria-pressed", String(lab.same(theta, setup.paper)));
      [unmoved ? justOut : entering, unmoved ? justIn : leaving, accepted].forEach((films, i) => lists[i].show(films, state));
      sliders.forEach((slider, test) => slider.show(theta[test], failures));
    }

    /** @param {LabFour} to */
    function move(to) {
      theta = to;
      lab.part("limit-notice").textContent = "";
      draw();
      changed();
    }
    lab.part("build").addEventListener("click", () => move(setup.theta));
    lab.part("paper").addEventListener("click", () => move(setup.paper));
    lab.part("reset").addEventListener("click", () => {
      move(setup.theta);
      document.getElementById("own-heading")?.focus({ preventScroll: true });
    });

    return {
      theta: () => theta,
      restore(state) {
        const asked = state.get("theta")?.split(/[ ,]+/).map(lab.parseLimit) ?? setup.theta;
        const valid = asked.length === setup.theta.length && asked.every(Boolean);
        theta = valid ? asked : setup.theta;
        lab.part("limit-notice").textContent = valid ? "" : "The thresholds in this link are not four numbers above 0, so these are the build’s.";
        draw(state);
      },
      state: () => Object.assign({ theta: lab.same(theta, setup.theta) ? "" : theta.join(" ") }, ...lists.map((list) => list.state())),
    };
  };
})();
