import { InputError } from "../core/errors.js";
import { whole } from "../core/words.js";
import { fromEntries } from "../numerics/sparse.js";
import type { SparseMatrix } from "../numerics/sparse-matrix.js";
import { roundTo, sum } from "../numerics/vectors.js";
import { kilometresBetween } from "./distances.js";
import { requirePositions } from "./gravity.js";
import type { Place } from "./region.js";
export const FLOW_MODELS = ["gravity", "radiation"] as const;
export type FlowModel = (typeof FLOW_MODELS)[number];

/** The pull of a workplace falls as (1 + km / scale)^−power. docs/validation.md says how these were chosen. */
const DETERRENCE = { scale: 5, power: 4 };
/** The share of residents who work, where places.csv gives no jobs. */
const WORKING_SHARE = 0.45;
/** Every pair is weighed, and each home keeps its largest flows. */
const MOST_PLACES = 10_000;
const MOST_WORKPLACES = 100;

/** Commuters from positions and populations, or jobs where every place has them. */
export function generateFlows(
  places: readonly Place[],
  model: FlowModel,
  { scale, power } = DETERRENCE,
): SparseMatrix {
  requirePositions({ places }, "--generate-flows");
  if (places.length > MOST_PLACES)
    throw new InputError(
      `--generate-flows takes at most ${whole(MOST_PLACES)} places. Merge some, or add flows.csv.`,
    );
  const people = Float64Array.from(places, ({ population }) => population);
  const hasJobs = places.every(({ jobs }) => jobs !== undefined) && places.some(({ jobs }) => jobs);
  const size = hasJobs ? Float64Array.from(places, ({ jobs = 0 }) => jobs) : people;
  const working = hasJobs ? Math.min(sum(size) / sum(people), 1) : WORKING_SHARE;
  const entries = places.flatMap((home, i) => {
    const km = Float64Array.from(places, (workplace) => kilometresBetween(home, workplace));
    km[i] = kilometresWithin(home, km, i);
    const pull = km.map((distance, j) => size[j] * (1 + distance / scale) ** -power);
    if (model === "radiation") radiate(pull, size, km, i);
    const kept = [i, ...largest(pull, MOST_WORKPLACES).filter((j) => j !== i)];
    const total = sum(kept.map((j) => pull[j]));
    return kept.map((j) => ({
      row: i,
      column: j,
      value: roundTo((working * people[i] * pull[j]) / total, 2),
    }));
  });
  return fromEntries(
    places.length,
    entries.filter(({ value }) => value > 0),
  );
}

/** The mean distance from the centre of a disc of the place's area. Without one, the disc reaches half-way to the nearest place. */
function kilometresWithin({ areaKm2 }: Place, km: Float64Array, own: number): number {
  const nearest = km.reduce(
    (least, distance, j) => (j === own ? least : Math.min(least, distance)),
    km.length > 1 ? Infinity : 0,
  );
  return (2 / 3) * (areaKm2 ? Math.sqrt(areaKm2 / Math.PI) : nearest / 2);
}

/**
 * Shares out those who leave by the radiation model (Simini and others, 2012): m n / ((m + s)(m + n + s)), with s the size of all
 * nearer places. It does not say how many leave, so that stays as gravity has it.
 */
function radiate(pull: Float64Array, size: Float64Array, km: Float64Array, own: number): void {
  const leaving = sum(pull) - pull[own];
  const home = Math.max(size[own], 1);
  const shares = new Float64Array(size.length);
  let nearer = 0;
  for (const j of Uint32Array.from(km.keys()).sort((a, b) => km[a] - km[b])) {
    if (j === own) continue;
    shares[j] = (home * size[j]) / ((home + nearer) * (home + size[j] + nearer));
    nearer += size[j];
  }
  const total = sum(shares) || 1;
  for (let j = 0; j < pull.length; j++) if (j !== own) pull[j] = (leaving * shares[j]) / total;
}

function largest(values: Float64Array, count: number): number[] {
  const least = values.length > count ? values.slice().sort()[values.length - count] : 0;
  const indices: number[] = [];
  for (let k = 0; k < values.length; k++) if (values[k] >= least) indices.push(k);
  return indices;
}
