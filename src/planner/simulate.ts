import { abortCheckpoint, type Task } from "../core/context.js";
import { totalCost, welfareWeights } from "../economy/cost.js";
import { marketTolerance } from "../economy/production.js";
import { createEconomy, TradeEconomy } from "../economy/trade-economy.js";
import { reproductionOn } from "../epidemic/epidemic.js";
import { governingLevel, levelsIn, type Policy, spreadOverPairs } from "../epidemic/policy.js";
import { Simulation } from "../epidemic/simulation.js";
import { remaining, susceptibleIn, weightedTotal } from "../epidemic/state.js";
import { multiplyTransposed, rowSums, workspaceLike } from "../numerics/sparse.js";
import { addScaled, dot, roundTo, scale, sum, timesEach, vectors } from "../numerics/vectors.js";
import { finalSize } from "./final-size.js";
import { type Health, healthOf, talliesOfHealth } from "./health.js";
import { costlyShares, deathsBy, type Problem } from "./problem.js";

const DAYS_BETWEEN_EIGENVALUES = 14;

/** What a policy leads to in the exact daily model. */
export interface Outcome extends Health {
  /** −W/U0: lost income and lives, discounted, in days of the region's normal income. */
  welfareLoss: number;
  /** The part of welfareLoss from income lost before a vaccine, by restriction, illness and death. */
  incomeLoss: number;
  /** Deaths by the horizon if no vaccine comes, including those before the start. */
  deaths: number;
  /** People ever infected by the horizon, including those before the start. */
  infections: number;
  /** People infected after the horizon, if all restriction ends there and no vaccine ever comes. The loss leaves them out. */
  infectionsAfter: number;
  /** The largest relative gap between supply and demand in any market on any day. */
  marketResidual: number;
  /** One value a day from the start. `income` is U/U0, and `commuting` the share of all flows that runs. */
  daily: Record<"newInfections" | "income" | "commuting" | "deaths" | "beds" | "icuBeds", number[]>;
  /** The share of spending that is in the buyer's own place, on the days of `reproduction`. Absent with fixed wages. */
  localSpending?: number[];
  /** R on each period's first day, and at least every two weeks. */
  reproduction: { days: number[]; values: number[] };
  /**
   * For each period (days breaks[p] to breaks[p + 1]), the share of each place's normal commuting that runs:
   * out of it for a policy by origin, into it for any other.
   */
  byPlace: { direction: "in" | "out"; breaks: number[]; levels: number[][] };
}

export const simulateTask: Task<{ problem: Problem; policy: Policy }, Outcome> = {
  name: "planner.simulate",
  async run({ problem, policy }, context) {
    const { pairs, population, normalIncome } = problem;
    const { breaks } = policy;
    const [weights, costly] = [welfareWeights(problem), costlyShares(problem)];
    const slots = governingLevel(policy.family, pairs);
    const levels = new Float64Array(slots.length);
    const travel = workspaceLike(pairs);
    const [economy, curedEconomy] = [0, 1].map(() => createEconomy(problem, marketTolerance(pairs.size)));
    curedEconomy.restrict(Float64Array.of(1), "uniform");
    const run = new Simulation(problem, talliesOfHealth(problem), problem.horizon);
    const [state, mixing] = [run.state, run.mixing.travel];
    const [workers, living] = vectors(2, pairs.size);
    const normalInflow = multiplyTransposed(pairs, population);
    const checkpoint = abortCheckpoint(context);

    const dying = new Float64Array(problem.horizon);
    const daily: Record<"newInfections" | "income" | "commuting", number[]> = {
      newInfections: [],
      income: [],
      commuting: [],
    };
    const reproduction: Outcome["reproduction"] = { days: [], values: [] };
    const direction = policy.family === "origin" ? "out" : "in";
    const localSpending: number[] = [];
    const placeLevels: number[][] = [];
    let guess: Float64Array | undefined;
    let [incomeLoss, laterIncomeLoss] = [0, 0];
    for (let p = 0; p < breaks.length - 1; p++) {
      spreadOverPairs(levelsIn(policy, p), slots, levels);
      timesEach(pairs.values, levels, travel.values);
      run.restrict("bilateral", levels);
      economy.restrict(levelsIn(policy, p), policy.family);
      const inflow = multiplyTransposed(travel, population);
      const commuting = sum(inflow) / sum(normalInflow);
      const running =
        direction === "out"
          ? rowSums(travel)
          : inflow.map((people, j) => (people > 0 ? people / normalInflow[j] : 1));
      placeLevels.push(Array.from(running, (share) => roundTo(share, 3)));

      for (let t = breaks[p]; t < breaks[p + 1]; t++) {
        remaining(population, state.people, costly.absent, workers);
        const income = economy.incomeNextDay(workers) / normalIncome;
        if (problem.shopping > 0 && economy instanceof TradeEconomy) {
          scale(economy.purchases(mixing.values), problem.shopping);
          addScaled(mixing.values, 1, travel.values);
        }
        if ((t - breaks[p]) % DAYS_BETWEEN_EIGENVALUES === 0) {
          const { value, vector } = reproductionOn(problem, t, mixing, susceptibleIn(state), {
            guess,
            tolerance: 1e-4,
          });
          guess = vector;
          reproduction.days.push(t);
          reproduction.values.push(roundTo(value, 4));
          if (economy instanceof TradeEconomy) localSpending.push(roundTo(economy.localSpending(), 5));
          await checkpoint();
        }
        incomeLoss += weights.day[t] * (1 - income);
        if (problem.deathPricing === "by-wage") {
          const cured = curedEconomy.incomeNextDay(remaining(population, state.people, costly.dead, living));
          laterIncomeLoss += weights.day[t] * weights.cure * (1 - cured / normalIncome);
          dying[t] = weightedTotal(state.people, costly.dying);
        }
        run.runTo(t + 1);
        daily.newInfections.push(roundTo(sum(state.newInfections), 3));
        daily.income.push(roundTo(income, 8));
        daily.commuting.push(roundTo(commuting, 5));
      }
    }
    const cured = curedEconomy.income(remaining(population, state.people, costly.dead, living), 0);
    const { daily: dailyHealth, ...figures } = healthOf(problem, run.caused, dying);
    const losses =
      problem.deathPricing === "equal"
        ? figures
        : {
            laterIncomeLoss: laterIncomeLoss + weights.end * (1 - cured / normalIncome),
            discountedDeaths: dot(weights.day, dying),
          };
    return {
      welfareLoss: totalCost({ ...losses, incomeLoss }, problem.deathPrice),
      incomeLoss,
      deaths: deathsBy(problem, state),
      infections: sum(state.infections),
      infectionsAfter: finalSize(problem, state),
      marketResidual: Math.max(economy.residual, curedEconomy.residual),
      ...figures,
      daily: { ...daily, ...dailyHealth },
      reproduction,
      ...(localSpending.length > 0 && { localSpending }),
      byPlace: { direction, breaks, levels: placeLevels },
    };
  },
};

/** A search's status, unless a market then failed to clear in the daily model. */
export function statusAfterSimulation<Status>(
  { marketResidual, byPlace }: Outcome,
  status: Status,
): Status | "failed" {
  return marketResidual <= marketTolerance(byPlace.levels[0].length) ? status : "failed";
}
