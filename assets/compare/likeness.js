// How alike two films are: the cosine of their traits, less what thin evidence cannot bear, and a little more for the same director.
(() => {
  "use strict";
  // A film with two traits is close to whatever has one of them.
  const halfTrusted = 3;
  const trust = (/** @type {AtlasFilm} */ { traits }) => traits.length / (traits.length + halfTrusted);
  // By how many traits other than genres two films share. One alone is often chance.
  const credit = [0.1, 0.4, 0.8, 1];
  const forDirector = 0.08;

  atlas.likeness = {
    among(pool) {
      /** @type {Map<number, {members: number[], weights: number[]}>} */
      const holders = new Map();
      pool.forEach((film, member) => {
        for (const { trait, weight } of film.traits) {
          const holding = holders.get(trait) ?? { members: [], weights: [] };
          holding.members.push(member);
          holding.weights.push(weight * trust(film));
          holders.set(trait, holding);
        }
      });
      /** @type {Map<string, number[]>} */
      const directed = new Map();
      pool.forEach(({ directors }, member) => directors.forEach((name) => directed.set(name, [...directed.get(name) ?? [], member])));
      const counts = new Uint8Array(pool.length);
      return (film) => {
        const likeness = new Float32Array(pool.length), own = trust(film);
        counts.fill(0);
        for (const { trait, weight, isGenre } of film.traits) {
          const { members = [], weights = [] } = holders.get(trait) ?? {};
          for (let i = 0; i < members.length; i++) {
            likeness[members[i]] += weight * weights[i];
            if (!isGenre) counts[members[i]]++;
          }
        }
        for (let i = 0; i < pool.length; i++) likeness[i] *= own * credit[Math.min(counts[i], credit.length - 1)];
        for (const member of new Set(film.directors.flatMap((name) => directed.get(name) ?? []))) likeness[member] += forDirector;
        return likeness;
      };
    },

    shared(first, second) {
      const own = new Map(first.traits.map((a) => [a.trait, a]));
      return second.traits.flatMap((b) => {
        const a = own.get(b.trait);
        return a ? [{ a, b, part: a.weight * b.weight }] : [];
      }).sort((x, y) => y.part - x.part);
    },
  };
})();
