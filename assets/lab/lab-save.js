// Offers the lab's histograms and its four tests for saving, as they stand at the click.
(() => {
  "use strict";
  const { lab, element } = atlas;
  const [FILLS, WIDTH, HEIGHT] = [["#d1cdc6", "#5d574c", "#c47a08"], 300, 90];
  const KINDS = ["All judged films", "Pass the other tests", "Pass all four"];

  /** @param {LabHistogram} histogram @param {number} test */
  function picture({ from, to, limit, counts, outlines }, test) {
    const x = WIDTH * Math.max(0, Math.min((limit - from) / (to - from), 1));
    const holder = element("div", {}, element("p", { class: "label" }, `${lab.setup.testNames[test]}: limit ${lab.limit(limit)}`));
    holder.insertAdjacentHTML("beforeend", `<svg viewBox="0 0 ${WIDTH} ${HEIGHT + 16}" font-size="10">
      <g transform="scale(${WIDTH / counts[0].length} ${HEIGHT})">${outlines.map((d, kind) => `<path d="${d}" fill="${FILLS[kind]}"/>`).join("")}</g>
      <path d="M0 ${HEIGHT}H${WIDTH}M${x} 0V${HEIGHT}" stroke="#1b1916" stroke-width=".75"/>
      <text y="${HEIGHT + 13}">${from}</text><text x="${WIDTH}" y="${HEIGHT + 13}" text-anchor="end">${to}</text></svg>`);
    return holder;
  }

  const name = "The judged films, by the paper’s four tests";
  const holder = element("div");
  document.querySelector(".lab-key")?.after(holder);
  const histograms = () => (lab.histograms ?? []).map((read) => read());
  atlas.offerChart(holder, {
    name,
    svg: () => atlas.chartSVG(name, element("div", {}, ...histograms().map(picture)),
      "Amber films pass all four tests, dark ones fail only the one shown, and pale ones are the rest. Heights are square roots of the counts. The end bars also hold all that lies beyond them."),
    rows: () => [["Test", "Limit", "From", "To", ...KINDS], ...histograms().flatMap(({ from, to, limit, counts }, test) => {
      const edge = (/** @type {number} */ bin) => Number((from + ((to - from) * bin) / counts[0].length).toFixed(6));
      return Array.from(counts[0], (_, bin) => [lab.setup.testNames[test], limit, edge(bin), edge(bin + 1), ...counts.map((kind) => kind[bin])]);
    })],
  });

  const tests = lab.part("tests");
  const testRows = () => [["Test", "Value", "Limit", "Outcome"], ...[...tests.querySelectorAll("li")].map((row) => [...row.children].map((cell) => atlas.textOf(cell).replace(/^limit /, "")))];
  atlas.offerChart(tests, {
    name: "The paper’s four tests",
    rows: testRows,
    svg: () => atlas.chartSVG(`The paper’s four tests: ${atlas.textOf(lab.part("name"))}`, element("ul", { class: "bars" }, ...testRows().slice(1).map(([test, value, limit, outcome]) =>
      element("li", { style: `--w:${50 * Math.min(Number(value) / Number(limit), 2)}` }, test, element("b", {}, `${value} ${outcome} (limit ${limit})`)))),
    "Each bar is the value as a part of its limit, up to twice the limit."),
  });
})();
