import fc from "fast-check";
import { expect, test } from "vitest";
import { policyFromRules } from "#built/epidemic/policy-file.js";
import { exampleCity } from "#built/index.js";
import { Campaign } from "#built/models/vaccines/solver/campaign.js";
import { Projection } from "#built/models/vaccines/solver/projection.js";
import { inProportion } from "#built/models/vaccines/solver/rules.js";
import { searchTask } from "#built/models/vaccines/solver/search.js";
import { sum } from "#built/numerics/vectors.js";
import { madeEpidemic } from "../../support/made-epidemic.js";
import { seededRandom, smallRegion } from "../../support/regions.js";

/** In each place, the first dose covers three times the mean risk and the last a fifth of it. */
function problemOn(region, supply, { pace = 0.2, uptake = 0.6, rules = [], delay = 3 } = {}) {
  const { best, travel } = madeEpidemic(region, { transmission: 2, infected: 4e-3 });
  const { population } = best.parameters;
  const order = (people) => ({
    doses: Float64Array.of(0, 0.2 * uptake * people, uptake * people),
    risk: Float64Array.of(3 / people, 1 / people, 0.2 / people),
  });
  return {
    ...{ best, travel, delay, infectionEfficacy: 0.7, deathEfficacy: 0.9 },
    restriction: policyFromRules(rules, region.places, travel, 7 * supply.length),
    orders: Array.from(population, order),
    limits: {
      supply: Float64Array.from(supply, (share) => share * sum(population)),
      pace: population.map((people) => pace * people),
      willing: population.map((people) => uptake * people),
      least: new Float64Array(supply.length * population.length),
    },
  };
}

const byPopulation = ({ best, limits }) => inProportion(best.parameters.population, limits);

test("the gradient equals central differences, under a restriction that changes", () => {
  const rules = [{ fromDay: 9, toDay: 30, destination: "A02", level: 0.4 }];
  const problem = problemOn(exampleCity({ places: 5 }), Array(8).fill(0.04), { rules });
  const random = seededRandom(1);
  const doses = byPopulation(problem).map((count) => count * (0.3 + random()));
  const [campaign, gradient] = [new Campaign(problem), doses.slice()];
  campaign.run(doses);
  campaign.differentiate(gradient);
  const largest = Math.max(...gradient.map(Math.abs));
  expect(largest).toBeGreaterThan(1e-4);
  for (const [k, count] of doses.entries()) {
    const difference = campaign.run(doses.with(k, count + 0.5)) - campaign.run(doses.with(k, count - 0.5));
    expect(gradient[k]).toBeWithin(1e-6 * largest, difference);
  }
});

test("on three places, the search equals the best of every way to split two weeks' doses", async () => {
  const problem = problemOn(smallRegion(), [0.1, 0.1, 0, 0, 0, 0], { pace: 0.25 });
  const { supply, pace } = problem.limits;
  const parts = 24;
  const counts = [...Array(parts + 1).keys()];
  const splits = counts
    .flatMap((a) => counts.slice(0, parts + 1 - a).map((b) => [a, b, parts - a - b]))
    .map((split) => split.map((part) => (supply[0] * part) / parts))
    .filter((split) => split.every((count, i) => count <= pace[i]));
  const campaign = new Campaign(problem);
  const deathsUnder = (first, second) =>
    campaign.run(Float64Array.of(...first, ...second, ...Array(12).fill(0)));
  const exhaustive = Math.min(
    ...splits.map((first) => Math.min(...splits.map((second) => deathsUnder(first, second)))),
  );
  const start = byPopulation(problem);
  const { status, deaths } = await searchTask.run({ problem, start }, {});
  expect(status).toBe("converged");
  expect(deaths).toBeLessThanOrEqual(exhaustive * (1 + 1e-9));
  // The grid's coarseness explains what is left, and that is small beside the gain.
  expect(exhaustive - deaths).toBeLessThan(0.1 * (campaign.run(start) - deaths));
});

test("doses in proportion to people, all given at once, cut the first day's infections by the efficacy", () => {
  const problem = problemOn(smallRegion(), [0.7], { pace: 1, uptake: 1, delay: 0 });
  const firstDay = (doses) => {
    const campaign = new Campaign(problem);
    campaign.run(doses);
    return campaign.infections[0];
  };
  // A seventh of the week's doses covers a tenth of the people.
  expect(firstDay(byPopulation(problem)) / firstDay(problem.limits.least)).toBeCloseTo(1 - 0.7 * 0.1, 12);
});

test("no rule, projection or search exceeds the supply, the pace or the willing, or goes under a floor", () => {
  const share = (most) => fc.integer({ min: 0, max: 1000 * most }).map((value) => value / 1000);
  const cases = fc.record({
    seed: fc.nat(999),
    places: fc.integer({ min: 2, max: 6 }),
    supply: fc.array(share(0.3), { minLength: 1, maxLength: 7 }),
    pace: share(0.3).map((value) => value + 0.001),
    uptake: share(0.9).map((value) => value + 0.01),
    floor: share(1),
  });
  const check = async ({ seed, places, supply, floor, ...options }) => {
    const problem = problemOn(exampleCity({ places }), supply, options);
    const [{ limits }, { population }] = [problem, problem.best.parameters];
    const random = seededRandom(seed);
    const byRule = inProportion(
      population.map(() => Math.floor(3 * random())),
      limits,
    );
    const least = byPopulation(problem).map((count) => floor * count);
    const floored = { ...limits, least };
    const projected = new Projection(floored, population).of(least.map(() => 1e5 * (random() - 0.3)));
    const searched = await searchTask.run({ problem: { ...problem, limits: floored }, start: byRule }, {});
    const isWithin = (count, most) => count <= most * (1 + 1e-12) + 1e-9;
    for (const doses of [byRule, projected, searched.doses]) {
      for (const [week, most] of limits.supply.entries())
        expect(isWithin(sum(doses.subarray(week * places, (week + 1) * places)), most)).toBe(true);
      for (const [i, most] of limits.willing.entries())
        expect(isWithin(sum(doses.filter((_, at) => at % places === i)), most)).toBe(true);
      expect(doses.every((count, at) => count >= 0 && isWithin(count, limits.pace[at % places]))).toBe(true);
    }
    for (const doses of [projected, searched.doses])
      expect(least.every((count, at) => isWithin(count, doses[at]))).toBe(true);
  };
  return fc.assert(fc.asyncProperty(cases, check), { seed: 1, numRuns: 30 });
});
