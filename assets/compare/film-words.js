// The phrases in which compare.html and mine.html speak of films.
atlas.say = {
  count: (n, one, many = `${one}s`) => `${n.toLocaleString("en")} ${n === 1 ? one : many}`,
  series: (words) => (words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} and ${words.at(-1)}`),
  distinct: (traits, n) => traits.reduce((kept, next) => {
    const repeats = kept.some(({ spelling }) => spelling.includes(next.spelling) || next.spelling.includes(spelling));
    return next.isGenre || repeats || kept.length === n ? kept : [...kept, next];
  }, /** @type {FilmTrait[]} */ ([])),
  quoted(traits, n) {
    const phrases = atlas.say.distinct(traits, Infinity).map(({ spelling }) => spelling.split(" "));
    const fresh = phrases.filter((words, i) => !words.some((word) => word.length > 2 && phrases.slice(0, i).flat().includes(word)));
    return atlas.say.series(fresh.slice(0, n).map((words) => `“${words.join(" ")}”`));
  },
  details: (film) => [film.year, film.directors[0]].filter(Boolean).join(" · "),
  link: (film) => atlas.element("a", { href: `${atlas.root}films/${film.id}.html` }, film.title),
  bond(first, second) {
    const shared = atlas.likeness.shared(first, second).map(({ b }) => b), traits = atlas.say.quoted(shared, 3);
    const director = first.directors.find((name) => second.directors.includes(name));
    if (director) return `Both are by ${director}${traits && `, and share ${traits}`}.`;
    if (traits) return `They share ${traits}.`;
    return shared.length ? `Both are filed under ${atlas.say.series(shared.map(({ spelling }) => spelling))}.` : "";
  },
};
