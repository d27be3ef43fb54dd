// Lets the reader save a chart as an SVG on white paper, and its numbers as CSV.
//
// Name "save-chart.css save-chart.js" in the page's assets, before its own scripts, and mark what holds the chart:
//
//   <figure data-save="Its title">…</figure>
//
// The SVG shows each <svg>, ECharts .chart, .bars and .columns in the holder under the heading before it,
// or else the holder's tables; then its .key entries and its <figcaption>, or data-caption.
// The CSV is data-rows (JSON: rows of cells, the columns' names first), or else the holder's tables, or
// else its .bars and .columns, whose two columns are named by data-columns="Decade,Films".
//
// A script can call atlas.offerChart and atlas.chartSVG instead: see save-chart.d.ts.
(() => {
  "use strict";
  const { element } = atlas;

  atlas.textOf = (node) => (node?.textContent ?? "").replace(/\s+/g, " ").trim();

  atlas.labelOf = (picture, holder) => {
    for (let at = picture; at !== holder && at.parentElement; at = at.parentElement) {
      for (let before = at.previousElementSibling; before; before = before.previousElementSibling) {
        if (before.matches("h3, h4, .label")) return atlas.textOf(before);
        if (!before.matches("p")) break;
      }
    }
    return "";
  };

  atlas.chartSVG = async (title, source, caption) => {
    await atlas.run("assets/save-chart-svg.js");
    return atlas.drawOnPaper(title, source, caption);
  };

  /** A figure as a page prints it, such as "−1,204", becomes a number, and small print goes in brackets. @param {Element | null} cell */
  function valueOf(cell) {
    const whole = atlas.textOf(cell);
    const aside = atlas.textOf(cell?.querySelector(":scope > small:last-child"));
    const text = aside && aside !== whole && whole.endsWith(aside) ? `${whole.slice(0, -aside.length).trim()} (${aside})` : whole;
    return cell?.matches(".n, b") && /^[-−+]?\d[\d,]*(\.\d+)?$/.test(text) ? Number(text.replace("−", "-").replaceAll(",", "")) : text;
  }

  /** @param {HTMLElement} holder @returns {(string | number)[][]} */
  function rowsIn(holder) {
    if (holder.dataset.rows) return JSON.parse(holder.dataset.rows);
    const tableRows = [...holder.querySelectorAll("tr")];
    if (tableRows.length) return tableRows.map((row) => [...row.cells].map(valueOf));
    const lists = holder.matches(".bars, .columns") ? [holder] : [...holder.querySelectorAll(".bars, .columns")];
    const part = (/** @type {string} */ name) => (lists.length > 1 ? [name] : []);
    return [
      [...part("Part"), ...(holder.dataset.columns ?? "Name,Value").split(",")],
      ...lists.flatMap((list) => [...list.children].map((item) => {
        const name = /** @type {Element} */ (item.cloneNode(true));
        name.querySelector("b")?.remove();
        return [...part(atlas.labelOf(list, holder)), atlas.textOf(name), valueOf(item.querySelector("b"))];
      })),
    ];
  }

  /** An apostrophe keeps a spreadsheet from running text as a formula. @param {string | number} value */
  function csvCell(value) {
    if (typeof value === "number") return Number.isFinite(value) ? String(value) : "";
    const text = /^(\s*[=+\-@]|[\t\r])/.test(value) ? `'${value}` : value;
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  }

  /** @param {string} name @param {string} type @param {string} content */
  function download(name, type, content) {
    const url = URL.createObjectURL(new Blob([content], { type: `${type};charset=utf-8` }));
    element("a", { href: url, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(url), 60_000);
  }

  atlas.offerChart = (holder, { name, svg = () => atlas.chartSVG(name, holder), rows = () => rowsIn(holder) }) => {
    const stem = [...atlas.plainWords(name).join("-")].slice(0, 60).join("") || "chart";
    const trouble = element("span", { "aria-live": "polite" });
    /** @param {string} format @param {string} type @param {() => string | Promise<string>} content */
    function button(format, type, content) {
      const made = element("button", { type: "button", "data-format": format.toLowerCase(), "aria-label": `Save as ${format}: ${name}` }, `Save as ${format}`);
      made.addEventListener("click", async () => {
        trouble.textContent = "";
        try {
          download(`${stem}.${format.toLowerCase()}`, type, await content());
        } catch (error) {
          trouble.textContent = "It could not be saved. Reload the page to try again.";
          throw error;
        }
      });
      return made;
    }
    // The byte order mark tells Excel that the file is UTF-8.
    const csv = () => `\uFEFF${rows().map((row) => `${row.map(csvCell).join(",")}\r\n`).join("")}`;
    const buttons = element("div", { class: "save-chart" }, trouble, button("SVG", "image/svg+xml", svg), button("CSV", "text/csv", csv));
    if (holder.matches("ol, ul, table, .chart, [role=img]")) holder.after(buttons);
    else holder.append(buttons);
  };

  for (const holder of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll("[data-save]"))) {
    atlas.offerChart(holder, { name: holder.dataset.save || document.title });
  }
})();
