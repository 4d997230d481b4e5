import { abortCheckpoint, type Task } from "../../../core/context.js";
import { addScaled, descendingOrder, sum, vectors } from "../../../numerics/vectors.js";
import { NETWORKS, type NetworkName, type SpreadSettings } from "../options.js";
import { lagWeights } from "./design.js";
import { type Dynamics, expectedCases, expectedTotal, type Scenario } from "./dynamics.js";
import { type Closure, effectOn, reversed, transmission, withEachNetwork } from "./networks.js";
import { casesOn } from "./study.js";

/** Multiplications that the search for one size may spend beyond its greedy start: about a second. */
const BUDGET = 1e9;
const FEWEST_CANDIDATES = 12;

/** What closing a place multiplies its rows and columns by. */
export function closingFactors(
  { before, after }: Dynamics,
  closing: SpreadSettings["closing"],
): Closure["factors"] {
  const factor = (name: NetworkName) =>
    closing === "cut"
      ? 0
      : effectOn(before, name) > 0
        ? Math.min(effectOn(after, name) / effectOn(before, name), 1)
        : 1;
  return Object.fromEntries(
    [...NETWORKS, ...Object.keys(before.further)].map((name) => [name, factor(name)]),
  );
}

/** From the policy date on or for the days ahead, with the effects `before` and these places closed. */
export function closureScenario({ study, daysAhead }: Dynamics, closure?: Closure): Scenario {
  return {
    from: daysAhead ? study.days : (study.policyDay ?? 0),
    to: study.days + (daysAhead ?? 0),
    policyDay: null,
    closure,
  };
}

export interface BestSet {
  /** Indices of places, the one that matters most alone first. */
  places: number[];
  /** No other set of this size does better. */
  proved: boolean;
}

export interface TargetsInput {
  dynamics: Dynamics;
  factors: Closure["factors"];
  most: number;
  budget?: number;
}

/**
 * The best set of each size. A case is a chain of links, and closing places removes the chains through any of
 * them, so a place saves no more in company than alone. That bound prunes the enumeration. Where it still runs out
 * of budget, the answer is the greedy set improved by swaps.
 */
export const targetsTask: Task<TargetsInput, BestSet[]> = {
  name: "spread.targets",
  async run({ dynamics, factors, most, budget = BUDGET }, context) {
    const checkpoint = abortCheckpoint(context);
    const { from, to } = closureScenario(dynamics);
    const open = expectedTotal(dynamics, closureScenario(dynamics));
    const known = new Map<string, number>();
    const saving = async (places: number[]) => {
      const key = places.toSorted((a, b) => a - b).join();
      if (!known.has(key))
        known.set(key, open - expectedTotal(dynamics, closureScenario(dynamics, { places, factors })));
      await checkpoint();
      return known.get(key) ?? 0;
    };
    const { workToHome } = dynamics.study.networks;
    const evaluations = budget / ((to - from + 10) * (workToHome.values.length + 20 * workToHome.size));

    const bounds = savingBounds(dynamics, factors);
    const candidates = descendingOrder(bounds).slice(
      0,
      Math.max(Math.min(Math.floor(evaluations / 4), 100), most + FEWEST_CANDIDATES),
    );
    for (const place of candidates) bounds[place] = await saving([place]);
    const order = descendingOrder(bounds);
    const rank = (places: number[]) => places.toSorted((a, b) => bounds[b] - bounds[a] || a - b);

    const sets: BestSet[] = [];
    for (let count = 1; count <= Math.min(most, order.length); count++) {
      let best = { places: [] as number[], saving: -Infinity };
      const consider = async (places: number[]) => {
        const saved = await saving(places);
        if (saved > best.saving) best = { places, saving: saved };
      };
      const extend = async (kept: number[]) => {
        const base = await saving(kept);
        for (const place of rank(candidates))
          if (!kept.includes(place) && base + bounds[place] > best.saving) await consider([...kept, place]);
      };
      await extend(sets.at(-1)?.places ?? []);
      for (let last = -Infinity; best.saving > last; ) {
        last = best.saving;
        for (const out of best.places)
          await extend(best.places.filter((place) => place !== out).slice(0, count - 1));
      }

      const limit = known.size + evaluations;
      const enumerate = async (kept: number[], next: number): Promise<boolean> => {
        if (kept.length === count) await consider(kept);
        const base = await saving(kept);
        for (let k = next; kept.length < count && k + count - kept.length <= order.length; k++) {
          const promise = base + sum(order.slice(k, k + count - kept.length).map((place) => bounds[place]));
          if (promise <= best.saving + 1e-12 * open) break;
          if (known.size > limit || !(await enumerate([...kept, order[k]], k + 1))) return false;
        }
        return true;
      };
      const proved = await enumerate([], 0);
      sets.push({ places: rank(best.places), proved });
    }
    return sets;
  },
};

/** For each place, the first-order saving from closing it, by one sweep back. It is never below the true saving. */
export function savingBounds(dynamics: Dynamics, factors: Closure["factors"]): Float64Array {
  const { study, before, decay } = dynamics;
  const { networks, lags, population } = study;
  const scenario = closureScenario(dynamics);
  const days = scenario.to - scenario.from;
  const weights = lagWeights(decay, lags);
  const cases = [
    ...Array.from({ length: lags }, (_, k) => casesOn(study, scenario.from - lags + k)),
    ...expectedCases(dynamics, scenario),
  ];
  const removable = withEachNetwork(
    { ...before, local: population.map(() => 0) },
    (name) => effectOn(before, name) * (1 - factors[name]),
  );
  const [back, into, outOf] = [reversed(before), removable, reversed(removable)].map((effects) =>
    transmission(networks, effects),
  );

  // worth[t] is the cases, its own included, that one more case on day t leads to.
  const worth = vectors(days, population.length).map((row) => row.fill(1));
  const [bounds, active, image] = vectors(3, population.length);
  for (let day = days - 1; day >= 0; day--) {
    back(worth[day], image);
    active.fill(0);
    for (let lag = 0; lag < lags; lag++) {
      if (day - 1 - lag >= 0) addScaled(worth[day - 1 - lag], weights[lag], image);
      addScaled(active, weights[lag], cases[lags + day - 1 - lag]);
    }
    into(active, image);
    for (let i = 0; i < bounds.length; i++) bounds[i] += worth[day][i] * image[i];
    outOf(worth[day], image);
    for (let i = 0; i < bounds.length; i++) bounds[i] += active[i] * image[i];
  }
  return bounds;
}
