import { randomNormal } from "d3-random";
import { abortCheckpoint, type Task } from "../core/context.js";
import { discountsAt } from "../economy/cost.js";
import { stoppedAt } from "../economy/measured-cost.js";
import type { Epidemic } from "../epidemic/epidemic.js";
import { transmissionOn } from "../epidemic/force.js";
import { governingLevel, levelsIn, levelsInPeriod, NOTICEABLE_CUT, type Policy } from "../epidemic/policy.js";
import { Simulation } from "../epidemic/simulation.js";
import { susceptibleIn, weightedTotal } from "../epidemic/state.js";
import { seededRandom } from "../numerics/random.js";
import { forEachEntry } from "../numerics/sparse.js";
import { descendingOrder, dot, sum, vectors } from "../numerics/vectors.js";
import { costlyShares, type Problem } from "../planner/problem.js";
import { pressureOnBeds, type SteeringTarget, steer } from "../planner/steering.js";
import type { AimName } from "./strategies/aims.js";
import type { StrategyFigures } from "./types.js";

/** The draws are followed for this long. Little weight is left by then, and the rest is taken from the best fit. */
const MOST_DAYS = 1095;
const DAYS_BETWEEN_CORRECTIONS = 7;
/** Beds change slowly, so their peak is sought on every third day. */
const DAYS_BETWEEN_COUNTS = 3;
/** A pressure on beds this small is not worth correcting. */
const SLIGHT_PRESSURE = 0.02;
/** Where `capacity` restricts nothing, a draw is restricted only to hold this pressure. */
const SAFE_PRESSURE = 0.95;

interface Correction {
  aim: AimName;
  from: number;
  announced?: number[];
}

export interface DrawsInput {
  problem: Problem;
  draws: Epidemic[];
  policy: Policy;
  /** Null holds the policy fixed. Before `from`, each draw follows the announced levels by workplace, if there are any. */
  correction: Correction | null;
}

export type DrawFigures = Omit<StrategyFigures, "welfareLoss"> & { discountedDeaths: number };

/** How the plan stands as a step begins, in the best fit. */
interface Waypoint {
  from: number;
  to: number;
  levels: Float64Array;
  reproduction: number;
  pressure: number;
  potential: number;
}

/**
 * A plan's figures in the best fit, and then in each draw. Nobody would hold a plan for years while the epidemic ran
 * away from it, so each week its levels are scaled to steer the beds in use back to those that were planned.
 * Income is at fixed wages. Each draw also has its own scale of a measured cost.
 */
export const drawsTask: Task<DrawsInput, DrawFigures[]> = {
  name: "advice.draws",
  async run({ problem, draws, policy, correction }, context) {
    const checkpoint = abortCheckpoint(context);
    const days = Math.min(problem.horizon, MOST_DAYS);
    const run = new Simulation(problem, [], days);
    const route = routeOf(problem, policy, run, days);
    const follow = follower(problem, policy, run, route);
    const figures = [follow(problem, null)];
    // Every strategy meets the same scales, so that their costs compare draw by draw.
    const normal = randomNormal.source(seededRandom(0))(0, problem.measuredCost?.doubt ?? 0);
    for (const epidemic of draws) {
      figures.push(follow(epidemic, correction, Math.exp(normal())));
      await checkpoint();
    }
    return figures;
  },
};

function routeOf(
  problem: Problem,
  { family, breaks, levels }: Policy,
  run: Simulation,
  days: number,
): Waypoint[] {
  const route: Waypoint[] = [];
  for (let p = 0; breaks[p] < days; p++) {
    const own = levelsIn({ breaks, levels }, p);
    run.restrict(family, own);
    while (run.day < Math.min(breaks[p + 1], days)) {
      const [from, to] = [run.day, Math.min(run.day + DAYS_BETWEEN_CORRECTIONS, breaks[p + 1], days)];
      const { work, home } = run.reproduction();
      const [pressure, potential] = [pressureOnBeds(problem, run.state), potentialOf(problem, run)];
      route.push({ from, to, levels: own, reproduction: work + home, pressure, potential });
      run.runTo(to);
    }
  }
  return route;
}

/** In proportion to R with nothing restricted. It falls as immunity grows. */
function potentialOf(epidemic: Epidemic, { state }: Simulation): number {
  return dot(transmissionOn(epidemic, Infinity).work, susceptibleIn(state));
}

type Corrector = (step: number) => Omit<SteeringTarget, "family" | "days">;

function corrector(
  epidemic: Epidemic,
  route: Waypoint[],
  run: Simulation,
  { aim, from }: Correction,
): Corrector {
  // An overflow that was already due is no level to return to.
  const settled = route.map((point) =>
    point.from >= from + 2 * epidemic.compartments.generationDays ? point.pressure : 0,
  );
  const [crest] = descendingOrder(settled);
  return (step) => {
    const pressure = pressureOnBeds(epidemic, run.state);
    const potential = potentialOf(epidemic, run);
    // A wave that runs its course is followed by its immunity and not by the date: a stronger one stays longer at its crest.
    const alike = aim === "capacity" ? route.findIndex((point) => point.potential <= potential) : step;
    const {
      levels,
      reproduction,
      pressure: planned,
    } = route[alike < 0 ? route.length - 1 : Math.max(alike, Math.min(step, crest))];
    if (aim === "capacity" && levels.every((level) => level > 1 - NOTICEABLE_CUT / 5))
      return { levels, reproduction: 1, gap: SAFE_PRESSURE / pressure };
    return { levels, reproduction, gap: (planned + SLIGHT_PRESSURE) / (pressure + SLIGHT_PRESSURE) };
  };
}

function follower(problem: Problem, { family }: Policy, run: Simulation, route: Waypoint[]) {
  const { interest, vaccineRate } = problem;
  const [own, byWorkplace] = [family, "destination" as const].map((one) => sharesGoverned(problem, one));
  const [people, { absent }] = [sum(problem.population), costlyShares(problem)];
  const [waiting, discounts] = [vaccineRate, vaccineRate + interest].map((rate) =>
    discountsAt(rate, route[route.length - 1].to),
  );
  return (epidemic: Epidemic, correction: Correction | null, costFactor = 1): DrawFigures => {
    const correct = correction && corrector(epidemic, route, run, correction);
    const opening = correction?.announced && Float64Array.from(correction.announced);
    const { tallies, wards } = epidemic;
    run.restart(epidemic, [tallies.deaths, tallies.occupied, ...wards]);
    const figures = { incomeLoss: 0, restrictedDays: 0, peakBeds: 0, peakLoad: 0 };
    for (const [step, { from, to, levels: planned }] of route.entries()) {
      let [levels, { commuters, earnings }] = [planned, own];
      if (correct && from >= correction.from)
        levels = steer(run, epidemic, { ...correct(step), family, days: to - from });
      else if (opening) {
        [levels, { commuters, earnings }] = [opening, byWorkplace];
        run.restrict("destination", opening);
      } else if (step === 0 || planned !== route[step - 1].levels) run.restrict(family, planned);
      const ill = weightedTotal(run.state.people, absent) / people;
      let lost = ill;
      for (let k = 0; k < levels.length; k++)
        lost += costFactor * earnings[k] * stoppedAt(levels[k], problem.measuredCost);
      figures.incomeLoss += lost * sum(discounts.subarray(from, to));
      if (1 - dot(commuters, levels) >= NOTICEABLE_CUT)
        figures.restrictedDays += sum(waiting.subarray(from, to));
      run.runTo(to);
    }
    for (let day = 0; day < run.day; day += DAYS_BETWEEN_COUNTS) {
      figures.peakBeds = Math.max(figures.peakBeds, run.count(1, day));
      for (const [k, { available }] of wards.entries())
        figures.peakLoad = Math.max(figures.peakLoad, run.count(2 + k, day) / available);
    }
    const [deaths, discountedDeaths] = [waiting, discounts].map(
      (weights) => sum(tallies.deaths.due) + dot(weights, run.caused[0]),
    );
    return { ...figures, deaths, discountedDeaths };
  };
}

/** The shares of all commuters, and of all earnings that need a commute, that each of a period's levels governs. */
function sharesGoverned(
  { pairs, population, wages, telework, normalIncome }: Problem,
  family: Policy["family"],
) {
  const slots = governingLevel(family, pairs);
  const [commuters, earnings] = vectors(2, levelsInPeriod(family, pairs));
  const people = sum(population);
  forEachEntry(pairs, (i, j, share, pair) => {
    commuters[slots[pair]] += (population[i] * share) / people;
    earnings[slots[pair]] += (population[i] * share * wages[j] * (1 - telework[j])) / normalIncome;
  });
  return { commuters, earnings };
}
