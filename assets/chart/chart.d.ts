declare const echarts: typeof import("echarts");

/** The site's colours and fonts in the current theme. */
interface Palette {
  ground: string;
  raised: string;
  ink: string;
  soft: string;
  dim: string;
  rule: string;
  lamp: string;
  glow: string;
  hues: string[];
  serif: string;
  sans: string;
}

interface Atlas {
  /**
   * Draws a chart, and draws it again when the theme or its size changes.
   * If ECharts did not load, it marks the figure "undrawn" and gives nothing.
   */
  chart(host: HTMLElement, options: (palette: Palette) => Record<string, any>): import("echarts").ECharts | undefined;
  /** Asks a chart for its options again, and draws it. */
  redraw(host: HTMLElement): void;
  /** The content of a tooltip. ECharts would read a string as markup. */
  tooltip(title: string, ...lines: string[]): HTMLElement;
}
