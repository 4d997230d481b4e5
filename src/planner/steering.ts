import { type Family, LEAST_LEVEL } from "../epidemic/policy.js";
import type { State } from "../epidemic/state.js";
import { causedBy } from "../epidemic/tally.js";
import { clamp } from "../numerics/vectors.js";
import { generationDays, type Outbreak } from "./problem.js";
import type { Run } from "./run.js";

/** A gap is closed over about this many generations, or over one period if that is longer. */
const SETTLING_GENERATIONS = 2.5;
/** R is never steered below this share of the R that is aimed at. */
const HARDEST_BRAKE = 0.6;

/** The share of its beds that the fullest ward would fill, if as many people stayed infected as are now. */
export function pressureOnBeds(outbreak: Outbreak, { exposed, infectious }: State): number {
  const load = outbreak.wards.reduce(
    (most, ward) => Math.max(most, (causedBy(ward, exposed) + causedBy(ward, infectious)) / ward.available),
    0,
  );
  return load / generationDays(outbreak);
}

export interface Bearing {
  family: Family;
  levels: Float64Array;
  /** R, if the epidemic is at the size wanted. */
  reproduction: number;
  /** The size wanted, over the size now. */
  gap: number;
  days: number;
}

/** Scales all the levels alike, so that R closes the gap. Sets them on the run, and returns them. */
export function steer(
  run: Run,
  outbreak: Outbreak,
  { family, levels, reproduction, gap, days }: Bearing,
): Float64Array {
  const gain = Math.min(1 / SETTLING_GENERATIONS, generationDays(outbreak) / days);
  const wanted = reproduction * Math.max(gap ** gain, HARDEST_BRAKE);
  run.restrict(family, levels);
  const { work, home } = run.reproduction();
  const scale = work > 0 ? Math.sqrt(Math.max(wanted - home, 0) / work) : Infinity;
  const steered = levels.map((level) => clamp(scale * level, LEAST_LEVEL, 1));
  run.restrict(family, steered);
  return steered;
}
