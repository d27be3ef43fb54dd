// Lets the reader save the skyline, which the page also holds as it is drawn on paper.
(() => {
  "use strict";
  const figure = /** @type {HTMLElement | null} */ (document.querySelector(".skyline"));
  const drawing = figure?.querySelector("template")?.content.firstElementChild;
  if (!figure || !drawing) return;
  const { name = "", caption } = figure.dataset;
  atlas.offerChart(figure, { name, svg: () => atlas.chartSVG(name, drawing, caption) });
})();
