// One threshold's controls: a slider over a histogram of the judged films, and a box for an exact number.
(() => {
  "use strict";
  const { lab } = atlas;
  const bins = 52;

  lab.parseLimit = (text, test) => {
    const typed = Number(text);
    const limit = typed === lab.setup.theta[test] ? typed : Number(typed.toFixed(6));
    return limit > 0 && limit < Infinity ? limit : NaN;
  };

  /**
   * Square roots keep the few films that pass visible beside the many that do not.
   * @param {Uint32Array} counts
   * @param {number} tallest
   */
  function outline(counts, tallest) {
    const bar = (/** @type {number} */ count, /** @type {number} */ bin) =>
      count ? `M${bin + 0.1} 1h.8v-${Math.max(Math.sqrt(count / tallest), 0.025).toFixed(3)}h-.8z` : "";
    return Array.from(counts, bar).join("");
  }

  lab.slider = (test, values, move) => {
    const range = /** @type {HTMLInputElement} */ (lab.part(`range-${test}`));
    const number = /** @type {HTMLInputElement} */ (lab.part(`number-${test}`));
    const plot = /** @type {HTMLElement} */ (range.parentElement);
    const [all, held, passed] = plot.querySelectorAll("path");
    const [from, to, step] = [range.min, range.max, range.step].map(Number);
    const place = (/** @type {number} */ value) => Math.max(0, Math.min((value - from) / (to - from), 1));
    const binOf = Uint8Array.from(values, (value) => Math.min(place(value) * bins, bins - 1));
    let current = lab.setup.theta[test];
    let typing = false;
    /** @type {Uint32Array[]} */
    let shown = [];
    (lab.histograms ??= [])[test] = () => ({ from, to, limit: current, counts: shown, outlines: shown.map((counts) => outline(counts, tallest)) });

    /** @param {(film: number) => boolean} counted */
    function histogram(counted) {
      const counts = new Uint32Array(bins);
      for (let film = 0; film < binOf.length; film++) if (counted(film)) counts[binOf[film]]++;
      return counts;
    }
    const everyFilm = histogram(() => true);
    const tallest = Math.max(...everyFilm);
    plot.querySelector("svg")?.setAttribute("viewBox", `0 0 ${bins} 1`);
    all.setAttribute("d", outline(everyFilm, tallest));

    /** @param {boolean} invalid */
    function flag(invalid) {
      number.setAttribute("aria-invalid", String(invalid));
      lab.part("limit-notice").textContent = invalid ? `A limit is a number above 0. This one stays at ${lab.limit(current)}.` : "";
    }

    range.addEventListener("input", () => move(lab.parseLimit(range.value, test)));
    number.addEventListener("input", () => {
      const limit = lab.parseLimit(number.value, test);
      flag(Number.isNaN(limit));
      typing = true;
      if (limit) move(limit);
      typing = false;
    });
    for (const done of ["change", "blur"]) {
      number.addEventListener(done, () => {
        number.value = lab.limit(current);
        flag(false);
      });
    }
    // A box that takes any decimals would step by 1.
    number.addEventListener("keydown", (event) => {
      if (event.key !== "ArrowUp" && event.key !== "ArrowDown") return;
      event.preventDefault();
      flag(false);
      move(lab.parseLimit(String(current + (event.key === "ArrowUp" ? step : -step)), test) || current);
    });

    return {
      show(limit, failures) {
        current = limit;
        range.value = String(limit);
        range.setAttribute("aria-valuetext", lab.limit(limit));
        if (!typing) number.value = lab.limit(limit);
        plot.style.setProperty("--at", String(place(limit)));
        shown = [everyFilm, histogram((film) => (failures[film] & ~(1 << test)) === 0), histogram((film) => failures[film] === 0)];
        held.setAttribute("d", outline(shown[1], tallest));
        passed.setAttribute("d", outline(shown[2], tallest));
      },
    };
  };
})();
