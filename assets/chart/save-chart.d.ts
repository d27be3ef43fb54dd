/** A chart that the reader can save. What is left out is read from its holder, as for `data-save`. */
interface SaveableChart {
  /** Its title, which also names its files. */
  name: string;
  /** A whole SVG file, such as `atlas.chartSVG` gives. */
  svg?: () => string | Promise<string>;
  /** Its numbers, with the columns' names first. */
  rows?: () => (string | number)[][];
}

interface Atlas {
  /** Adds "Save as SVG" and "Save as CSV" buttons at the end of holder, or after it if it cannot hold them. */
  offerChart(holder: HTMLElement, chart: SaveableChart): void;
  /**
   * An SVG file of the pictures in source, or of source itself, on white paper under a title.
   * An `<svg>` that is not in the page is taken as it is, and needs a viewBox.
   */
  chartSVG(title: string, source: Element, caption?: string): Promise<string>;
  /** The text of an element as it reads, with each run of spaces as one. */
  textOf(element: Element | null | undefined): string;
  /** The heading that stands before a picture within holder, or "". */
  labelOf(picture: Element, holder: Element): string;
  /** The work of chartSVG. It is there once save-chart-svg.js has run. */
  drawOnPaper(title: string, source: Element, caption?: string): string;
}
