// The atlas's own list, as a table of films.
atlas.filmTable({
  file: "atlas-view.csv",
  order: "answer",
  highFirst: ["answer"],
  wordy: ["title", "country", "style", "why"],
  menus: ["country", "style"],
  checks: { uncalled: (row) => row.hasAttribute("data-uncalled") },
  scope: {
    name: "answer",
    holds: ({ dataset: { answer } }, choice) => (choice ? choice === "all" || choice === answer : answer !== "maybe"),
  },
  saved: (row) => ({ answer: row.dataset.answer ?? "", score: row.querySelector(".answer b")?.textContent ?? "" }),
});
