import type { Warn } from "../core/errors.js";
import { dot, sum } from "../numerics/vectors.js";
import { finestRows } from "../region/health/areas.js";
import type { Ages } from "../region/health/health-tables.js";
import { populations, type Region } from "../region/region.js";
import type { FullDisease, ResolvedDisease } from "./given-disease.js";

type Band = Ages["bands"][number];

/** An open band that begins at 80 is taken at 85. One that begins sooner holds more years, and is taken further in. */
export const ageOf = ({ from, to }: Band) =>
  to === null || to > 99 ? from + Math.max(5, (90 - from) / 2) : (from + to + 1) / 2;

const MOST_FATALITY = 0.5;

export function fatalityAtAge(age: number, { fatalityAt60, fatalityDoublingYears }: FullDisease): number {
  return Math.min(fatalityAt60 * 2 ** ((age - 60) / fatalityDoublingYears), MOST_FATALITY);
}

/** People of each age against those under 60, in five-year steps from 60. It is assumed, and like a rich country's. */
const SURVIVING = [1, 0.85, 0.7, 0.5, 0.3, 0.2, 0.13];
const OLDEST = 60 + 5 * SURVIVING.length;
/** An open band that begins before this age hides most of the deaths. */
const LEAST_TELLING_AGE = 75;

const isOpen = ({ to }: Band) => to === null || to > 99;

/** Fatality doubles every few years, so a wide band's is well above that at its middle. It is summed year by year. */
function fatalityInBand(band: Band, disease: FullDisease): number {
  const end = isOpen(band) ? OLDEST : Math.min((band.to ?? 0) + 1, OLDEST);
  if (isOpen(band) ? band.from >= 80 : end - band.from <= 10) return fatalityAtAge(ageOf(band), disease);
  const ages = Array.from({ length: end - band.from }, (_, k) => band.from + k);
  const weights = ages.map((age) => SURVIVING[Math.floor((age - 60) / 5)] ?? 1);
  return sum(ages.map((age, k) => weights[k] * fatalityAtAge(age + 0.5, disease))) / sum(weights);
}

export function warnOfWideBands({ health }: Region, { given }: ResolvedDisease, warn: Warn): void {
  const oldest = health?.ages?.bands.at(-1);
  if (oldest && oldest.from < LEAST_TELLING_AGE && !given.includes("fatality"))
    warn(
      `ages.csv: the oldest band begins at ${oldest.from}, and most deaths are among the very old. Its ages were assumed to be like a rich country's, so the fatality is less sure. Give bands up to 85, or set --fatality.`,
    );
}

/**
 * Each place's infection fatality ratio, if all ages are infected alike. A place with no ages has the others' mean.
 * A `fatality` that the user set is the region's mean, and ages then only say how places differ.
 */
export function fatalityByPlace(region: Region, { values: disease, given }: ResolvedDisease): Float64Array {
  const population = populations(region);
  const { bands = [], rows = [] } = region.health?.ages ?? {};
  const byBand = bands.map((band) => fatalityInBand(band, disease));
  const own = Float64Array.from(finestRows(rows, population.length), (row) =>
    row ? sum(row.people.map((count, band) => count * byBand[band])) / sum(row.people) : 0,
  );
  const mean = dot(own, population) / sum(population.filter((_, i) => own[i] > 0));
  if (!(mean > 0)) return population.map(() => disease.fatality);
  const factor = given.includes("fatality") ? disease.fatality / mean : 1;
  return own.map((value) => factor * (value || mean));
}
