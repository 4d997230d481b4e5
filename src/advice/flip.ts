import { discountsAt, priceOfDeath, totalCost } from "../economy/cost.js";
import { findRoot } from "../numerics/scalar.js";
import { dot, sum } from "../numerics/vectors.js";
import type { Search } from "../planner/best-policies.js";
import { withValueOfLife } from "../planner/death-prices.js";
import type { Problem } from "../planner/problem.js";
import type { Outcome } from "../planner/simulate.js";
import { AIMS } from "./strategies/aims.js";
import { type Solutions, type Strategies, searchFrom } from "./strategies/search.js";

const VALUES = { least: 0.1, most: 100_000 };
/** The plans are searched again at the crossing, unless it is within this factor of where they were found. */
const NEAR = 2;
/** Waits for a vaccine are tried to within this factor of the one assumed. */
const WAIT_RANGE = 3;

/** Where one cost overtakes another, sought in logs. Null if the same one is the cheaper at both ends. */
function crossing(difference: (value: number) => number, least: number, most: number): number | null {
  if (!(difference(least) * difference(most) < 0)) return null;
  return Math.exp(findRoot((log) => difference(Math.exp(log)), Math.log(least), Math.log(most), 1e-4));
}

/**
 * The value of life at which the two strategies cost the same. Each plan's cost is linear in that value, and a
 * strategy's is the least over its plans. With `searchAgain`, each gains a plan that is found at the first crossing.
 */
export async function flipValueOfLife(
  strategies: Strategies,
  chosen: Solutions,
  valueOfLife: number,
  searchAgain: Search | null,
): Promise<number | null> {
  const people = sum(strategies.capacity.aim.problem.population);
  const plans = AIMS.map((name) => [chosen[name].outcome]);
  const cost = (outcomes: Outcome[], value: number) =>
    Math.min(...outcomes.map((outcome) => totalCost(outcome, priceOfDeath(value, people))));
  const cross = () =>
    crossing((value) => cost(plans[0], value) - cost(plans[1], value), VALUES.least, VALUES.most);
  const first = cross();
  if (first === null || !searchAgain || Math.max(first / valueOfLife, valueOfLife / first) < NEAR)
    return first;
  await Promise.all(
    AIMS.map(async (name, k) => {
      const { aim } = strategies[name];
      const revalued = { ...aim, problem: withValueOfLife(aim.problem, first) };
      const { outcome, optimum } = await searchFrom(
        name,
        revalued,
        chosen[name].policy.family,
        chosen[name],
        searchAgain,
      );
      // A plan that is dearer at the true value is the only kind that the search there could have missed.
      const isNews = cost([outcome], valueOfLife) >= cost(plans[k], valueOfLife);
      if (optimum.status === "converged" && outcome.keepsLimits && isNews) plans[k].push(outcome);
    }),
  );
  return cross();
}

/** The expected wait for a vaccine at which the two plans, as they are, cost the same. */
export function flipVaccineDays(problem: Problem, chosen: Solutions): number | null {
  const { interest, vaccineRate, deathPrice } = problem;
  const discounted = (series: number[], rate: number) =>
    dot(Float64Array.from(series), discountsAt(rate, series.length));
  const costs = AIMS.map((name) => (wait: number) => {
    const { daily, incomeLoss, discountedDeaths } = chosen[name].outcome;
    const [income, deaths] = [daily.income.map((share) => 1 - share), daily.deaths].map(
      (series) => discounted(series, interest + 1 / wait) / (discounted(series, interest + vaccineRate) || 1),
    );
    return totalCost(
      { incomeLoss: income * incomeLoss, discountedDeaths: deaths * discountedDeaths },
      deathPrice,
    );
  });
  return crossing(
    (wait) => costs[0](wait) - costs[1](wait),
    1 / vaccineRate / WAIT_RANGE,
    WAIT_RANGE / vaccineRate,
  );
}
