/** All that the site remembers of a reader. Films are IMDb ids, such as "tt0022100". */
interface SeenRecord {
  /** The films of an export, each with its rating from 1 to 10, or 0. */
  films: [id: string, rating: number][];
  /** The films ticked on their pages. */
  ticked: string[];
  /** The watchlist, which is not seen. */
  wanted: string[];
  /** What mine.html says of the export. */
  source?: SeenSource;
}

interface SeenSource {
  name: string;
  /** Whether its ratings were given in stars. */
  stars: boolean;
  /** Whether it is a list whose name does not say if its films were seen. */
  mayBeWatchlist: boolean;
  /** How many of its rows were series, games and the like. */
  others: number;
  /** How many films matched nothing, and the first of them. */
  missed: number;
  missedNames: string[];
}

interface Atlas {
  /** seen.js, which fires "atlas:seen" on window at each change. */
  seen: {
    /** Settles once the record is read. That is at once, but for Firefox on file://. */
    ready: Promise<void>;
    ids(): Set<string>;
    read(): SeenRecord;
    /** Replaces the record, or forgets it. It gives a sentence for the reader if the browser would not keep it, or else "". */
    save(record: SeenRecord | null): Promise<string>;
    /** Ticks or unticks a film, and answers as save does. */
    mark(id: string, seen: boolean): Promise<string>;
  };
}
