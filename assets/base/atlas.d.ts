/** What the scripts of a page share. site.js makes it, and other scripts may add to it. */
interface Atlas {
  /** The address of the site's top folder, with a final slash. */
  root: string;
  /** Runs a script of the site once, given its path from the root. */
  run(path: string): Promise<void>;
  /** Loads a data script of the site once, and gives the value that it provides. */
  load(path: string): Promise<any>;
  /** Called by a data script with its own path and its value. */
  provide(path: string, value: unknown): void;
  /** Makes an element. Strings become text, never markup. */
  element<K extends keyof HTMLElementTagNameMap>(
    tag: K,
    attributes?: Record<string, string>,
    ...children: (Node | string)[]
  ): HTMLElementTagNameMap[K];
  /** Text in lower case and without Latin or Greek accents, exactly as fold.Letters gives it in Go. */
  plain(text: string): string;
  /** The words of the plain text, as fold.Words gives them in Go. A text of signs alone has none. */
  plainWords(text: string): string[];
  /** The view's state, which lives in the address after "#". */
  readState(): URLSearchParams;
  /** Replaces the view's state. Empty values are left out. */
  writeState(state: Record<string, string>): void;
}

interface Window {
  atlas: Atlas;
}

declare const atlas: Atlas;
