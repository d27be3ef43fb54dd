/**
 * What sets one table of films apart from another. Columns go by the `data-key` of their heads, and filters by
 * their names in the form. The rows come sorted by the column with `aria-sort`; one with `data-unsorted` has no button.
 */
interface FilmTable {
  /** The name under which a view is saved. */
  file: string;
  /** The columns that first sort from high to low. */
  highFirst: string[];
  /** The columns of words, which the box searches. The others hold numbers or grades. */
  wordy: string[];
  /** For a column of grades, those grades from low to high. */
  grades?: Record<string, string[]>;
  /** Menus for which each row lists its places, in a data attribute of the same name. */
  menus: string[];
  /** For each checkbox, the rows that it keeps. */
  checks: Record<string, (row: HTMLTableRowElement) => boolean>;
  /** A menu that says which rows the list is of. Even its empty choice may leave some out. */
  scope?: { name: string; holds(row: HTMLTableRowElement, choice: string): boolean };
  /** Cells of a saved row that are not as the table shows them. */
  saved?(row: HTMLTableRowElement): Record<string, string>;
}

interface Atlas {
  /** film-table.js: makes the page's table of films, if it has one, one to sort, filter and save. */
  filmTable(kind: FilmTable): void;
}
