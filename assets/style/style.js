// Ticks the reader's films in a style's lists, and can hide them. On the index, a link to the films of no style opens their drawer.
(() => {
  "use strict";
  const { element } = atlas;
  if (location.hash === "#unstyled") document.querySelector("#unstyled details")?.setAttribute("open", "");

  const rows = [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(".style-films li"))];
  const tally = element("p", { class: "style-seen", role: "status" }), box = element("input", { type: "checkbox", name: "unseen" });
  const choice = element("label", { class: "style-unseen" }, box, "Not seen");
  document.querySelector("#films > header")?.append(tally, choice);

  function show() {
    const seen = atlas.seen.ids();
    box.checked = atlas.readState().get("unseen") === "1";
    const own = rows.filter((row) => {
      const isSeen = seen.has(row.querySelector("a")?.href.match(/(tt\d+)\.html$/)?.[1] ?? "");
      row.hidden = isSeen && box.checked;
      return row.classList.toggle("seen", isSeen);
    });
    choice.hidden = own.length === 0 && !box.checked;
    tally.replaceChildren(seen.size > 0
      ? `You have seen ${own.length === 0 ? "none" : own.length.toLocaleString("en")} of the ${rows.length.toLocaleString("en")}.`
      : element("a", { href: `${atlas.root}mine.html` }, "Which have you seen?"));
  }

  box.addEventListener("change", () => {
    atlas.writeState({ unseen: box.checked ? "1" : "" });
    show();
  });
  for (const change of ["atlas:seen", "hashchange"]) addEventListener(change, show);
  show();
})();
