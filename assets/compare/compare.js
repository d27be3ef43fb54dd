// Shows the films that the address names: compare.html#a=tt…&b=tt…
(() => {
  "use strict";
  const byID = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
  const report = byID("compare-report"), message = byID("compare-message"), title = document.title;
  const asked = (/** @type {string} */ side) => atlas.readState().get(side)?.trim() ?? "";

  const sides = ["a", "b"].map((name) => {
    const input = /** @type {HTMLInputElement} */ (byID(`compare-${name}`)), form = /** @type {HTMLFormElement} */ (input.form);
    const hrefOf = (/** @type {string} */ id) => `#${new URLSearchParams(["a", "b"].map((side) => [side, side === name ? id : asked(side)]).filter(([, value]) => value))}`;
    atlas.offerFilms(form, hrefOf);
    return { name, input, form, hrefOf, card: /** @type {HTMLElement} */ (form.previousElementSibling) };
  });

  // Each address outdates those that are still loading.
  let turn = 0;

  async function show() {
    const ids = sides.map(({ name }) => asked(name)), mine = ++turn;
    const catalogue = ids.some(Boolean) ? await atlas.openCatalogue() : undefined;
    await catalogue?.fetch(ids);
    if (mine !== turn) return;
    const [a, second] = ids.map((id) => catalogue?.get(id)), b = second === a ? undefined : second, films = [a, b];
    const comparison = catalogue && atlas.comparison(catalogue), only = a ?? b;
    sides.forEach(({ card, form, input }, i) => {
      const film = films[i];
      card.replaceChildren(...(film && comparison ? comparison.card(film) : []));
      input.placeholder = film ? "Change it" : "Type a title";
      form.reset();
    });
    const unknown = ids.filter((id) => id && !catalogue?.get(id)).map((id) => `“${id.slice(0, 40)}”`);
    message.textContent = unknown.length ? `The atlas has no film with the id ${unknown.join(" or ")}. Choose one by its title.`
      : a && a === second ? "That is the same film twice. Choose another." : "";
    report.replaceChildren(...(!comparison || !only ? [] : a && b ? comparison.between(a, b) : comparison.partners(only, sides[a ? 1 : 0].hrefOf)));
    document.getElementById("compare-examples")?.toggleAttribute("hidden", Boolean(only));
    document.title = a && b ? `${a.title} and ${b.title} · ${title}` : title;
  }

  async function update() {
    report.setAttribute("aria-busy", "true");
    try {
      await show();
    } catch (error) {
      message.textContent = "The films could not be loaded. Check the connection, and reload the page.";
      console.error(error);
    }
    report.removeAttribute("aria-busy");
  }

  addEventListener("hashchange", async () => {
    if (location.hash && !location.hash.includes("=")) return; // a jump within the page
    await update();
    // The link that was followed is gone, so the focus goes to what comes next.
    scrollTo(0, 0);
    (sides.find(({ card }) => !card.firstChild)?.input ?? sides[1].card.querySelector("h2"))?.focus({ preventScroll: true });
  });
  update();
})();
