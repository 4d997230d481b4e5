import { dot, sum } from "../numerics/vectors.js";
import { finestRows } from "../region/health/areas.js";
import type { Ages } from "../region/health/health-tables.js";
import { populations, type Region } from "../region/region.js";
import type { FullDisease, ResolvedDisease } from "./given-disease.js";

/** An open band that begins at 80 is taken at 85. One that begins sooner holds more years, and is taken further in. */
export const ageOf = ({ from, to }: Ages["bands"][number]) =>
  to === null || to > 99 ? from + Math.max(5, (90 - from) / 2) : (from + to + 1) / 2;

const MOST_FATALITY = 0.5;

export function fatalityAtAge(age: number, { fatalityAt60, fatalityDoublingYears }: FullDisease): number {
  return Math.min(fatalityAt60 * 2 ** ((age - 60) / fatalityDoublingYears), MOST_FATALITY);
}

/**
 * Each place's infection fatality ratio, if all ages are infected alike. A place with no ages has the others' mean.
 * A `fatality` that the user set is the region's mean, and ages then only say how places differ.
 */
export function fatalityByPlace(region: Region, { values: disease, given }: ResolvedDisease): Float64Array {
  const population = populations(region);
  const { bands = [], rows = [] } = region.health?.ages ?? {};
  const byBand = bands.map((band) => fatalityAtAge(ageOf(band), disease));
  const own = Float64Array.from(finestRows(rows, population.length), (row) =>
    row ? sum(row.people.map((count, band) => count * byBand[band])) / sum(row.people) : 0,
  );
  const mean = dot(own, population) / sum(population.filter((_, i) => own[i] > 0));
  if (!(mean > 0)) return population.map(() => disease.fatality);
  const factor = given.includes("fatality") ? disease.fatality / mean : 1;
  return own.map((value) => factor * (value || mean));
}
