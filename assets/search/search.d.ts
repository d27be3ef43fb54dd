interface SearchKind {
  label: string;
  prefix: string;
  lit: boolean;
  film: boolean;
}

/** search/head.js, as the Go package search writes it. */
interface SearchHead {
  coverage: string;
  kinds: SearchKind[];
  famous: string[];
  articles: string[];
  common: string[];
  entries: string[];
  spellings: string[];
}

/** A name or a query, taken apart. */
interface SearchPhrase {
  words: string[];
  /** The words run together. */
  full: string;
  /** The same, without a leading article. */
  bare: string;
  /** A name without its combining marks, if it has any. Arabic and Hebrew are mostly typed so. */
  unmarked?: SearchPhrase;
}

/** One way to understand a query. */
interface SearchReading extends SearchPhrase {
  /** The words that a name must have: all but the articles. */
  needed: string[];
  /** A year or its first digits, or "". */
  year: string;
}

interface SearchEntry {
  kind: SearchKind;
  path: string;
  fame: number;
  year: string;
  score: string;
  note: string;
  names: string[];
  phrases: SearchPhrase[];
}

/** What a query is of a name: all of it, its first words, any start of it, or some of its words. */
type SearchMatch = "whole" | "firstWords" | "start" | "words" | "wholeWithTypo" | "startWithTypo" | "wordsWithTypo";

interface SearchHit {
  entry: SearchEntry;
  /** The name that matched. */
  name: string;
  match: SearchMatch;
  rank: number;
}

interface Atlas {
  /** search-words.js: the words of a text, in lower case and without accents. */
  words(text: string): string[];
  /** search-match.js */
  matcher(articles: string[]): {
    phrase(text: string): SearchPhrase;
    readings(query: string): SearchReading[];
    /** The entries that match, the best first. */
    rank(entries: Iterable<SearchEntry>, readings: SearchReading[]): SearchHit[];
    /** Whether one typo at most parts typed from text or, if open, from a start of it. */
    near(typed: string, text: string, open: boolean): boolean;
  };
  /** search-index.js: all matches in the pieces that a query leads to, the best first. */
  find(query: string): Promise<{ hits: SearchHit[]; coverage: string }>;
}
