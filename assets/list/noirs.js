// The atlas's own list, as a table of films.
atlas.filmTable({
  file: "atlas-view.csv",
  highFirst: ["answer"],
  wordy: ["title", "country", "style", "why"],
  menus: ["country", "style"],
  checks: { uncalled: (row) => row.hasAttribute("data-uncalled") },
  scope: {
    name: "answer",
    holds: ({ dataset: { answer } }, choice) => (choice ? choice === "all" || choice === answer : answer !== "maybe"),
  },
  saved: (row) => {
    const text = (/** @type {string} */ selector) => row.querySelector(selector)?.textContent ?? "";
    return { why: text(".reason i"), answer: row.dataset.answer ?? "", score: text(".answer b"), source: text(".reason small") };
  },
});
