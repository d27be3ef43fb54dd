// Draws a group's subgraph. The build has placed the tags in pixels; this lights
// the page's own group, and frames the graph so that its labels keep their room.
(async () => {
  "use strict";
  /** @typedef {{name: string, x: number, y: number, value: number, category: number, symbolSize: number}} TagNode */
  /** @typedef {{source: number, target: number, value: number, lineStyle: object}} Arrow */

  const SHAPES = [["diamond", "◆"], ["rect", "■"], ["triangle", "▲"]];
  // Below the first scale labels would collide; above the second the graph looks sparse.
  const [CLOSEST, WIDEST] = [0.92, 1.7];
  const MARGIN = { x: 64, y: 44 };

  const host = /** @type {HTMLElement} */ (document.querySelector("[data-graph]"));
  /** @type {{option: Record<string, any>, groups: number[], pages: string[]}} */
  const { option, groups, pages } = await atlas.load(host.dataset.graph ?? "");
  const [series] = option.series;
  /** @type {TagNode[]} */
  const nodes = series.data;
  /** @type {Arrow[]} */
  const arrows = series.links ?? [];
  const lit = groups.indexOf(Number(host.dataset.group));

  /** @param {TagNode[]} some */
  function boxOf(some) {
    const [xs, ys] = [some.map((node) => node.x), some.map((node) => node.y)];
    const [left, right, top, bottom] = [Math.min(...xs), Math.max(...xs), Math.min(...ys), Math.max(...ys)];
    return { width: right - left, height: bottom - top, x: (left + right) / 2, y: (top + bottom) / 2 };
  }
  const whole = boxOf(nodes);
  const own = boxOf(nodes.filter((node) => node.category === lit));

  const fitWidth = () => (host.clientWidth - 2 * MARGIN.x) / Math.max(whole.width, 1);
  const fit = () => Math.min(fitWidth(), (host.clientHeight - 2 * MARGIN.y) / Math.max(whole.height, 1));
  /** @param {number} scale */
  const legible = (scale) => Math.min(Math.max(scale, CLOSEST), WIDEST);
  const tallest = Math.min(720, innerHeight * 0.78, host.clientWidth * 1.3);
  host.style.height = `${Math.round(Math.max(170, Math.min(whole.height * legible(fitWidth()) + 2 * MARGIN.y, tallest)))}px`;

  let zoom = 1;
  let centre = own;
  /** The middle of the view along one axis: near wanted, but showing no more void than it must. */
  const within = (/** @type {number} */ wanted, /** @type {number} */ middle, /** @type {number} */ slack) =>
    Math.min(Math.max(wanted, middle - Math.max(slack, 0) / 2), middle + Math.max(slack, 0) / 2);

  /** @param {Palette} palette */
  function optionsFor(palette) {
    const scale = legible(fit()) * zoom;
    const growth = Math.min(Math.max(scale * 0.85, 1), 1.25);
    const cropped = scale > fit() + 0.001;
    const x = within(centre.x, whole.x, whole.width - (host.clientWidth - 2 * MARGIN.x) / scale);
    const y = within(centre.y, whole.y, whole.height - (host.clientHeight - 2 * MARGIN.y) / scale);
    const [width, height] = [(whole.width || 2) * scale, (whole.height || 2) * scale];
    /** @param {number} category */
    const colourOf = (category) => (category === lit ? palette.glow : palette.hues[(category - Number(category > lit)) % palette.hues.length]);
    markLegend(colourOf);
    controls.hidden = !cropped && zoom === 1;
    return {
      ...option,
      tooltip: { formatter: (/** @type {any} */ item) => describe(item.dataType, item.data) },
      series: [{
        ...series,
        width, height,
        left: (host.clientWidth - width) / 2 + (whole.x - x) * scale,
        top: (host.clientHeight - height) / 2 + (whole.y - y) * scale - 8,
        edgeSymbolSize: 9 * growth, roam: cropped && "move", roamTrigger: "global",
        labelLayout: { hideOverlap: scale < CLOSEST },
        label: { ...series.label, fontSize: 13 * growth, distance: 3, color: palette.soft, textBorderColor: palette.raised, textBorderWidth: 4 },
        emphasis: { focus: "adjacency", label: { color: palette.ink } },
        blur: { itemStyle: { opacity: 0.35 }, lineStyle: { opacity: 0.15 }, label: { opacity: 0.4 } },
        data: nodes.map((node) => ({
          ...node, symbolSize: node.symbolSize * growth,
          symbol: node.category === lit ? "circle" : SHAPES[node.category % SHAPES.length][0],
          itemStyle: { color: colourOf(node.category), shadowColor: palette.glow, shadowBlur: node.category === lit ? 16 : 0 },
          label: node.category === lit ? { color: palette.ink, fontWeight: 700 } : {},
        })),
        links: arrows.map((arrow) => {
          const [from, to] = [nodes[arrow.source].category, nodes[arrow.target].category];
          const style = from === to ? { color: colourOf(from), opacity: from === lit ? 0.9 : 0.55 } : { color: palette.dim, opacity: 0.9, type: "dashed" };
          return { ...arrow, lineStyle: { ...arrow.lineStyle, ...style } };
        }),
      }],
    };
  }

  /** @param {string} kind @param {TagNode & Arrow} item */
  function describe(kind, item) {
    if (kind === "edge") return atlas.tooltip(`${nodes[item.source].name} → ${nodes[item.target].name}`, `cosine ${item.value}`);
    return atlas.tooltip(item.name, `on ${item.value.toLocaleString("en")} film${item.value === 1 ? "" : "s"}`, `in the group “${series.categories[item.category].name}”`);
  }

  /** @param {(category: number) => string} colourOf */
  function markLegend(colourOf) {
    for (const link of /** @type {NodeListOf<HTMLAnchorElement>} */ (document.querySelectorAll(".subgraph .chips a"))) {
      const category = pages.findIndex((page) => link.href === atlas.root + page);
      if (category < 0) continue;
      link.dataset.mark = category === lit ? "●" : SHAPES[category % SHAPES.length][1];
      link.style.setProperty("--mark", colourOf(category));
    }
  }

  const controls = atlas.element("div", { class: "zoom" });
  const drawn = atlas.chart(host, optionsFor);
  if (!drawn) return;

  /** @param {string} text @param {string} label @param {() => number} nextZoom */
  function addControl(text, label, nextZoom) {
    const button = atlas.element("button", { type: "button", "aria-label": label }, text);
    button.addEventListener("click", () => {
      const [x, y] = drawn?.convertFromPixel({ seriesIndex: 0 }, [host.clientWidth / 2, host.clientHeight / 2 - 8]) ?? [];
      centre = zoom < 1 ? own : { ...centre, x, y };
      zoom = Math.min(Math.max(nextZoom(), Math.min(1, fit() / legible(fit()))), 2);
      atlas.redraw(host);
    });
    controls.append(button);
  }
  addControl("+", "Zoom in", () => zoom * 1.4);
  addControl("−", "Zoom out", () => zoom / 1.4);
  addControl("All", "All of the subgraph", () => 0);
  host.after(controls);

  // A tag of another group leads to that group, and one of this group to its films.
  drawn.on("click", { dataType: "node" }, ({ dataIndex }) => {
    const { category } = nodes[dataIndex];
    if (category === lit) document.querySelector(".films")?.closest("section")?.scrollIntoView();
    else location.href = atlas.root + pages[category];
  });
})();
