// What both of the lab's tools use.
(() => {
  "use strict";
  const { lab } = atlas;
  lab.part = (id) => /** @type {HTMLElement} */ (document.getElementById(`lab-${id}`));
  lab.setup = JSON.parse(lab.part("setup").textContent ?? "");
  lab.count = (n, one, many = `${one}s`) => `${n.toLocaleString("en")} ${n === 1 ? one : many}`;
  lab.limit = (value) => (Number(value.toFixed(2)) === value ? value.toFixed(2) : String(value));
  lab.same = (a, b) => a.length === b.length && a.every((value, i) => value === b[i]);
  lab.imdbID = (id) => `tt${String(id).padStart(7, "0")}`;
  lab.filmLink = (id, title) => atlas.element("a", { href: `films/${lab.imdbID(id)}.html` }, title);
})();
