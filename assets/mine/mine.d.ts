/** An article, as the Go package title has it. */
interface ArticleRule {
  text: string;
  word: string;
  english?: boolean;
  rare?: boolean;
}

interface TitleEntry {
  title: string;
  others: string[];
  /** 0 if unknown. */
  year: number;
}

interface ZipEntry {
  path: string;
  open(): Promise<Blob>;
}

interface ExportRow {
  /** "" if the row has none. */
  id: string;
  title: string;
  year: number;
  /** From 1 to 10, or 0. */
  rating: number;
  /** False for a series, a game and the like. */
  isFilm: boolean;
}

/** mine/facts.js, as the Go package mine writes it. Styles and decades count accepted films. */
interface MineFacts {
  articles: ArticleRule[];
  films: number;
  canon: number;
  accepted: number;
  styles: number[];
  decades: Record<string, number>;
  wellKnown: { films: number; accepted: number };
}

interface SeenFilm {
  film: AtlasFilm;
  /** From 1 to 10, or 0. */
  rating: number;
}

interface FilmPick {
  film: AtlasFilm;
  /** The reader's film that speaks most for it, if any does. */
  because?: SeenFilm;
  wanted: boolean;
}

interface Atlas {
  /** title-parse.js */
  titleParser(articles: ArticleRule[]): { tidy(text: string): string; parse(listed: string): TitleEntry };
  /** title-match.js: gives a function for the places in films of those that a title and a year (or 0) could mean. */
  titleFinder(films: TitleEntry[], articles: ArticleRule[]): (text: string, year: number) => number[];
  /** mine-import.js: what is wrong with a file, in words for the reader. */
  Refusal: new (message: string, options?: ErrorOptions) => Error;
  /** mine-import.js */
  importFilms(files: File[]): Promise<Omit<SeenRecord, "ticked">>;
  /** mine-zip.js: lists a zip, of which no more than mostBytes in all can be unpacked. */
  openZip(zip: Blob, mostBytes: number): Promise<ZipEntry[]>;
  /** mine-table.js */
  readFilmTable(bytes: ArrayBuffer): { rows: ExportRow[]; stars: boolean };
  /** mine-picks.js: chooses up to count films of the pool, which holds unseen films, the surest first. */
  pickFilms(seen: SeenFilm[], wanted: Set<string>, pool: AtlasFilm[], count: number): FilmPick[];
  /** mine-report.js */
  mineReport(catalogue: Catalogue, facts: MineFacts, seen: SeenFilm[], record: SeenRecord): {
    summary(): (Node | string)[];
    figures(): HTMLElement[];
    styles(): MineProgress[];
    decades(): MineProgress[];
    pick(pick: FilmPick): HTMLElement;
    source(): string;
  };
}

interface MineProgress {
  name: string;
  href?: string;
  seen: number;
  of: number;
}
