// Finds the cheapest way from one film to another through one to four others. A step costs
// 1 / likeness², so two close steps beat one far one, and a little more if it leads to a little-known film.
atlas.chain = (a, b, films) => {
  "use strict";
  const mostStops = 4;
  const pool = films.filter((film) => film !== a && film !== b), likenessTo = atlas.likeness.among(pool);
  const toll = (/** @type {AtlasFilm} */ film) => 1.5 - film.fame;
  const tolls = pool.map(toll);
  const costsFrom = (/** @type {AtlasFilm} */ film) => likenessTo(film).map((likeness, i) => (toll(film) + tolls[i]) / (likeness * likeness));

  /** @type {Float32Array[]} */
  const steps = [];
  const lastStep = costsFrom(b);
  let best = { cost: Infinity, way: /** @type {number[]} */ ([]) };
  // The cheapest way to each film with as many stops as the round allows.
  let costs = Float64Array.from(costsFrom(a)), ways = pool.map((_, i) => [i]);
  for (let stops = 1; ; stops++) {
    for (let i = 0; i < pool.length; i++) {
      if (costs[i] + lastStep[i] < best.cost) best = { cost: costs[i] + lastStep[i], way: ways[i] };
    }
    if (stops === mostStops) return best.way.map((i) => pool[i]);
    const next = costs.slice(), cameFrom = new Int32Array(pool.length).fill(-1);
    for (let from = 0; from < pool.length; from++) {
      if (costs[from] >= best.cost) continue;
      const step = (steps[from] ??= costsFrom(pool[from]));
      for (let to = 0; to < pool.length; to++) {
        if (costs[from] + step[to] >= next[to]) continue;
        next[to] = costs[from] + step[to];
        cameFrom[to] = from;
      }
    }
    ways = ways.map((way, to, earlier) => (cameFrom[to] < 0 ? way : [...earlier[cameFrom[to]], to]));
    costs = next;
  }
};
