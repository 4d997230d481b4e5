import { abortCheckpoint, type Task } from "../../../core/context.js";
import { addScaled, centralInterval, type Interval, sum, vectors } from "../../../numerics/vectors.js";
import { type Dynamics, expectedCases, type Scenario } from "./dynamics.js";
import { LANES, Paths, totalOnLane } from "./paths.js";
import { casesOn } from "./study.js";

/** The model ignores immunity, which stops being harmless at about this share of a place. */
const SATURATION = 0.1;

/** What a counterfactual leads to, counting from the first fitted day. Days before it begins are as observed. */
export interface Outcome {
  /** Exact, from the recursion on means. */
  expectedCases: number;
  /** The middle 95% of simulated paths, at the fitted parameters. Null with no paths. */
  interval: Interval | null;
  paths: number;
  /** The running total by day, and its interval. */
  cumulative: number[];
  band: Interval[] | null;
  /** Places where expected cases pass a tenth of the population. */
  saturatedPlaces: number;
}

export interface OutcomeInput {
  dynamics: Dynamics;
  scenario: Scenario;
  paths: number;
  seed: number;
}

export const outcomeTask: Task<OutcomeInput, Outcome> = {
  name: "spread.outcome",
  async run({ dynamics, scenario, paths, seed }, context) {
    const { study } = dynamics;
    const checkpoint = abortCheckpoint(context);
    const byPlace = new Float64Array(study.population.length);
    // A look ahead counts only the cases that are still to come.
    const past = dynamics.daysAhead ? 0 : scenario.from;
    const history = Array.from({ length: past }, (_, day) => casesOn(study, day));
    const cumulative = [...history, ...expectedCases(dynamics, scenario)].map((cases) => {
      addScaled(byPlace, 1, cases);
      return sum(byPlace);
    });

    const totals = vectors(scenario.to - scenario.from, paths);
    const random = new Paths(dynamics, scenario, seed);
    for (let first = 0; first < paths; first += LANES) {
      const days = random.next();
      for (let path = first; path < Math.min(first + LANES, paths); path++) {
        let total = cumulative[past - 1] ?? 0;
        for (let day = 0; day < days.length; day++) {
          total += totalOnLane(days[day], path - first);
          totals[day][path] = total;
        }
      }
      await checkpoint();
    }
    const band =
      paths > 0
        ? cumulative.map(
            (total, day): Interval => (day < past ? [total, total] : centralInterval(totals[day - past])),
          )
        : null;
    return {
      expectedCases: cumulative[cumulative.length - 1],
      interval: band?.at(-1) ?? null,
      paths,
      cumulative,
      band,
      saturatedPlaces: byPlace.filter((cases, i) => cases > SATURATION * study.population[i] && cases > 1)
        .length,
    };
  },
};
