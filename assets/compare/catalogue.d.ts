/** compare/head.js, as the Go package catalogue writes it. */
interface CatalogueHead {
  words: { Genre: string; Is: string; One: string; Many: string; Labeller: string };
  /** By answer. */
  stamps: string[];
  styles: { name: string; href: string }[];
  pieces: number;
  terms: string[];
  /** For each term that is a second spelling, its number and that of the trait's first. */
  respelled: [number, number][];
  genres: number[];
  /** The records of the surest accepted films, the surest first. */
  core: string[];
}

interface FilmTrait {
  trait: number;
  /** As this film was given it. */
  spelling: string;
  weight: number;
  isGenre: boolean;
}

interface AtlasFilm {
  id: string;
  title: string;
  others: string[];
  year: number;
  answer: "unknown" | "no" | "maybe" | "yes" | "canon";
  /** Whether the answer is yes or canon. */
  accepted: boolean;
  stamp: string;
  /** From 0 to 1, on a logarithmic scale. */
  fame: number;
  style?: CatalogueHead["styles"][number];
  directors: string[];
  countries: string[];
  /** The heaviest first. */
  traits: FilmTrait[];
}

interface Catalogue {
  words: CatalogueHead["words"];
  styles: CatalogueHead["styles"];
  core: AtlasFilm[];
  /** Loads films, and leaves out the ids that the atlas lacks. */
  fetch(ids: string[]): Promise<AtlasFilm[]>;
  all(): Promise<AtlasFilm[]>;
  /** A film that is loaded. */
  get(id: string): AtlasFilm | undefined;
}

interface Atlas {
  /** catalogue.js */
  openCatalogue(): Promise<Catalogue>;
  /** likeness.js */
  likeness: {
    /** Gives a function for how like a film each of the pool is, from 0 to about 1. */
    among(pool: AtlasFilm[]): (film: AtlasFilm) => Float32Array;
    /** What both films have, by its part in their likeness, with each film's own spelling. */
    shared(a: AtlasFilm, b: AtlasFilm): { a: FilmTrait; b: FilmTrait; part: number }[];
  };
  /** film-words.js */
  say: {
    count(n: number, one: string, many?: string): string;
    series(words: string[]): string;
    /** Up to n traits that are no genres, less those that repeat another. */
    distinct(traits: FilmTrait[], n: number): FilmTrait[];
    /** Up to n traits that have no word in common, as a series in quotation marks. */
    quoted(traits: FilmTrait[], n: number): string;
    /** A film's year and first director. */
    details(film: AtlasFilm): string;
    link(film: AtlasFilm): HTMLAnchorElement;
    /** A sentence on what two films have in common, in the second's spelling, or "". */
    bond(a: AtlasFilm, b: AtlasFilm): string;
  };
  /** compare-chain.js: the films of the pool that lead from a to b, or none if there is no way. */
  chain(a: AtlasFilm, b: AtlasFilm, pool: AtlasFilm[]): AtlasFilm[];
  /** compare-report.js */
  comparison(catalogue: Catalogue): {
    card(film: AtlasFilm): HTMLElement[];
    /** Films to compare with one. */
    partners(film: AtlasFilm, hrefOf: (id: string) => string): HTMLElement[];
    between(a: AtlasFilm, b: AtlasFilm): HTMLElement[];
  };
  /** compare-choose.js: makes a form offer films as they are typed, as links. */
  offerFilms(form: HTMLFormElement, hrefOf: (id: string) => string): void;
}
