import { sum, vectors } from "../../../numerics/vectors.js";
import { type Design, regimeOf } from "./design.js";
import { endemicFactor, fillMeans, type Parameters } from "./likelihood.js";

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

export function decompose(design: Design, parameters: Parameters): Decomposition {
  const { study, regressors, observed } = design;
  const { population, days, used } = study;
  const tallies = (length: number) =>
    Array.from({ length }, (): Tally => ({ observed: 0, local: 0, network: 0, endemic: 0 }));
  const [byDay, byPlace] = [tallies(days), tallies(population.length)];
  const byNetwork = vectors(used.length, days);
  for (let day = 0; day < days; day++) {
    const factor = endemicFactor(design, parameters, day);
    const effects = parameters.shared.subarray(regimeOf(study, day) * regressors.length);
    for (let i = 0, k = day * population.length; i < population.length; i++, k++) {
      let network = 0;
      for (let g = 1; g < regressors.length; g++) {
        network += effects[g] * regressors[g][k];
        byNetwork[g - 1][day] += effects[g] * regressors[g][k];
      }
      for (const tally of [byDay[day], byPlace[i]]) {
        tally.observed += observed[k];
        tally.local += effects[0] * parameters.local[i] * regressors[0][k];
        tally.network += network;
        tally.endemic += population[i] * parameters.rates[i] * factor;
      }
    }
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
    byPlace,
  };
}

/** How well the means fit, and whether the counts scatter as the model says. */
export function goodnessOfFit(design: Design, parameters: Parameters) {
  const { observed, regressors, study } = design;
  const means = new Float64Array(observed.length);
  fillMeans(design, parameters, means);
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
