import { listed, rounded } from "../core/words.js";
import { priceOfDeath } from "../economy/cost.js";
import { outputAt } from "../economy/measured-cost.js";
import { createEconomy } from "../economy/trade-economy.js";
import { type Interval, maxAbs, sum } from "../numerics/vectors.js";
import type { Problem } from "./problem.js";

/** What one more worker living in each place adds to a normal day's income, as a share of it. */
function marginalIncomes(problem: Problem): Float64Array {
  const { pairs, population } = problem;
  const economy = createEconomy(problem, 1e-8);
  const marginal = new Float64Array(pairs.size);
  economy.restrict(Float64Array.of(1), "uniform");
  economy.income(population, 0);
  economy.differentiate(marginal, new Float64Array(1));
  return marginal.filter((_, i) => population[i] > 0).map((wage) => wage / problem.normalIncome);
}

/** The least and the most that a death costs, by home, in mean annual wages. */
export function deathPrices(problem: Problem): Interval {
  const { deathPricing, deathPrice, interest, population } = problem;
  const lostWages = deathPricing === "equal" ? [0] : marginalIncomes(problem).map((wage) => wage / interest);
  const prices = Array.from(lostWages, (lost) => (deathPrice + lost) / priceOfDeath(1, sum(population)));
  return [Math.min(...prices), Math.max(...prices)];
}

/**
 * By wage, Ū already counts the wages w/r that a death loses, so ω is the value of life less the mean of those.
 * At a low value ω is negative, and a death where wages are low can come out as a gain. All then get one price.
 */
export function withValueOfLife(problem: Problem, valueOfLife: number): Problem {
  const { interest, vaccineRate, telework, population } = problem;
  const whole = priceOfDeath(valueOfLife, sum(population));
  if (problem.deathPricing === "equal") return { ...problem, deathPrice: whole };
  const rest = whole - 1 / sum(population) / interest;
  // Under the hardest restriction, the dead would have earned only their telework until the vaccine.
  const mostLost = maxAbs(telework.map((share) => 1 - outputAt(0, share, problem.measuredCost)));
  const fewestDaysLost = 1 / interest - mostLost / (interest + vaccineRate);
  if (rest >= 0 || marginalIncomes(problem).every((wage) => rest + wage * fewestDaysLost >= 0))
    return { ...problem, deathPrice: rest };
  return { ...problem, deathPricing: "equal", deathPrice: whole };
}

export function equalPriceWarning(valuesOfLife: number[]): string {
  const values = listed(
    valuesOfLife.map((value) => rounded(value)),
    9,
    "or",
  );
  return `At a value of life of ${values}, the paper's price by wage could count a death as a gain. So every death costs the same there.`;
}
