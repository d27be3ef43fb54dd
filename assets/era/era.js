// Dresses the two charts of an era's page in the site's colours.
(() => {
  "use strict";
  const figure = document.querySelector(".standings");
  if (!figure) return;

  /** @typedef {(option: Record<string, any>, palette: Palette, width: number) => Record<string, any>} Dress */

  /** @type {Dress} */
  const shares = (option, palette, width) => ({
    ...option,
    grid: { left: Math.min(140, width * 0.34), right: 38, top: 34, bottom: 0, outerBoundsMode: "none" },
    legend: { top: 0, right: 0, selectedMode: false, itemWidth: 14, itemHeight: 9, textStyle: { color: palette.soft } },
    tooltip: { formatter: (/** @type {any} */ item) => atlas.tooltip(item.name, `${item.seriesName}: on ${item.value}% of films`) },
    yAxis: {
      ...option.yAxis[0],
      axisLine: { lineStyle: { color: palette.dim } }, axisTick: { show: false },
      axisLabel: { interval: 0, color: palette.ink, fontSize: 13, width: Math.min(130, width * 0.34 - 10), overflow: "truncate" },
    },
    series: option.series.map((/** @type {Record<string, any>} */ series, /** @type {number} */ side) => ({
      ...series,
      barGap: "30%", barCategoryGap: "38%", barMaxWidth: 12,
      // The first period is drawn hollow, so that colour is not the only sign.
      itemStyle: side ? { color: palette.glow } : { color: palette.ground, borderColor: palette.soft, borderWidth: 1 },
      label: { ...series.label, color: side ? palette.lamp : palette.soft, fontSize: 11, formatter: (/** @type {any} */ item) => `${Math.round(item.value)}%` },
    })),
  });

  /** @type {Dress} */
  const ranks = (option, palette, width) => {
    const room = Math.min(150, width * 0.36);
    return {
      ...option,
      grid: { left: room, right: room, top: 34, bottom: 0, outerBoundsMode: "none" },
      tooltip: { formatter: (/** @type {any} */ item) => atlas.tooltip(item.seriesName, `${option.xAxis[0].data[item.dataIndex]}: rank ${item.name}`) },
      xAxis: {
        ...option.xAxis[0], position: "top", boundaryGap: false, axisLine: { show: false }, axisTick: { show: false },
        splitLine: { show: true, lineStyle: { color: palette.rule } }, axisLabel: { interval: 0, color: palette.soft, margin: 18 },
      },
      series: option.series.map((/** @type {Record<string, any>} */ series) => {
        const rose = series.data[1].value < series.data[0].value;
        const colour = rose ? palette.glow : palette.dim;
        return {
          ...series, symbol: "circle", symbolSize: 8, itemStyle: { color: colour }, lineStyle: { color: colour, width: rose ? 2 : 1.25 },
          emphasis: { focus: "series" },
          data: series.data.map((/** @type {{name: string}} */ point, /** @type {number} */ side) => ({
            ...point,
            label: {
              show: true, position: side ? "right" : "left", color: palette.ink, fontSize: 13,
              formatter: () => {
                const most = Math.floor((room - 34) / 6.4);
                const name = series.name.length > most ? `${series.name.slice(0, most - 1)}…` : series.name;
                return side ? `${point.name}  ${name}` : `${name}  ${point.name}`;
              },
            },
          })),
        };
      }),
    };
  };

  const pages = new Map([...figure.querySelectorAll("a")].map((link) => [link.textContent, link.href]));
  for (const host of /** @type {NodeListOf<HTMLElement>} */ (figure.querySelectorAll(".chart"))) {
    const option = JSON.parse(host.textContent ?? "");
    const dress = host.dataset.chart === "ranks" ? ranks : shares;
    const drawn = atlas.chart(host, (palette) => dress(option, palette, host.clientWidth));
    if (!drawn) return;
    drawn.on("click", (item) => {
      location.href = pages.get((dress === ranks ? item.seriesName : item.name) ?? "") ?? location.href;
    });
  }
  figure.querySelector("details")?.removeAttribute("open");
})();
