// The method's arithmetic for one set of tags. It mirrors the Go packages profile and
// classify, and Bonds of package atlas; the browser tests hold the two together.
(() => {
  "use strict";
  const lab = (atlas.lab = /** @type {Lab} */ ({ unrelated: 0.5 }));
  const neighbours = 3;
  // How far apart rounding can put two cosines that are equal on paper.
  const tie = 1e-12;

  /** @param {number[]} values */
  const sum = (values) => values.reduce((total, value) => total + value, 0);

  /** @param {number} cosine */
  const distanceOf = (cosine) => (cosine > 1 - 1e-14 ? 0 : Math.acos(cosine) / Math.PI);

  /**
   * Core films of one profile have no spacing: one more like them fits perfectly, and any other not at all.
   * @param {number} distance
   * @param {number} spacing
   */
  const quotient = (distance, spacing) => (distance === 0 && spacing === 0 ? 1 : distance / spacing);

  // A film that shares nothing with the core fails however loose the thresholds are.
  lab.limits = (theta) => theta.with(1, Math.min(theta[1], lab.unrelated));

  lab.status = (match, tags, minTags, theta) => {
    if (tags < minTags) return "too-few-tags";
    return lab.limits(theta).every((limit, test) => match.measures[test] < limit) ? "noirish" : "rejected";
  };

  lab.method = ({ groups, core }) => {
    /** @type {number[]} */
    const groupOf = [];
    groups.forEach(({ tags }, group) => tags.forEach((tag) => (groupOf[tag] = group)));

    /**
     * The weight of each group, in rising order: φ = λ · rarity, at unit length.
     * @param {number[]} tags
     */
    function profileOf(tags) {
      /** @type {Map<number, number>} */
      const counts = new Map();
      for (const group of tags.map((tag) => groupOf[tag]).sort((a, b) => a - b)) counts.set(group, (counts.get(group) ?? 0) + 1);
      const weights = [...counts].map(([group, count]) => [group, count * groups[group].rarity]);
      const length = Math.hypot(...weights.map(([, weight]) => weight)) || 1;
      return new Map(weights.map(([group, weight]) => [group, weight * (1 / length)]));
    }

    const profiles = core.map((film) => profileOf(film.tags));
    /** @type {{member: number, weight: number}[][]} */
    const postings = groups.map(() => []);
    profiles.forEach((profile, member) => profile.forEach((weight, group) => postings[group].push({ member, weight })));

    /**
     * Ties go to the lower id, which is met first.
     * @param {Map<number, number>} profile
     * @param {number} [self]
     */
    function nearestOf(profile, self) {
      const cosines = new Float64Array(core.length);
      for (const [group, own] of profile) {
        for (const { member, weight } of postings[group]) cosines[member] += own * weight;
      }
      /** @type {number[]} */
      const best = [];
      cosines.forEach((cosine, member) => {
        if (core[member].id === self) return;
        let at = best.length;
        while (at > 0 && cosine > cosines[best[at - 1]] + tie) at--;
        best.splice(at, 0, member);
        best.length = Math.min(best.length, neighbours);
      });
      return best.map((member) => ({ member, distance: distanceOf(cosines[member]) }));
    }

    /**
     * Worked out here and not at the build, so that it is rounded as the distances are:
     * a ratio that is 1 on paper then is exactly 1, as in Go.
     * @param {number} member
     */
    const spacingOf = (member) => nearestOf(profiles[member], core[member].id)[0].distance;

    /**
     * A group goes by its most used tag that both films have or, failing that, that ours has.
     * @param {number[]} tags
     * @param {Map<number, number>} profile
     * @param {number} member
     */
    function bondsWith(tags, profile, member) {
      const terms = [...profile]
        .map(([group, weight]) => [group, weight * (profiles[member].get(group) ?? 0)])
        .filter(([, term]) => term > 0);
      const cosine = sum(terms.map(([, term]) => term));
      const bonds = terms.map(([group, term]) => {
        const own = groups[group].tags.filter((tag) => tags.includes(tag));
        return { group, tag: own.find((tag) => core[member].tags.includes(tag)) ?? own[0], share: term / cosine };
      });
      return bonds.sort((a, b) => b.share - a.share);
    }

    return {
      groupOf,
      match(tags, self) {
        const profile = profileOf(tags);
        const nearest = nearestOf(profile, self);
        const distances = nearest.map(({ distance }) => distance);
        return {
          measures: [quotient(sum(distances), sum(nearest.map(({ member }) => spacingOf(member)))), ...distances],
          nearest: nearest.map(({ member, distance }) => ({ film: core[member], distance, bonds: bondsWith(tags, profile, member) })),
        };
      },
    };
  };
})();
