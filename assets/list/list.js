// The paper's list, as a table of films.
atlas.filmTable({
  file: "noirish-view.csv",
  highFirst: ["score", "stability", "tagged"],
  wordy: ["title", "country", "nearest"],
  grades: { tagged: ["no", "rare", "yes"] },
  menus: ["country", "group"],
  checks: { untagged: (row) => row.querySelector(".tagged")?.textContent === "no" },
});
