// Reloads a previewed page once the site has been built again.
"use strict";
{
  const shown = document.currentScript?.dataset.build;
  setInterval(async () => {
    if (document.hidden) return;
    const response = await fetch("/.preview/build").catch(() => null);
    if (response?.ok && (await response.text()) !== shown) location.reload();
  }, 500);
}
