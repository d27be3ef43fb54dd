/** The limits on the ratio and on the three distances, or a film's measures in the same order. */
type LabFour = number[];

/** What the page says of its build. */
interface LabSetup {
  theta: LabFour;
  paper: LabFour;
  /** The measures that must not be rounded, because theta has more than six decimals. */
  exacts: { film: number; test: number; value: number }[];
  minTags: number;
  shards: number;
  testNames: string[];
  words: { Genre: string; One: string; Many: string; Like: string; Labeller: string };
  /** The verdicts, with a {name} where a film's own value goes. */
  phrases: Record<"accepted" | "rejected" | "nearMiss" | "tooFewTags" | "tooLittle" | "close" | "unrelated" | "justMisses" | "twins", string> &
    Record<"fails" | "atLimit" | "pastLimit", string[]>;
  /** How far past its limits, as a part of each, a rejected film may be and still have come close. */
  nearMiss: number;
  shownBonds: number;
  gauges: { from: number; to: number; below: number; above: number }[];
}

/** lab/judged.js: the films that the tests decide, the highest score first. */
interface LabJudged {
  ids: number[];
  titles: string[];
  years: number[];
  scores: number[];
  /** For each test, the measures rounded down; -1 for an infinite one. */
  millionths: number[][];
}

/** An entry of lab/films-N.js. */
interface LabFilm {
  id: number;
  title: string;
  year?: number;
  labelled?: boolean;
  tags: number[];
  /** By tag, where the film was given another spelling than the label. */
  spellings?: Record<number, string>;
}

/** lab/model.js */
interface LabModel {
  tags: { key: string; label: string; films: number }[];
  groups: { tags: number[]; rarity: number; slug: string }[];
  core: LabFilm[];
}

/** A group that two films share, the tag that stands for it, and its part of their cosine. */
interface LabBond {
  group: number;
  tag: number;
  share: number;
}

interface LabMatch {
  measures: LabFour;
  nearest: { film: LabFilm; distance: number; bonds: LabBond[] }[];
}

interface LabMethod {
  groupOf: number[];
  /** Finds the nearest core films, leaving out the one with the given id. */
  match(tags: number[], self?: number): LabMatch;
}

/** One of the two tools. Each keeps its own keys of the address. */
interface LabTool {
  restore(state: URLSearchParams): void | Promise<void>;
  state(): Record<string, string>;
}

interface LabThresholds extends LabTool {
  theta(): LabFour;
}

interface LabOwnFilm extends LabTool {
  /** Judges again, after the thresholds have moved. */
  refresh(): void;
}

interface LabSlider {
  /** Shows the limit, and the films by the tests that each fails, a bit a test. */
  show(limit: number, failures: Uint8Array): void;
}

/** The judged films by one test: all of them, those that pass the other tests, and those that pass all four. */
interface LabHistogram {
  from: number;
  to: number;
  limit: number;
  counts: Uint32Array[];
  /** A path for each of counts, one unit high and one wide for each bin. */
  outlines: string[];
}

interface Lab {
  /** What each slider shows now. */
  histograms?: (() => LabHistogram)[];
  // lab-method.js
  unrelated: number;
  limits(theta: LabFour): LabFour;
  status(match: LabMatch, tags: number, minTags: number, theta: LabFour): "noirish" | "rejected" | "too-few-tags";
  method(model: LabModel): LabMethod;

  // lab-parts.js
  setup: LabSetup;
  part(id: string): HTMLElement;
  count(n: number, one: string, many?: string): string;
  limit(value: number): string;
  same(a: number[], b: number[]): boolean;
  imdbID(id: number): string;
  filmLink(id: number, title: string): HTMLAnchorElement;

  // lab-sliders.js
  /** Reads a threshold to six decimals, or to all that the build's own has. NaN if it is none. */
  parseLimit(text: string, test: number): number;
  slider(test: number, values: Float64Array, move: (limit: number) => void): LabSlider;

  // lab-thresholds.js
  thresholds(judged: LabJudged, changed: () => void): LabThresholds;

  // lab-picker.js
  picker(model: LabModel, isChosen: (tag: number) => boolean, choose: (tag: number) => void): void;

  // lab-verdict.js
  showVerdict(model: LabModel, match: LabMatch, tags: number, theta: LabFour): void;

  // lab-film.js
  ownFilm(model: LabModel, theta: () => LabFour, changed: () => void): LabOwnFilm;
}

interface Atlas {
  lab: Lab;
}
