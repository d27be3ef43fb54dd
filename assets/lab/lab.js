// Starts the lab's two tools, and keeps them and the address in step.
(async () => {
  "use strict";
  const { lab } = atlas;
  // Browsers refuse to rewrite the address as often as a dragged slider would.
  const pauseBetweenSaves = 120;
  let pause = 0;
  let unsaved = false;
  /** The hash that the tools were last in step with. */
  let address = "";

  const data = await Promise.all([atlas.load("lab/judged.js"), atlas.load("lab/model.js")]).catch(() => undefined);
  if (!data) {
    for (const bench of document.querySelectorAll(".lab-bench")) {
      bench.replaceChildren(atlas.element("p", { role: "alert" }, "The lab’s data did not load. Reload the page to try again."));
    }
    return;
  }

  const thresholds = lab.thresholds(data[0], () => {
    ownFilm.refresh();
    save();
  });
  const ownFilm = lab.ownFilm(data[1], thresholds.theta, save);

  function save() {
    if (location.hash !== address) return; // a link was followed, and its state is on the way
    unsaved = pause !== 0;
    if (unsaved) return;
    atlas.writeState({ ...thresholds.state(), ...ownFilm.state() });
    address = location.hash;
    pause = setTimeout(() => {
      pause = 0;
      if (unsaved) save();
    }, pauseBetweenSaves);
  }

  /** @param {boolean} arriving whether to go to the film that the address describes */
  async function restore(arriving) {
    const state = atlas.readState(), asked = location.hash;
    address = asked;
    unsaved = false;
    thresholds.restore(state);
    await ownFilm.restore(state);
    if (address !== asked) save(); // what was saved meanwhile lacks the film
    if (arriving && (state.has("film") || state.has("tags"))) {
      document.getElementById("own")?.scrollIntoView();
      document.getElementById("own-heading")?.focus({ preventScroll: true });
    }
  }

  addEventListener("hashchange", () => {
    // A link to a part of the page is no new state.
    const isAnchor = location.hash.length > 1 && !location.hash.includes("=");
    if (!isAnchor) return restore(true);
    address = location.hash;
    save();
  });

  // An example changes the film, and leaves the thresholds as they are.
  for (const link of lab.part("examples").querySelectorAll("a")) {
    link.addEventListener("click", (event) => {
      if (event.ctrlKey || event.metaKey || event.shiftKey) return;
      event.preventDefault();
      const kept = Object.entries(thresholds.state()).filter(([, value]) => value);
      location.hash = String(new URLSearchParams([...kept, ...new URLSearchParams(link.hash.slice(1))]));
    });
  }

  // After a reload or a step back, the browser returns to where the visitor was.
  const [visit] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  const arriving = (visit?.type ?? "navigate") === "navigate";
  await restore(arriving);
  if (arriving && location.hash === "#own") document.getElementById("own")?.scrollIntoView();
})();
