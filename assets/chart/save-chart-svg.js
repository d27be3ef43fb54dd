// Draws a page's charts as one SVG on white paper. save-chart.js loads this when it is first needed.
(() => {
  "use strict";
  /** @typedef {{width: number, height: number, nodes: Element[]}} Panel */

  const [INK, SOFT, RULE, BAR] = ["#1b1916", "#5d574c", "#dbd2bf", "#c47a08"];
  const [SANS, SERIF] = ["Helvetica, Arial, sans-serif", "Georgia, serif"];
  const [MARGIN, GAP, LINE] = [24, 28, 22];
  const PICTURES = "svg, .chart, .bars, .columns";
  /** The styles that are written out, each with the value that needs no saying at the top. */
  const INHERITED = {
    fill: "", "fill-opacity": "1", "fill-rule": "nonzero", stroke: "none", "stroke-width": "1px", "stroke-opacity": "1", "stroke-dasharray": "none",
    "stroke-linecap": "butt", "stroke-linejoin": "miter", "paint-order": "normal", "font-family": "", "font-size": "", "font-style": "normal",
    "font-weight": "400", "letter-spacing": "normal", "text-anchor": "start", visibility: "visible",
  };
  const OWN = { opacity: "1", "stop-color": "rgb(0, 0, 0)", "stop-opacity": "1", "vector-effect": "none", "dominant-baseline": "auto" };

  /** @param {string} tag @param {Record<string, string | number>} attributes @param {(Node | string)[]} children */
  function shape(tag, attributes, ...children) {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(typeof value === "number" ? Number(value.toFixed(2)) : value));
    made.append(...children);
    return made;
  }

  /** @param {string} words @param {number} x @param {number} y @param {Record<string, string | number>} [style] */
  const text = (words, x, y, style = {}) => shape("text", { x, y, fill: INK, "font-size": 13, ...style }, words);

  /** @param {Panel} panel @param {number} x @param {number} y */
  const placed = (panel, x, y) => shape("g", { transform: `translate(${Math.round(x)} ${Math.round(y)})` }, ...panel.nodes);

  const ruler = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));
  /** Leaves a little room for the font of whoever opens the file. @param {string} words */
  function widthOf(words, size = 13, font = SANS) {
    ruler.font = `${size}px ${font}`;
    return ruler.measureText(words).width * 1.06;
  }

  /** @param {string} words @param {number} width @param {number} size */
  function wrap(words, width, size, font = SANS) {
    /** @type {string[]} */
    const lines = [];
    for (const word of words.split(" ").filter(Boolean)) {
      if (lines.length && widthOf(`${lines.at(-1)} ${word}`, size, font) <= width) lines[lines.length - 1] += ` ${word}`;
      else lines.push(word);
    }
    return lines;
  }

  /** Drawing programs know neither the page's fonts nor color(). @param {string} name @param {string} value */
  function portable(name, value) {
    if (name === "font-family") return /(^|,\s*)serif$/.test(value) ? SERIF : SANS;
    return value.replace(/url\("[^#"]*(#[^"]*)"\)/, "url($1)").replace(/color\(srgb (\S+) (\S+) ([^\s)]+)(?: \/ ([^)]+))?\)/, (_, r, g, b, alpha) =>
      `${alpha ? "rgba" : "rgb"}(${[r, g, b].map((part) => Math.round(255 * part)).join(", ")}${alpha ? `, ${alpha}` : ""})`);
  }

  /** Reads an element while it has the colours of the light theme, on white. @template T @param {Element} source @param {() => T} read */
  function onPaper(source, read) {
    const { style } = /** @type {HTMLElement} */ (source);
    const before = style.cssText;
    style.cssText += ";color-scheme:light;--ground:#fff;--raised:#fff;color:var(--ink)";
    try {
      return read();
    } finally {
      style.cssText = before;
    }
  }

  /**
   * Copies a part of an SVG with what the style sheets say of it as attributes, and with nothing that leads outside.
   * @param {Element} source @param {Record<string, string>} inherited @returns {Element[]}
   */
  function restyled(source, inherited) {
    const style = getComputedStyle(source);
    if (source.matches("style, script, image, foreignObject") || (style.display === "none" && source instanceof SVGGraphicsElement && !source.matches("svg, defs"))) return [];
    const copy = shape(source.matches("a") ? "g" : source.localName, {});
    for (const { name, value } of source.attributes) {
      const ofThePage = /^(class|style|role|tabindex|xmlns.*|aria-.*|data-.*|on.*)$/.test(name) || (name.endsWith("href") && (source.matches("a") || !value.startsWith("#")));
      if (!ofThePage && !value.includes("var(")) copy.setAttribute(name, value);
    }
    const passed = { ...inherited };
    for (const [name, usual] of Object.entries({ ...inherited, ...OWN })) {
      const value = style.getPropertyValue(name);
      if (value && (value !== usual || copy.hasAttribute(name))) copy.setAttribute(name, portable(name, value));
      if (value && name in passed) passed[name] = value;
    }
    for (const child of source.childNodes) {
      if (child instanceof Element) copy.append(...restyled(child, passed));
      else if (child instanceof Text) copy.append(style.textTransform === "uppercase" ? child.data.toUpperCase() : child.data);
    }
    return [copy];
  }

  /** As on the page, but never small. @param {SVGSVGElement} svg */
  function sizeOf(svg) {
    const shown = svg.getBoundingClientRect();
    const box = svg.hasAttribute("viewBox") ? svg.viewBox.baseVal : shown;
    if (svg.getAttribute("preserveAspectRatio") === "none" && shown.width) return { width: Math.max(shown.width, 420), height: shown.height };
    const width = Math.max(svg.isConnected ? Math.min(shown.width, 1200) : box.width, box === shown ? 0 : Math.min(box.width * 1.4, 420));
    return { width, height: (width * box.height) / (box.width || 1) };
  }

  /** @param {SVGSVGElement} svg @returns {Panel} */
  function inlinePanel(svg, { width, height } = sizeOf(svg)) {
    const [copy] = restyled(svg, INHERITED);
    for (const [name, value] of Object.entries({ width: Math.round(width), height: Math.round(height), overflow: "visible" })) copy.setAttribute(name, String(value));
    return { width, height, nodes: [copy] };
  }

  /** Has ECharts draw a chart again, as SVG. @param {HTMLElement} host @returns {Panel[]} */
  function echartsPanel(host) {
    const chart = typeof echarts === "undefined" ? undefined : echarts.getInstanceByDom(host);
    if (!chart) return [];
    atlas.redraw(host);
    const size = { width: chart.getWidth(), height: chart.getHeight() };
    const stage = document.body.appendChild(atlas.element("div", { class: "unseen" }));
    const twin = echarts.init(stage, null, { renderer: "svg", ...size });
    try {
      twin.setOption(chart.getOption());
      twin.getZr().flush();
      return [{ ...size, nodes: restyled(/** @type {Element} */ (stage.querySelector("svg")), INHERITED) }];
    } finally {
      twin.dispose();
      stage.remove();
    }
  }

  /** @param {Element} item */
  const lengthOf = (item) => (Number(/** @type {HTMLElement} */ (item).style.getPropertyValue("--w")) || 0) / 100;

  /** @param {Element} list */
  const itemsOf = (list) => [...list.children].map((item) => {
    const name = /** @type {Element} */ (item.cloneNode(true));
    name.querySelector("b")?.remove();
    return { name: atlas.textOf(name), value: atlas.textOf(item.querySelector("b")), length: lengthOf(item), fill: item.closest(".cold") ? SOFT : BAR };
  });

  /** @param {Element} list @returns {Panel} */
  function barsPanel(list) {
    const [items, longest] = [itemsOf(list), 220];
    const left = Math.max(0, ...items.map(({ name }) => widthOf(name))) + 10;
    const nodes = items.flatMap(({ name, value, length, fill }, i) => [
      text(name, left - 10, i * LINE + 15, { "text-anchor": "end" }),
      shape("rect", { x: left, y: i * LINE + 4, width: length * longest, height: 13, fill }),
      text(value, left + length * longest + 6, i * LINE + 15, { fill: SOFT }),
    ]);
    return { width: left + longest + 6 + Math.max(0, ...items.map(({ value }) => widthOf(value))), height: items.length * LINE, nodes };
  }

  /** @param {Element} list @returns {Panel} */
  function columnsPanel(list) {
    const [items, base] = [itemsOf(list), 170];
    const step = Math.max(30, ...items.flatMap(({ name, value }) => [widthOf(name, 11), widthOf(value, 11)])) + 10;
    const centred = { "text-anchor": "middle", "font-size": 11 };
    const nodes = items.flatMap(({ name, value, length, fill }, i) => [
      shape("rect", { x: i * step + 3, y: base - length * 150, width: step - 6, height: length * 150, fill }),
      text(value, (i + 0.5) * step, base - length * 150 - 5, centred),
      text(name, (i + 0.5) * step, base + 16, { ...centred, fill: SOFT }),
    ]);
    return { width: items.length * step, height: base + 20, nodes: [...nodes, shape("path", { d: `M0 ${base}h${Math.round(items.length * step)}`, stroke: SOFT })] };
  }

  /** A cell's text, with what is in <small> below it, or else its SVG. @param {HTMLTableCellElement} cell @returns {Panel} */
  function cellPanel(cell) {
    const svg = cell.querySelector("svg");
    if (svg) return inlinePanel(svg, { width: 260, height: svg.getBoundingClientRect().height });
    const main = /** @type {Element} */ (cell.cloneNode(true));
    main.querySelector("small")?.remove();
    const lines = [main, cell.querySelector("small")].flatMap((part, i) => wrap(atlas.textOf(part), 260, 13 - 2 * i).map((line) => ({ line, size: 13 - 2 * i })));
    const width = Math.max(0, ...lines.map(({ line, size }) => widthOf(line, size)));
    const style = { ...(cell.matches(".n") && { x: width, "text-anchor": "end" }), ...(cell.matches("thead *, [colspan]") && { "font-weight": 700 }) };
    return { width, height: 10 + 15 * lines.length, nodes: lines.map(({ line, size }, i) => text(line, 0, 17 + 15 * i, { "font-size": size, fill: size < 13 ? SOFT : INK, ...style })) };
  }

  /** A row with a length, --w, is underlined that far. @param {HTMLTableElement} table @returns {Panel} */
  function tablePanel(table) {
    const rows = [...table.rows].filter((row) => !row.hidden).map((row) => ({ row, cells: [...row.cells].map(cellPanel) }));
    const edges = [0];
    for (let column = 0; rows.some(({ cells }) => cells[column]); column++) {
      edges.push(edges[column] + MARGIN + Math.max(...rows.map(({ cells }) => cells[column]?.width ?? 0)));
    }
    const width = Math.round(Math.max(...edges) - MARGIN);
    let y = 0;
    const nodes = rows.flatMap(({ row, cells }) => {
      const top = y;
      y += Math.round(Math.max(LINE, ...cells.map((cell) => cell.height)));
      const length = Math.max(...[row, ...row.cells].map(lengthOf));
      return [
        ...cells.map((cell, column) => placed(cell, row.cells[column].matches(".n") ? edges[column + 1] - MARGIN - cell.width : edges[column], top)),
        shape("path", { d: `M0 ${y}H${width}`, stroke: row.closest("thead") ? SOFT : RULE }),
        ...(length ? [shape("rect", { x: 0, y: y - 3, width: length * width, height: 3, fill: BAR })] : []),
      ];
    });
    return { width, height: y, nodes };
  }

  /** @param {Element} picture @returns {Panel[]} */
  function panelsOf(picture) {
    if (picture instanceof SVGSVGElement) return [inlinePanel(picture)];
    if (picture instanceof HTMLTableElement) return [tablePanel(picture)];
    if (picture.matches(".chart")) return echartsPanel(/** @type {HTMLElement} */ (picture));
    return [picture.matches(".bars") ? barsPanel(picture) : columnsPanel(picture)];
  }

  /** @param {Panel} panel @param {string} label @returns {Panel} */
  const labelled = (panel, label) => (label ? {
    width: Math.max(panel.width, widthOf(label) * 1.1), height: panel.height + LINE + 4,
    nodes: [text(label, 0, 13, { "font-weight": 700 }), placed(panel, 0, LINE + 4)],
  } : panel);

  /** @param {Element} source @returns {Panel[]} */
  function panelsIn(source) {
    /** @param {string} selector */
    const matching = (selector) => (source.matches(selector) ? [source] : [...source.querySelectorAll(selector)])
      .filter((picture) => picture === source || !picture.parentElement?.closest("svg, .chart, td, th"))
      .flatMap((picture) => panelsOf(picture).map((panel) => labelled(panel, atlas.labelOf(picture, source))));
    const pictures = matching(PICTURES);
    return pictures.length ? pictures : matching("table");
  }

  /** @param {Element} source */
  const keysIn = (source) => [...source.querySelectorAll(".key")].map((key) => {
    const { backgroundColor, borderTopColor, borderTopWidth, borderTopLeftRadius } = getComputedStyle(key, "::before");
    const stroke = parseFloat(borderTopWidth) ? portable("stroke", borderTopColor) : "none";
    return { name: atlas.textOf(key), mark: { fill: portable("fill", backgroundColor), stroke, rx: parseFloat(borderTopLeftRadius) ? 5 : 0 } };
  });

  /** @param {Element} source */
  function captionIn(source) {
    const caption = /** @type {Element | undefined} */ (source.querySelector("figcaption")?.cloneNode(true));
    for (const key of caption?.querySelectorAll(".key") ?? []) key.remove();
    return source.getAttribute("data-caption") ?? atlas.textOf(caption);
  }

  atlas.drawOnPaper = (title, source, caption = captionIn(source)) => {
    const [panels, keys] = onPaper(source, () => /** @type {const} */ ([panelsIn(source), keysIn(source)]));
    for (const host of [source, ...source.querySelectorAll(".chart")]) atlas.redraw?.(/** @type {HTMLElement} */ (host));

    const widest = Math.max(0, ...panels.map((panel) => panel.width));
    const abreast = panels.length > 1 && widest <= 560 ? 2 : 1;
    const width = Math.ceil(Math.max(420, abreast * (widest + GAP) - GAP));
    /** @type {Element[]} */
    const nodes = [];
    let y = 0;
    for (const line of wrap(title, width, 20, SERIF)) nodes.push(text(line, 0, (y += 25) - 7, { "font-size": 20, "font-family": SERIF }));
    for (let first = 0; first < panels.length; first += abreast) {
      const row = panels.slice(first, first + abreast);
      y += first ? GAP : 14;
      nodes.push(...row.map((panel, i) => placed(panel, i * (widest + GAP), y)));
      y += Math.ceil(Math.max(...row.map((panel) => panel.height)));
    }
    y += 10;
    let x = width;
    for (const { name, mark } of keys) {
      if (x + 16 + widthOf(name, 12) > width) [x, y] = [0, y + 18];
      nodes.push(shape("rect", { x, y: y - 9, width: 10, height: 10, ...mark }), text(name, x + 16, y, { "font-size": 12 }));
      x += 32 + widthOf(name, 12);
    }
    for (const line of [...wrap(caption, width, 12), ...wrap(atlas.textOf(document.querySelector(".wordmark")), width, 12)]) {
      nodes.push(text(line, 0, (y += 17), { "font-size": 12, fill: SOFT }));
    }

    const size = { width: width + 2 * MARGIN, height: y + 2 * MARGIN };
    const drawing = shape("svg", { ...size, viewBox: `0 0 ${size.width} ${size.height}`, "font-family": SANS, role: "img" },
      shape("title", {}, title), shape("rect", { ...size, fill: "#fff" }), shape("g", { transform: `translate(${MARGIN} ${MARGIN})` }, ...nodes));
    // A tag may hold characters that XML forbids.
    const markup = new XMLSerializer().serializeToString(drawing).replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, " ");
    return `<?xml version="1.0" encoding="UTF-8"?>\n${markup}\n`;
  };
})();
