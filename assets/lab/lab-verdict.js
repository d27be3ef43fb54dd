// Shows the verdict on a set of tags in the words and the shapes of a film's page.
(() => {
  "use strict";
  const { lab, element } = atlas;
  const { words, minTags, testNames } = lab.setup;
  // How far past its limits, as a part of each, a rejected film may be and still have come close.
  const nearMiss = 0.025;
  const shownBonds = 5;

  /** @typedef {{name: string, value: number, limit: number, passed: boolean, margin: string}} Test */

  /** @param {number} value */
  const measure = (value) => (value === Infinity ? "∞" : value.toFixed(3));
  /** @param {number} share */
  const width = (share) => Math.round(100 * Math.max(0, Math.min(share, 1)));
  /** @param {string[]} items */
  const series = (items) => new Intl.ListFormat("en-GB").format(items);

  /**
   * Never rounds to all or nothing.
   * @param {number} share
   */
  function percent(share) {
    if (share < 0.0005) return "under 0.1%";
    return share < 0.0095 || (share >= 0.995 && share < 1) ? `${Math.min(100 * share, 99.9).toFixed(1)}%` : `${width(share)}%`;
  }

  /**
   * @param {LabMatch} match
   * @param {LabFour} theta
   * @returns {Test[]}
   */
  function testsOf(match, theta) {
    return lab.limits(theta).map((limit, i) => {
      const value = match.measures[i];
      const gap = Math.abs(value - limit);
      const margin = gap > 0 && gap < 0.0005 ? gap.toFixed(Math.min(Math.ceil(-Math.log10(gap)), 20)) : measure(gap);
      return { name: testNames[i], value, limit, passed: value < limit, margin };
    });
  }

  /**
   * @param {LabModel} model
   * @param {LabMatch} match
   * @param {number} tags
   * @param {LabFour} theta
   * @returns {[stamp: string, sentence: string]}
   */
  function verdictOf(model, match, tags, theta) {
    const { film, bonds } = match.nearest[0];
    const status = lab.status(match, tags, minTags, theta);
    if (!tags) return ["No tags yet", `Pick ${lab.count(minTags, "tag")} or more, and the verdict follows as you go.`];
    if (status === "too-few-tags") {
      return ["Too few tags", `There is too little to go on: it has ${lab.count(tags, "tag")}, and a verdict needs ${minTags}. Add ${minTags - tags} more.`];
    }
    if (status === "noirish") {
      const through = series(bonds.slice(0, 2).map((bond) => `“${model.tags[bond.tag].label}”`));
      return [words.Like[0].toUpperCase() + words.Like.slice(1), `It is ${words.Like}: its tags put it close to ${film.title}, above all through ${through}.`];
    }
    const not = `Not ${words.Like}`;
    if (match.measures[1] >= lab.unrelated) return [not, `It is not ${words.Like}: none of its tags has anything in common with any core ${words.One}.`];
    const tests = testsOf(match, theta);
    const misses = tests.flatMap(({ name, passed, margin }, i) => {
      if (passed) return [];
      return i === 0 ? `its distance ratio is ${margin} too high` : `its ${name.toLowerCase()} ${words.One} is ${margin} too far away`;
    });
    if (tests.every(({ value, limit }) => value <= limit * (1 + nearMiss))) return ["Near miss", `It only just misses being ${words.Like}: ${series(misses)}.`];
    if (misses.length === 1) return [not, `It has something of ${film.title}, but is not ${words.Like}: ${misses[0]}.`];
    const failed = ["two of the four", "three of the four", "all four"][misses.length - 2];
    return [not, `It is not ${words.Like}: its tags lie too far from the core ${words.Many}, even from the nearest, ${film.title}, and it fails ${failed} tests.`];
  }

  /**
   * The rows are kept from one verdict to the next, so that their dots can glide.
   * @param {LabMatch} match
   * @param {LabFour} theta
   */
  function showTests(match, theta) {
    const list = lab.part("tests").children[1];
    testsOf(match, theta).forEach(({ name, value, limit, passed, margin }, i) => {
      const [from, to] = i === 0
        ? [Math.min(0.7, limit - 0.2), Math.max(1.7, limit + 0.2)]
        : [Math.min(0.25, theta[1] - 0.05, limit - 0.05), Math.max(lab.unrelated, theta[3], limit) + 0.01];
      const row = list.children[i] ?? list.appendChild(element("li", {}, element("span"), " ", element("b"), " ", element("i"), " ", element("em")));
      row.className = passed ? "" : "fails";
      row.setAttribute("style", `--w:${width((value - from) / (to - from))};--l:${width((limit - from) / (to - from))}`);
      [name, measure(value), `limit ${lab.limit(limit)}`, `${passed ? "passes" : "fails"} by ${margin}`].forEach((text, k) => (row.children[k].textContent = text));
    });
  }

  /**
   * @param {LabModel} model
   * @param {LabMatch["nearest"][number]} neighbour
   */
  function neighbourItem(model, { film, distance, bonds }) {
    const bar = (/** @type {Node | string} */ name, /** @type {number} */ share) =>
      element("li", { style: `--w:${width(share)}` }, name, " ", element("b", {}, percent(share)));
    const shown = bonds.length > shownBonds + 1 ? bonds.slice(0, shownBonds) : bonds;
    const bars = shown.map(({ group, tag, share }) => bar(element("a", { href: `clusters/${model.groups[group].slug}.html` }, model.tags[tag].label), share));
    if (shown !== bonds) bars.push(bar(lab.count(bonds.length - shown.length, "more group"), shown.reduce((rest, bond) => rest - bond.share, 1)));
    return element("li", {},
      element("h3", {}, lab.filmLink(film.id, film.title), " ", element("small", {}, String(film.year ?? ""))),
      element("p", {}, `distance ${measure(distance)}`),
      element("ul", { class: "bars" }, ...bars));
  }

  /**
   * A live region is read out whenever it is written to, changed or not.
   * @param {string} id
   * @param {string} text
   */
  function say(id, text) {
    if (lab.part(id).textContent !== text) lab.part(id).textContent = text;
  }

  lab.showVerdict = (model, match, tags, theta) => {
    const [stamp, sentence] = verdictOf(model, match, tags, theta);
    const status = lab.status(match, tags, minTags, theta);
    const judged = tags > 0 && status !== "too-few-tags";
    say("stamp", stamp);
    say("sentence", sentence);
    lab.part("stamp").classList.toggle("lit", status === "noirish");
    lab.part("tests").hidden = !judged;
    if (judged) showTests(match, theta);

    const unmoved = lab.same(theta, lab.setup.theta);
    const limits = theta.map(lab.limit).join(", ");
    let note = unmoved ? `This build’s thresholds apply (${limits}), until you move them above.` : `Your thresholds from above apply (${limits}).`;
    if (judged && !unmoved) note += ` At this build’s, the verdict is “${verdictOf(model, match, tags, lab.setup.theta)[0]}”.`;
    say("limits", note);
    lab.part("reset").hidden = unmoved;

    // A core film that shares nothing is nearest only by its id.
    const related = match.nearest.filter(({ bonds }) => bonds.length);
    lab.part("nearest").hidden = !related.length;
    lab.part("nearest").children[1].replaceChildren(...related.map((neighbour) => neighbourItem(model, neighbour)));
  };
})();
