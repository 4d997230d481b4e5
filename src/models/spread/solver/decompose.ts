import { mapValues } from "../../../core/records.js";
import { addScaled, sum, vectors } from "../../../numerics/vectors.js";
import { type Design, regimeOf } from "./design.js";
import { endemicFactor, type Parameters } from "./likelihood.js";

export interface Split {
  local: number;
  network: number;
  endemic: number;
}

/** Observed cases, and the expected ones by source. */
export interface Tally extends Split {
  observed: number;
}

export interface Decomposition {
  /** Of all expected cases. */
  shares: Split;
  networkShares: Record<string, number>;
  /** `networks` splits `network` by name. */
  byDay: (Tally & { networks: Record<string, number> })[];
  byPlace: Tally[];
}

/** Visits each day's expected cases by place from one source: the effect g, or −1 for the endemic term. */
function forEachSource(
  design: Design,
  parameters: Parameters,
  visit: (day: number, g: number, expected: Float64Array) => void,
): void {
  const { study, regressors } = design;
  const { population } = study;
  const { shared, rates, local } = parameters;
  const expected = new Float64Array(population.length);
  for (let day = 0; day < study.days; day++) {
    const factor = endemicFactor(design, parameters, day);
    for (let i = 0; i < expected.length; i++) expected[i] = population[i] * rates[i] * factor;
    visit(day, -1, expected);
    for (let g = 0; g < regressors.length; g++) {
      const [effect, regressor] = [shared[regimeOf(study, day) * regressors.length + g], regressors[g]];
      for (let i = 0, k = day * expected.length; i < expected.length; i++, k++)
        expected[i] = effect * (g === 0 ? local[i] : 1) * regressor[k];
      visit(day, g, expected);
    }
  }
}

export function decompose(design: Design, parameters: Parameters): Decomposition {
  const { study, observed } = design;
  const { population, days, used } = study;
  const n = population.length;
  const none: Tally = { observed: 0, local: 0, network: 0, endemic: 0 };
  const byDay = Array.from({ length: days }, () => ({ ...none }));
  const totals = mapValues(none, () => new Float64Array(n));
  const byNetwork = vectors(used.length, days);
  forEachSource(design, parameters, (day, g, expected) => {
    const source = g < 0 ? "endemic" : g === 0 ? "local" : "network";
    byDay[day][source] += sum(expected);
    if (g > 0) byNetwork[g - 1][day] = sum(expected);
    addScaled(totals[source], 1, expected);
  });
  for (let day = 0; day < days; day++) {
    const counts = observed.subarray(day * n, (day + 1) * n);
    byDay[day].observed = sum(counts);
    addScaled(totals.observed, 1, counts);
  }
  const [local, network, endemic] = (["local", "network", "endemic"] as const).map((source) =>
    sum(byDay.map((tally) => tally[source])),
  );
  const total = local + network + endemic || 1;
  return {
    shares: { local: local / total, network: network / total, endemic: endemic / total },
    networkShares: Object.fromEntries(used.map((name, g) => [name, sum(byNetwork[g]) / total])),
    byDay: byDay.map((tally, day) => ({
      ...tally,
      networks: Object.fromEntries(used.map((name, g) => [name, byNetwork[g][day]])),
    })),
    byPlace: Array.from(population, (_, i) => mapValues(totals, (total) => total[i])),
  };
}

/** How well the means fit, and whether the counts scatter as the model says. */
export function goodnessOfFit(design: Design, parameters: Parameters) {
  const { observed, regressors, study } = design;
  const means = new Float64Array(observed.length);
  forEachSource(design, parameters, (day, _, expected) =>
    addScaled(means.subarray(day * expected.length, (day + 1) * expected.length), 1, expected),
  );
  const average = sum(observed) / observed.length;
  let [misses, spread, variance, inactive] = [0, 0, 0, 0];
  for (let k = 0; k < observed.length; k++) {
    const size =
      study.dispersion === "constant" ? parameters.size : Math.max(regressors[0][k], study.sizeFloor);
    misses += (observed[k] - means[k]) ** 2;
    spread += (observed[k] - average) ** 2;
    if (regressors[0][k] > study.sizeFloor) variance += means[k] + means[k] ** 2 / size;
    else inactive++;
  }
  return {
    pseudoR2: spread > 0 ? 1 - misses / spread : 0,
    /** Squared misses over the variance that the model gives them. */
    overdispersion: variance > 0 ? misses / variance : 0,
    inactiveShare: inactive / observed.length,
  };
}
