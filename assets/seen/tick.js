// Fills <p class="yours" data-film="tt…"> with a button that ticks the film as seen. It needs seen.js.
for (const holder of document.querySelectorAll(".yours[data-film]")) {
  const id = holder.getAttribute("data-film") ?? "";
  const button = atlas.element("button", { type: "button" }, "Seen it");
  const link = atlas.element("a", { href: `${atlas.root}mine.html` }, "Your films");
  const status = atlas.element("span", { role: "status" });
  const show = () => {
    const seen = atlas.seen.ids();
    button.setAttribute("aria-pressed", String(seen.has(id)));
    link.hidden = !seen.size;
  };
  button.addEventListener("click", async () => status.replaceChildren(await atlas.seen.mark(id, !atlas.seen.ids().has(id))));
  addEventListener("atlas:seen", show);
  show();
  holder.prepend(button, link, status);
}
