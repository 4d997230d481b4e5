import { expect, test } from "vitest";
import { planClosures } from "#src/index.js";
import { sampleOf } from "../../support/long.js";
import { denseDeclineRows, denseFactor, randomRegion, reproductionByJacobi, total } from "./support.js";

const seeds = (whole) =>
  Array.from({ length: sampleOf({ quick: Math.ceil(whole / 2), whole }).size }, (_, seed) => seed);

test("on random, disconnected and badly scaled networks, contain has R ≤ 1 and a proof that checks", async () => {
  for (const seed of seeds(180)) {
    const region = randomRegion(seed, { limits: seed % 5 < 2 });
    const result = await planClosures(region, {
      goal: "contain",
      r0: [1.05, 2.5, 3][(seed % 7) % 3],
      days: 1,
    });
    const factor = denseFactor(region, result.contactRate);
    const levels = result.levels.map(({ level }) => level);
    expect(result.status, `seed ${seed}`).toBe("optimal");
    expect(reproductionByJacobi(factor, levels), `seed ${seed}`).toBeLessThanOrEqual(1 + 1e-13);

    const jobs = region.places.map((place) => (place.fixedActivity === undefined ? place.jobs : 0));
    const v = result.levels.map(({ multiplier }) => multiplier);
    const surplus = region.places.map(({ fixedActivity, minActivity }, k) => {
      const gain = jobs[k] / total(jobs) - total(factor.map((row, i) => row[k] * v[i])) ** 2;
      expect(levels[k]).toBeGreaterThanOrEqual(fixedActivity ?? minActivity ?? 0);
      expect(levels[k]).toBeLessThanOrEqual(fixedActivity ?? 1);
      return gain * (fixedActivity ?? (gain > 0 ? 1 : (minActivity ?? 0)));
    });
    const bound = total(v.map((entry) => entry ** 2)) + total(surplus);
    const efficiency = total(jobs.map((count, k) => count * levels[k])) / total(jobs);
    expect(bound - efficiency, `seed ${seed}`).toBeLessThanOrEqual(1e-6);
    expect(result.upperBound).toBeCloseTo(bound, 9);
    expect(bound - efficiency, `seed ${seed}`).toBeGreaterThan(-1e-12);
  }
});

test("on the same networks, both decline goals have a proof that checks from its prices, and the looser keeps more", async () => {
  for (const seed of seeds(90)) {
    const region = randomRegion(seed);
    const [each, all] = await Promise.all(
      ["decline", "decline-total"].map((goal) => planClosures(region, { goal, r0: 2.5, days: 1 })),
    );
    expect([each.status, all.status], `seed ${seed}`).toEqual(["optimal", "optimal"]);
    for (const result of [each, all]) {
      const rows = denseDeclineRows(region, result);
      const shares = region.places.map(({ jobs }) => jobs / total(region.places.map((place) => place.jobs)));
      const [levels, prices] = ["level", "multiplier"].map((field) =>
        result.levels.map((place) => place[field]),
      );
      const surplus = shares.map((share, k) =>
        Math.max(share - total(rows.map((row, i) => prices[i] * row[k])), 0),
      );
      const bound = total(prices) + total(surplus);
      expect(Math.min(...prices)).toBeGreaterThanOrEqual(0);
      for (const row of rows)
        expect(total(row.map((entry, k) => entry * levels[k])), `seed ${seed}`).toBeLessThan(1 + 1e-9);
      expect(bound - total(shares.map((share, k) => share * levels[k])), `seed ${seed}`).toBeWithin(
        0.501e-6,
        0.5e-6,
      );
      expect(result.upperBound).toBeCloseTo(bound, 9);
    }
    // A place with no case has no row of its own, but its infections count in the total.
    if (!each.warnings.join().includes("No case"))
      expect(all.efficiency).toBeGreaterThanOrEqual(each.efficiency - 1e-6);
  }
});

test.each(["contain", "decline"])(
  "%s on tiers meets the goal, and is near the best of all tiered plans",
  async (goal) => {
    const tiers = [0, 0.5, 1];
    const shortfalls = [];
    for (const seed of seeds(16)) {
      const region = randomRegion(seed, { most: 5 });
      const options = { goal, r0: 1.7, days: 1 };
      const result = await planClosures(region, { ...options, tiers });
      expect(tiers).toEqual(expect.arrayContaining(result.levels.map(({ level }) => level)));
      expect(result.load).toBeLessThanOrEqual(1 + 1e-12);

      let best = 0;
      for (let code = 0; code < 3 ** region.places.length; code++) {
        const levels = region.places.map(({ id }, k) => ({
          id,
          level: tiers[Math.floor(code / 3 ** k) % 3],
        }));
        const { evaluated } = await planClosures(region, { ...options, levels });
        if (evaluated.meetsGoal) best = Math.max(best, evaluated.efficiency);
      }
      expect(best).toBeLessThanOrEqual(result.upperBound + 1e-12);
      if (result.status === "optimal") expect(result.efficiency).toBeCloseTo(best, 6);
      shortfalls.push(best - result.efficiency);
    }
    expect(total(shortfalls) / shortfalls.length).toBeLessThan(0.005);
  },
);
