import type { Epidemic } from "../epidemic/epidemic.js";
import { type Family, LEAST_LEVEL } from "../epidemic/policy.js";
import { response } from "../epidemic/response.js";
import type { Simulation } from "../epidemic/simulation.js";
import type { State } from "../epidemic/state.js";
import { weightedTotal } from "../epidemic/state.js";
import { causedBy } from "../epidemic/tally.js";
import { clamp } from "../numerics/vectors.js";

/** A gap is closed over about this many generations, or over one period if that is longer. */
const SETTLING_GENERATIONS = 2.5;
/** R is never steered below this share of the R that is aimed at. */
const HARDEST_BRAKE = 0.6;

/** The share of its beds that the fullest ward would fill, if as many people stayed infected as are now. */
export function pressureOnBeds({ wards, compartments }: Epidemic, { people }: State): number {
  const load = wards.reduce(
    (most, ward) =>
      Math.max(
        most,
        weightedTotal(people, compartments.infected, (some) => causedBy(ward, some)) / ward.available,
      ),
    0,
  );
  return load / compartments.generationDays;
}

export interface SteeringTarget {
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
  run: Simulation,
  epidemic: Epidemic,
  { family, levels, reproduction, gap, days }: SteeringTarget,
): Float64Array {
  const gain = Math.min(1 / SETTLING_GENERATIONS, epidemic.compartments.generationDays / days);
  const wanted = reproduction * Math.max(gap ** gain, HARDEST_BRAKE);
  run.restrict(family, levels);
  const { work, home } = run.reproduction();
  const scale = work > 0 ? response.levelAt(Math.max(wanted - home, 0) / work) : Infinity;
  const steered = levels.map((level) => clamp(scale * level, LEAST_LEVEL, 1));
  run.restrict(family, steered);
  return steered;
}
