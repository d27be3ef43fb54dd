// Chooses what to watch next. docs/your-films.md tells how.
atlas.pickFilms = (seen, wanted, pool, count) => {
  "use strict";
  // What a rating says for a film's like, from 1 to 10. The first is for a film that has none.
  const opinions = [0.4, -1, -1, -0.8, -0.6, -0.3, 0.1, 0.35, 0.65, 0.85, 1];
  // A liking for a film of another genre says less about this one.
  const fromOutside = 0.6;
  // Only the strongest voices count, or a thousand faint likenesses would drown one close one.
  const voiceWeights = [1, 0.4, 0.2], faintest = 0.05;
  // Of the films for and of those against, which bounds the work.
  const mostHeard = 1000;
  // Every film has this much for it, so that standing decides where no voice does.
  const leastPull = 0.025, forWatchlist = 0.04;
  // What is left of a film's merit for each earlier pick that has the same reason, style, director or decade.
  const sameReason = 0.75, sameStyle = 0.85, sameDirector = 0.7, sameDecade = 0.9;

  // Less is said of old films, so one of the canon is set against the best known of the canon.
  const mostFame = new Map();
  for (const { answer, fame } of pool) mostFame.set(answer, Math.max(mostFame.get(answer) ?? 0.01, fame));
  /** @type {(film: AtlasFilm, place: number) => number} */
  const standingOf = (film, place) => (0.4 + 0.6 * film.fame / mostFame.get(film.answer)) * (film.answer === "canon" ? 1 : 1 - 0.4 * place / pool.length);

  /** @typedef {{pull: number, from: SeenFilm}} Voice */
  const candidates = pool.map((film, place) => ({ film, standing: standingOf(film, place), pro: /** @type {Voice[]} */ ([]), contra: /** @type {Voice[]} */ ([]) }));
  const likenessTo = atlas.likeness.among(pool);
  const heard = seen.map((from) => ({ from, opinion: opinions[from.rating] * (from.film.accepted ? 1 : fromOutside) }))
    .sort((x, y) => Math.abs(y.opinion) - Math.abs(x.opinion) || y.from.film.fame - x.from.film.fame);
  for (const { from, opinion } of [1, -1].flatMap((sign) => heard.filter(({ opinion }) => sign * opinion > 0).slice(0, mostHeard))) {
    const likeness = likenessTo(from.film);
    for (let i = 0; i < pool.length; i++) {
      if (likeness[i] < faintest) continue;
      const voices = opinion > 0 ? candidates[i].pro : candidates[i].contra, pull = Math.abs(opinion) * likeness[i];
      if (voices.length === voiceWeights.length && pull <= voices[voices.length - 1].pull) continue;
      voices.push({ pull, from });
      voices.sort((x, y) => y.pull - x.pull).splice(voiceWeights.length);
    }
  }

  /** @type {FilmPick[]} */
  const picks = [];
  const sum = (/** @type {Voice[]} */ voices) => voices.reduce((total, { pull }, i) => total + pull * voiceWeights[i], 0);
  const times = (/** @type {(pick: FilmPick) => unknown} */ same) => picks.filter(same).length;

  /** @param {typeof candidates[number]} candidate */
  function weigh({ film, standing, pro, contra }) {
    const voices = pro.map(({ pull, from }) => ({ from, pull: pull * sameReason ** times(({ because }) => because === from) })).sort((x, y) => y.pull - x.pull);
    const variety = sameStyle ** times((pick) => film.style && pick.film.style === film.style)
      * sameDirector ** times((pick) => film.directors.length && pick.film.directors[0] === film.directors[0])
      * sameDecade ** times((pick) => Math.floor(pick.film.year / 10) === Math.floor(film.year / 10));
    const merit = variety * standing * (sum(voices) + leastPull + (wanted.has(film.id) ? forWatchlist : 0)) - sum(contra);
    return { merit, pick: { film, because: voices.at(0)?.from, wanted: wanted.has(film.id) } };
  }

  while (picks.length < count && candidates.length) {
    const weighed = candidates.map(weigh), best = weighed.reduce((most, { merit }, i) => (merit > weighed[most].merit ? i : most), 0);
    picks.push(weighed[best].pick);
    candidates.splice(best, 1);
  }
  return picks;
};
