// Reads a catalogue's title as Parse does in the Go package title, whose comments give the reasons.
atlas.titleParser = (articles) => {
  "use strict";
  const alsoKnownAs = /^(?:a\.k\.a\.? *:? *|aka:? +|a\/k\/a +)/i;
  const bareAlias = /([^:]) (?:AKA|aka|[aA]\.[kK]\.[aA]\.?) (.+)/;
  const yearNote = /^(?:TV Movie |TV |Video )?(\d{4})(?: *[-–] *(?:\d{2}|\d{4})?|\/[IVX]+|(?: \p{L}+)? film)?$/u;
  const sequel = /^(?:(?:Or|And|Of|But|At [Tt]he|Live (?:[Ii]n|[Aa]t)|Parts?|Vol\.|Volume|Chapter|Episode)[ ,:.]|A Film$|.* (?:Version|Edition)$|Director['’]s Cut$)/;
  const colours = ["Black", "Blue", "Green", "Red", "White", "Yellow"];
  /** @type {Record<string, string>} */
  const entities = { amp: "&", quot: '"', apos: "'" };

  /** @param {string} name */
  function unescaped(name) {
    const code = Number(name.replace("#", "0"));
    return entities[name] ?? (code > 0 && code <= 0x10ffff ? String.fromCodePoint(code) : "\ufffd");
  }

  /** @param {string} text */
  function tidy(text) {
    const title = text.replace(/&(#\d+|#x[\da-fA-F]+|amp|quot|apos);/g, (_, name) => unescaped(name)).normalize("NFC").replace(/\s+/g, " ").trim();
    return title.endsWith("))") && title.split(")").length > title.split("(").length ? title.slice(0, -1) : title;
  }

  /** @param {string} note */
  function yearOf(note) {
    const year = Number(yearNote.exec(note)?.[1]);
    return year >= 1000 ? year : 0;
  }

  /** @param {string} title */
  function cutLastNote(title) {
    if (!title.endsWith(")")) return undefined;
    for (let i = title.length - 1, depth = 0; i > 0; i--) {
      if (title[i] === ")") depth++;
      if (title[i] === "(") depth--;
      if (depth > 0) continue;
      const note = title.slice(i + 1, -1).trim();
      return " )".includes(title[i - 1]) || yearOf(note) ? { before: title.slice(0, i).trim(), note } : undefined;
    }
    return undefined;
  }

  /** @param {string} word */
  function movedArticle(word) {
    const text = word.toLowerCase().replaceAll("’", "'"), article = articles.find((a) => a.text === text);
    if (!article || text === "the") return article;
    const isCapitals = word.slice(1) !== word.slice(1).toLowerCase(), isSmall = word === word.toLowerCase() && text !== "'t";
    return isCapitals || (isSmall && (article.english || article.rare)) ? undefined : article;
  }

  /**
   * @param {string} listed
   * @param {boolean} foreign
   */
  function articleFirst(listed, foreign) {
    let title = listed.replace(/^L' /, "L'");
    if (!title.includes(",")) return title;
    title = title.replace(/[, ]+$/, "") || title;
    for (const end of [title.length, title.indexOf(": "), title.indexOf(" - "), title.indexOf(" (")]) {
      const comma = title.slice(0, Math.max(end, 0)).lastIndexOf(",");
      if (comma <= 0) continue;
      const stem = title.slice(0, comma).trim(), word = title.slice(comma + 1, end).trim(), article = movedArticle(word);
      if (!article || (article.english && !foreign && stem.includes(",")) || (title[comma + 1] !== " " && article.text !== "the")) continue;
      const start = word[0].toUpperCase() + word.slice(1) + (/\p{L}$/u.test(word) ? " " : "");
      return (article.text === "the" && stem.startsWith(start) ? "" : start) + stem + title.slice(end);
    }
    return title;
  }

  /**
   * @param {string} before
   * @param {string} note
   * @param {boolean} followed
   */
  function otherTitle(before, note, followed) {
    if (alsoKnownAs.test(note)) return articleFirst(note.replace(alsoKnownAs, ""), true);
    const title = articleFirst(note, true), last = before.slice(before.lastIndexOf(" ") + 1).replace(/[,:.]+$/, "");
    const goesOn = !title || (/^\p{Ll}/u.test(title) && !/^(?:the|le|la|les|el|il)(?: |$)/.test(title))
      || last === "or" || last === "and" || (last === "Or" && /[,:;]/.test(before))
      || (followed && colours.includes(title))
      || (sequel.test(title) && !title.startsWith("And Then "));
    return goesOn ? undefined : title;
  }

  /** @param {string} listed */
  function parse(listed) {
    let rest = tidy(listed), year = 0;
    const others = [];
    for (let cut; (cut = cutLastNote(rest)); rest = cut.before) {
      const noted = yearOf(cut.note);
      if (noted && (!year || year === noted)) {
        year = noted;
        continue;
      }
      const other = otherTitle(cut.before, cut.note, others.length > 0);
      if (other !== undefined) others.push(other);
      else if (cut.note !== "film" && cut.note !== "TV") break;
    }
    const alias = /ka |KA |\.k\.a|\.K\.A/.test(rest) && bareAlias.exec(rest);
    if (alias && !rest.slice(0, alias.index + 1).includes("(")) {
      rest = rest.slice(0, alias.index + 1);
      others.push(articleFirst(alias[2], true));
    }
    const title = articleFirst(rest, false);
    return { title, year, others: [...new Set(others.reverse())].filter((other) => other && other !== title) };
  }

  return { tidy, parse };
};
