// Narrows the rows of every [data-filter] to those whose tags hold what is typed.
(() => {
  "use strict";
  const input = /** @type {HTMLInputElement} */ (document.getElementById("filter"));
  const status = /** @type {HTMLElement} */ (document.getElementById("filtered"));

  const rows = [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-filter] > *"))].map((element) => ({
    element,
    kind: element.parentElement?.dataset.filter ?? "",
    text: atlas.plainWords((element.querySelector("th") ?? element).textContent ?? "").join(" "),
  }));
  // A subgraph's row names only its groups, but should be found by any of their tags.
  const tagsOf = new Map(rows.filter((row) => row.kind === "group").map((row) => [row.element.querySelector("a")?.href, row.text]));
  for (const row of rows.filter(({ kind }) => kind === "subgraph")) {
    row.text = [...row.element.querySelectorAll("a")].map((link) => tagsOf.get(link.href)).join(" ");
  }

  function apply() {
    const wanted = atlas.plainWords(input.value).join(" ");
    /** @type {Map<string, number>} */
    const counts = new Map();
    for (const { element, kind, text } of rows) {
      element.hidden = !text.includes(wanted);
      counts.set(kind, (counts.get(kind) ?? 0) + Number(!element.hidden));
    }
    status.textContent = wanted && [...counts].map(([kind, n]) => `${n.toLocaleString("en")} ${kind}${n === 1 ? "" : "s"}`).join(", ");
  }

  function restore() {
    input.value = atlas.readState().get("q") ?? input.value;
    apply();
  }
  input.addEventListener("input", () => {
    atlas.writeState({ q: input.value });
    apply();
  });
  addEventListener("hashchange", restore);
  restore();
})();
