import { mapValues } from "../core/records.js";
import { totalCost } from "../economy/cost.js";
import type { Policy } from "../epidemic/policy.js";
import { NOTICEABLE_CUT } from "../epidemic/policy.js";
import { rulesFromPolicy } from "../epidemic/policy-file.js";
import { columnSums } from "../numerics/sparse.js";
import { centralInterval, type Interval, sum } from "../numerics/vectors.js";
import { deathsBy, type Problem } from "../planner/problem.js";
import type { Outcome } from "../planner/simulate.js";
import { statusAfterSimulation } from "../planner/simulate.js";
import { everyPlaceHas, type Region } from "../region/region.js";
import type { DrawFigures } from "./draws.js";
import type { Strategy, StrategyFigures } from "./types.js";

/** A plan's figures with their intervals, and each draw's whole cost. The first of the draws is the best fit. */
export function strategyOf(
  region: Region,
  problem: Problem,
  policy: Policy,
  outcome: Outcome,
  [best, ...draws]: DrawFigures[],
  days: number,
) {
  const {
    expectedDeaths,
    peakBeds,
    peakLoad,
    incomeLoss,
    welfareLoss,
    withinCapacity,
    peakIcuBeds,
    overflow,
    daily,
  } = outcome;
  const restrictedDays = sum(
    daily.commuting.map((share, day) =>
      1 - share >= NOTICEABLE_CUT ? Math.exp(-problem.vaccineRate * day) : 0,
    ),
  );
  const figures: StrategyFigures = {
    deaths: expectedDeaths,
    peakBeds,
    peakLoad,
    incomeLoss,
    welfareLoss,
    restrictedDays,
  };
  // The draws leave out prices and the last years, so each is moved by what those add to the best fit.
  const drawn = draws.map((draw): StrategyFigures => {
    const income = best.incomeLoss > 0 ? (draw.incomeLoss * incomeLoss) / best.incomeLoss : draw.incomeLoss;
    const deaths = draw.discountedDeaths + outcome.discountedDeaths - best.discountedDeaths;
    return {
      ...draw,
      deaths: draw.deaths + expectedDeaths - best.deaths,
      incomeLoss: income,
      welfareLoss: totalCost({ incomeLoss: income, discountedDeaths: deaths }, problem.deathPrice),
      restrictedDays: Math.max(draw.restrictedDays + restrictedDays - best.restrictedDays, 0),
    };
  });
  const intervalOf = (name: keyof StrategyFigures): Interval => {
    const [low, high] = centralInterval(drawn.map((draw) => draw[name]));
    return [Math.min(low, figures[name]), Math.max(high, figures[name])];
  };
  const wageBill = annualWageBill(region);
  const strategy: Strategy = {
    status: statusAfterSimulation(outcome, "evaluated"),
    ...figures,
    intervals: mapValues(figures, (_, name) => intervalOf(name)),
    withinCapacity,
    peakIcuBeds,
    overflow,
    infectionsAfter: outcome.infectionsAfter,
    deathsIfNoVaccine: outcome.deaths - deathsBefore(problem),
    incomeLossShare: incomeLoss / 365,
    incomeLossMoney: wageBill && (wageBill * incomeLoss) / 365,
    targeted: false,
    targetingSaving: null,
    daily: mapValues(daily, (series) => series.slice(0, days)),
    rules: policy.family === "bilateral" ? [] : rulesFromPolicy(policy, region.places, problem.pairs),
  };
  return { strategy, costs: drawn.map((draw) => draw.welfareLoss) };
}

function deathsBefore(problem: Problem): number {
  return deathsBy(problem, problem.initial) - sum(problem.tallies.deaths.due);
}

/** The model counts every resident as a worker, so money is counted on the jobs instead. */
function annualWageBill(region: Region): number | null {
  if (!everyPlaceHas(region, "wage")) return null;
  const inflow = columnSums(region.flows);
  return sum(region.places.map(({ jobs, wage = 0 }, j) => (jobs ?? inflow[j]) * wage));
}
