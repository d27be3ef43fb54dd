// Draws a group's subgraph. The build has placed the tags in pixels; this lights
// the page's own group, and spreads the graph over its box without shrinking its labels.
(async () => {
  "use strict";
  /** @typedef {{name: string, x: number, y: number, value: number, category: number, symbolSize: number}} TagNode */
  /** @typedef {{source: number, target: number, value: number, lineStyle: object}} Arrow */

  const SHAPES = [["diamond", "◆"], ["rect", "■"], ["triangle", "▲"]];
  // Below the first scale labels would collide; above the second the graph looks sparse.
  const [CLOSEST, WIDEST] = [0.92, 2.8];
  const [FONT, TALLEST, NARROW] = [13, 720, 480];
  const MARGIN = { side: 8, top: 26, bottom: 40 };

  const host = /** @type {HTMLElement} */ (document.querySelector("[data-graph]"));
  /** @type {{option: Record<string, any>, groups: number[], pages: string[], column?: number[][]}} */
  const { option, groups, pages, column } = await atlas.load(host.dataset.graph ?? "");
  const [series] = option.series;
  /** @type {TagNode[]} */
  const nodes = series.data;
  /** @type {Arrow[]} */
  const arrows = series.links ?? [];
  const lit = groups.indexOf(Number(host.dataset.group));

  const frame = /** @type {HTMLElement} */ (host.parentElement);
  const figure = /** @type {HTMLElement} */ (host.closest("figure"));

  const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  const font = getComputedStyle(host).getPropertyValue("--sans");
  const halfWidths = nodes.map((node) => {
    ruler.font = `${node.category === lit ? 700 : 400} ${FONT}px ${font}`;
    return Math.max(ruler.measureText(node.name).width / 2, 12);
  });

  /** @type {(value: number, least: number, most: number) => number} */
  const clamp = (value, least, most) => Math.min(Math.max(value, least), most);
  /** @param {number[]} values */
  const middleOf = (values) => (Math.min(...values) + Math.max(...values)) / 2;

  /** The nodes' places, drawn apart by a factor on each axis, and the box that holds them and their labels.
   * @param {number[][]} places @param {number} across @param {number} down */
  function spread(places, across, down) {
    const growth = clamp(Math.min(across, down) * 0.9, 1, 1.25);
    const side = MARGIN.side * clamp(across, 1, 2) ** 2;
    const left = Math.min(...places.map(([x], i) => x * across - halfWidths[i] * growth)) - side;
    const top = Math.min(...places.map(([, y]) => y * down)) - MARGIN.top * growth;
    const [xs, ys] = [places.map(([x]) => x * across - left), places.map(([, y]) => y * down - top)];
    const width = Math.max(...xs.map((x, i) => x + halfWidths[i] * growth)) + side;
    return { xs, ys, growth, width, height: Math.max(...ys) + MARGIN.bottom * growth, places, across, down };
  }

  const wide = nodes.map((node) => [node.x, node.y]);
  /** The widest drawing that fits in room, or nothing if labels would collide. @param {number[][]} places @param {number} room */
  function filling(places, room) {
    const tallest = Math.max(1, TALLEST / spread(places, 1, 1).height);
    for (let across = WIDEST; across >= CLOSEST; across -= 0.02) {
      const drawing = spread(places, across, Math.min(across, clamp(room / 600, 1, 1.5), tallest));
      if (drawing.width <= room) return drawing;
    }
    return undefined;
  }

  let drawing = spread(wide, 1, 1);
  let cropped = false;
  let zoom = 1;
  /** The point of the drawing in the middle of the view. */
  let centre = [0, 0];

  /** Sizes the box to the graph. One that is too large for it is cropped around this group. @param {number} room */
  function arrange(room) {
    const fitted = (column && room < NARROW ? filling(column, room) : undefined) ?? filling(wide, room) ?? (column && filling(column, room));
    [drawing, cropped, zoom] = [fitted ?? spread(wide, 1, 1), !fitted, 1];
    centre = [drawing.xs, drawing.ys].map((values) => middleOf(values.filter((_, i) => nodes[i].category === lit)));
    frame.style.width = `${Math.round(cropped || drawing.width > room * 0.8 ? room : Math.max(drawing.width + 40, Math.min(room, NARROW - 60))) + 2}px`;
    host.style.height = `${Math.round(cropped ? Math.min(drawing.height, TALLEST, innerHeight * 0.78) : drawing.height)}px`;
  }

  /** Where a drawing starts along one axis: with wanted in the middle, but showing no more void than it must.
   * @param {number} wanted @param {number} length @param {number} room */
  const offset = (wanted, length, room) => (length <= room ? (room - length) / 2 : clamp(room / 2 - wanted, room - length, 0));

  /** @param {Palette} palette */
  function optionsFor(palette) {
    const { xs, ys, growth, width, height } = spread(drawing.places, drawing.across * zoom, drawing.down * zoom);
    const [left, top] = [offset(centre[0] * zoom, width, host.clientWidth), offset(centre[1] * zoom, height, host.clientHeight)];
    // ECharts stretches the nodes' bounds over the series' box, and widens bounds of no size to 2.
    const [x, y] = [xs, ys].map((values) => ({ middle: middleOf(values), size: Math.max(...values) - Math.min(...values) || 2 }));
    /** @param {number} category */
    const colourOf = (category) => (category === lit ? palette.glow : palette.hues[(category - Number(category > lit)) % palette.hues.length]);
    markLegend(colourOf);
    controls.hidden = !cropped;
    return {
      ...option,
      tooltip: { formatter: (/** @type {any} */ item) => describe(item.dataType, item.data) },
      series: [{
        ...series,
        width: x.size, height: y.size, left: left + x.middle - x.size / 2, top: top + y.middle - y.size / 2,
        edgeSymbolSize: 9 * growth, roam: cropped && "move", roamTrigger: "global",
        labelLayout: { hideOverlap: zoom < CLOSEST },
        label: { ...series.label, fontSize: FONT * growth, distance: 4, color: palette.soft, textBorderColor: palette.raised, textBorderWidth: 4 },
        emphasis: { focus: "adjacency", label: { color: palette.ink } },
        blur: { itemStyle: { opacity: 0.35 }, lineStyle: { opacity: 0.15 }, label: { opacity: 0.4 } },
        data: nodes.map((node, i) => ({
          ...node, x: xs[i], y: ys[i], symbolSize: node.symbolSize * growth,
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
  let figureWidth = figure.clientWidth;
  arrange(figureWidth - 2);
  const drawn = atlas.chart(host, optionsFor);
  if (!drawn) return;

  /** @param {number} room */
  function drawIn(room) {
    arrange(room);
    drawn?.resize();
    atlas.redraw(host);
  }
  new ResizeObserver(() => {
    if (figure.clientWidth === figureWidth) return;
    figureWidth = figure.clientWidth;
    requestAnimationFrame(() => drawIn(figureWidth - 2));
  }).observe(figure);

  const name = `The tags around “${series.categories[lit].name}”`;
  atlas.offerChart(figure, {
    name,
    // The file has the whole graph, whatever the screen shows of it.
    async svg() {
      await atlas.run("assets/save-chart-svg.js");
      drawIn(Math.ceil(Math.max(spread(wide, 1.3, 1.3).width, NARROW)));
      try {
        return atlas.drawOnPaper(name, host, "Each arrow leads from a tag to the one that it most often goes with; the thicker, the closer. This group’s tags are in bold.");
      } finally {
        drawIn(figureWidth - 2);
      }
    },
    rows: () => [["Tag", "Group", "Films", "Closest to", "Cosine"], ...nodes.flatMap((node, i) => {
      const ends = arrows.filter((arrow) => arrow.source === i).map((arrow) => [nodes[arrow.target].name, arrow.value]);
      return (ends.length ? ends : [["", ""]]).map((end) => [node.name, series.categories[node.category].name, node.value, ...end]);
    })],
  });

  /** @param {string} text @param {string} label @param {() => number} nextZoom */
  function addControl(text, label, nextZoom) {
    const button = atlas.element("button", { type: "button", "aria-label": label }, text);
    button.addEventListener("click", () => {
      const [x, y] = drawn?.convertFromPixel({ seriesIndex: 0 }, [host.clientWidth / 2, host.clientHeight / 2]) ?? [];
      if (zoom >= 1) centre = [x / zoom, y / zoom];
      let all = 1;
      const overflows = (/** @type {typeof drawing} */ { width, height }) => width > host.clientWidth || height > host.clientHeight;
      while (all > 0.05 && overflows(spread(wide, all, all))) all *= 0.95;
      zoom = clamp(nextZoom(), all, 2);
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
    if (category === lit) document.querySelector("#films, .films")?.closest("section")?.scrollIntoView();
    else location.href = atlas.root + pages[category];
  });
})();
