// Runs in the head of every page, so that the theme is set before anything is drawn.
// Data comes as scripts, because a page opened from file:// may not fetch.
(() => {
  "use strict";
  const page = document.documentElement;
  const self = /** @type {HTMLScriptElement} */ (document.currentScript);
  /** @type {Map<string, Promise<void>>} */
  const running = new Map();
  /** @type {Map<string, unknown>} */
  const provided = new Map();

  /** @type {Record<string, string>} */
  const spelledOut = { ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ð: "d", þ: "th", ı: "i", ς: "σ" };

  window.atlas = /** @type {Atlas} */ ({
    root: new URL("..", self.src).href,
    run(path) {
      const done = running.get(path) ?? new Promise((resolve, reject) => {
        const script = atlas.element("script", { src: atlas.root + path });
        script.onload = () => resolve(undefined);
        script.onerror = () => {
          running.delete(path);
          reject(new Error(`${path} did not load`));
        };
        document.head.append(script);
      });
      running.set(path, done);
      return done;
    },
    load: (path) => atlas.run(path).then(() => provided.get(path)),
    provide(path, value) {
      provided.set(path, value);
    },
    element(tag, attributes = {}, ...children) {
      const element = document.createElement(tag);
      for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
      element.append(...children);
      return element;
    },
    plain: (text) => text.normalize("NFKD").toLowerCase()
      .replace(/\p{Variation_Selector}/gu, "")
      .replace(/(^|[^\p{L}\p{M}]|[\p{Script=Latin}\p{Script=Greek}])\p{M}+/gu, "$1")
      .replace(/[ßæœøłđðþıς]/g, (letter) => spelledOut[letter]),
    plainWords: (text) => atlas.plain(text)
      .replace(/&/g, " and ")
      .replace(/\p{Script=Han}/gu, " $& ")
      .replace(/(^|[^\p{L}\p{M}\p{N}'’`])(['’`]*[ld])['’`]/gu, "$1$2 ")
      .replace(/['’`]/g, "")
      .split(/[^\p{L}\p{M}\p{N}]+/u)
      .filter(Boolean),
    readState: () => new URLSearchParams(location.hash.includes("=") ? location.hash.slice(1) : ""),
    writeState(state) {
      const query = new URLSearchParams(Object.entries(state).filter(([, value]) => value !== "")).toString();
      history.replaceState(null, "", location.pathname + location.search + (query && `#${query}`));
    },
  });
  page.classList.add("js");

  const systemIsLight = matchMedia("(prefers-color-scheme: light)");
  const isLight = () => (page.dataset.theme ? page.dataset.theme === "light" : systemIsLight.matches);
  const announceTheme = () => document.dispatchEvent(new Event("themechange"));
  systemIsLight.addEventListener("change", announceTheme);

  /**
   * Where storage is blocked, the choice of theme lasts for this page only.
   * @param {(storage: Storage) => void} use
   */
  function withStorage(use) {
    try {
      use(localStorage);
    } catch (error) {
      if (!(error instanceof DOMException)) throw error;
    }
  }
  withStorage((storage) => {
    const theme = storage.getItem("atlas-theme");
    if (theme) page.dataset.theme = theme;
  });

  function addThemeButton() {
    const button = atlas.element("button", { type: "button", class: "theme" });
    const label = () => (button.textContent = isLight() ? "Dark theme" : "Light theme");
    button.addEventListener("click", () => {
      const theme = (page.dataset.theme = isLight() ? "dark" : "light");
      withStorage((storage) => storage.setItem("atlas-theme", theme));
      announceTheme();
    });
    document.addEventListener("themechange", label);
    label();
    document.querySelector("footer")?.append(button);
  }

  // The search costs a page nothing until it is first used. "/" leads to the page's last box, its most prominent.
  function armSearch() {
    const forms = [...document.querySelectorAll("form.search")];
    for (const form of forms) {
      form.addEventListener("submit", (event) => {
        event.preventDefault();
        form.setAttribute("data-submitted", ""); // for search.js, if it is still on its way
      });
      for (const use of ["focusin", "input"]) form.addEventListener(use, () => atlas.run("assets/search.js"));
    }
    document.addEventListener("keydown", (event) => {
      const typing = event.target instanceof Element && event.target.closest("input, select, textarea");
      if (event.key !== "/" || typing || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      forms.at(-1)?.querySelector("input")?.focus();
    });
  }

  document.addEventListener("DOMContentLoaded", () => {
    addThemeButton();
    armSearch();
  });
})();
