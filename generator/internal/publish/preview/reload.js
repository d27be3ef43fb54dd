// Reloads a previewed page as soon as the site has changed. The server holds
// each request until then, and a hidden page gives its connection up.
"use strict";
{
  const shown = document.currentScript?.dataset.build;
  let request = new AbortController();
  const listen = async () => {
    request.abort();
    request = new AbortController();
    const { signal } = request;
    while (!document.hidden && !signal.aborted) {
      const latest = await fetch(`/.preview/build?shown=${shown}`, { signal }).then((response) => (response.ok ? response.text() : shown), () => shown);
      if (latest !== shown) {
        location.reload();
        return;
      }
      await new Promise((resume) => setTimeout(resume, 1000)); // the server is away
    }
  };
  document.addEventListener("visibilitychange", listen);
  listen();
}
