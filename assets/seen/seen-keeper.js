// Runs in seen-keeper.svg, and lends that file's storage to the local page that frames it. seen.js says why.
(() => {
  "use strict";
  // On a host, any other site could frame it.
  if (location.protocol !== "file:") return;
  addEventListener("message", ({ data: { key, text }, ports: [port] }) => {
    try {
      if (text === null) localStorage.removeItem(key);
      else if (text !== undefined) localStorage.setItem(key, text);
      port.postMessage({ text: localStorage.getItem(key), error: "" });
    } catch (error) {
      port.postMessage({ error: /** @type {Error} */ (error).name });
    }
  });
  addEventListener("storage", () => parent.postMessage("changed", "*"));
})();
