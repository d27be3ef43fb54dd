// Remembers the reader's films in localStorage. seen.d.ts describes atlas.seen.
(() => {
  "use strict";
  const key = "atlas-seen";
  /** @type {(value: unknown) => any[]} */
  const list = (value) => (Array.isArray(value) ? value : []);
  /** @type {SeenRecord} */
  let record = { films: [], ticked: [], wanted: [] };
  /** @type {string | null} */
  let held = null;

  /** @param {string | null} text */
  function hold(text) {
    if (text === held) return;
    held = text;
    let stored;
    try {
      stored = JSON.parse(text ?? "{}");
    } catch {
      // A damaged record counts as none.
    }
    record = { films: list(stored?.films).filter((film) => list(film).length), ticked: list(stored?.ticked), wanted: list(stored?.wanted), source: stored?.source };
    dispatchEvent(new Event("atlas:seen"));
  }

  /** @typedef {(text?: string | null) => Promise<string>} Store Writes, or reads if given nothing. It gives an error's name, or "". */

  /** @type {Store} */
  async function own(text) {
    try {
      if (text === undefined) hold(localStorage.getItem(key));
      else if (text === null) localStorage.removeItem(key);
      else localStorage.setItem(key, text);
      return "";
    } catch (error) {
      return /** @type {Error} */ (error).name;
    }
  }

  /**
   * Firefox gives each local file a storage of its own, so there all pages use that of one file, in a frame.
   * @returns {Store}
   */
  function framed() {
    const frame = atlas.element("iframe", { src: `${atlas.root}assets/seen-keeper.svg`, hidden: "" });
    const loaded = new Promise((resolve) => (frame.onload = resolve));
    document.documentElement.append(frame);
    addEventListener("message", (event) => event.source === frame.contentWindow && store());
    return (text) => loaded.then(() => new Promise((resolve) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = ({ data }) => {
        if (text === undefined && !data.error) hold(data.text);
        resolve(data.error);
      };
      frame.contentWindow?.postMessage({ key, text }, "*", [port2]);
    }));
  }

  const store = location.protocol === "file:" && navigator.userAgent.includes("Firefox") ? framed() : own;
  atlas.seen = {
    ready: store().then(() => {}),
    ids: () => new Set([...record.films.map(([id]) => id), ...record.ticked]),
    read: () => record,
    async save(next) {
      const text = next && JSON.stringify(next);
      await atlas.seen.ready;
      hold(text);
      const error = await store(text);
      if (!error || !next) return "";
      return `This browser${error.startsWith("Quota") ? "’s storage is full" : " blocks storage"}, so this will be forgotten when you leave the page.`;
    },
    async mark(id, seen) {
      await atlas.seen.ready;
      const ticked = record.ticked.filter((other) => other !== id);
      return atlas.seen.save(seen ? { ...record, ticked: [...ticked, id] } : { ...record, ticked, films: record.films.filter(([other]) => other !== id) });
    },
  };
  addEventListener("storage", () => store());
  addEventListener("pageshow", (event) => event.persisted && store());
})();
