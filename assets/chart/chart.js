// What all ECharts charts share. Their options come from the build; the colours
// are added here, since they change with the theme.
(() => {
  "use strict";

  /** @param {HTMLElement} host @returns {Palette} */
  function paletteOf(host) {
    const probe = host.appendChild(atlas.element("span"));
    /** @param {string} name */
    const colour = (name) => {
      probe.style.color = `var(--${name})`;
      return getComputedStyle(probe).color;
    };
    const style = getComputedStyle(host);
    const palette = {
      ground: colour("ground"), raised: colour("raised"), ink: colour("ink"), soft: colour("soft"),
      dim: colour("dim"), rule: colour("rule"), lamp: colour("lamp"), glow: colour("glow"),
      hues: [0, 1, 2, 3, 4, 5, 6].map((i) => colour(`hue-${i}`)),
      serif: style.getPropertyValue("--serif"), sans: style.getPropertyValue("--sans"),
    };
    probe.remove();
    return palette;
  }

  /** @type {WeakMap<HTMLElement, () => void>} */
  const draws = new WeakMap();
  atlas.redraw = (host) => draws.get(host)?.();

  atlas.chart = (host, options) => {
    if (typeof echarts === "undefined") {
      host.closest("figure")?.classList.add("undrawn");
      return undefined;
    }
    const chart = echarts.init(host);
    const draw = () => {
      const palette = paletteOf(host);
      const own = options(palette);
      chart.setOption({
        animation: false,
        textStyle: { fontFamily: palette.sans, color: palette.ink },
        ...own,
        tooltip: {
          confine: true, backgroundColor: palette.raised, borderColor: palette.dim,
          textStyle: { color: palette.ink }, ...own.tooltip,
        },
      }, true);
    };
    draw();
    draws.set(host, draw);
    document.addEventListener("themechange", draw);
    let size = `${host.clientWidth} ${host.clientHeight}`;
    new ResizeObserver(() => {
      const now = `${host.clientWidth} ${host.clientHeight}`;
      if (now === size) return;
      size = now;
      chart.resize();
      draw();
    }).observe(host);
    return chart;
  };

  atlas.tooltip = (title, ...lines) => atlas.element("div", { class: "tooltip" },
    atlas.element("b", {}, title), ...lines.map((line) => atlas.element("div", {}, line)));
})();
