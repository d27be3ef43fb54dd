// Shows the verdict on a set of tags as a film's page would. Its phrases and constants come from the build.
(() => {
  "use strict";
  const { lab, element } = atlas;
  const { words, minTags, testNames, phrases, nearMiss, shownBonds, gauges } = lab.setup;

  /** @typedef {{name: string, value: number, limit: number, passed: boolean, margin: string}} Test */

  /** @param {number} value */
  const measure = (value) => (value === Infinity ? "∞" : value.toFixed(3));
  /** @param {number} share */
  const width = (share) => Math.round(100 * Math.max(0, Math.min(share, 1)));
  /** @param {string[]} items */
  const series = (items) => new Intl.ListFormat("en-GB").format(items);
  /**
   * @param {string} phrase
   * @param {Record<string, string>} values
   */
  const fill = (phrase, values) => phrase.replace(/\{(\w+)\}/g, (_, name) => values[name]);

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
      return [phrases.tooFewTags, `${fill(phrases.tooLittle, { tags: lab.count(tags, "tag"), needed: String(minTags) })} Add ${minTags - tags} more.`];
    }
    if (status === "noirish") {
      const quoted = series(bonds.slice(0, 2).map((bond) => `“${model.tags[bond.tag].label}”`));
      return [phrases.accepted, `It is ${words.Like}: ${fill(phrases.close, { title: film.title, bonds: quoted })}`];
    }
    if (match.measures[1] >= lab.unrelated) return [phrases.rejected, phrases.unrelated];
    const tests = testsOf(match, theta);
    const misses = tests.flatMap(({ value, limit, passed, margin }, i) => {
      if (passed) return [];
      if (value === limit) return phrases.atLimit[i];
      return value === Infinity ? phrases.twins : fill(phrases.pastLimit[i], { margin });
    });
    const values = { title: film.title, misses: series(misses) };
    if (tests.every(({ value, limit }) => value <= limit * (1 + nearMiss))) return [phrases.nearMiss, fill(phrases.justMisses, values)];
    return [phrases.rejected, fill(phrases.fails[misses.length - 1], values)];
  }

  /**
   * The rows are kept from one verdict to the next, so that their dots can glide.
   * @param {LabMatch} match
   * @param {LabFour} theta
   */
  function showTests(match, theta) {
    const list = lab.part("tests").children[1];
    testsOf(match, theta).forEach(({ name, value, limit, passed, margin }, i) => {
      const span = gauges[i];
      const [from, to] = [Math.min(span.from, limit - span.below), Math.max(span.to, limit + span.above)];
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
