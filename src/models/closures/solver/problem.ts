import type { Tally } from "../../../epidemic/tally.js";
import type { SparseMatrix } from "../../../numerics/sparse.js";
import type { GoalName } from "../options.js";

export interface Rates {
  /** β */
  contactRate: number;
  /** κ */
  onsetRate: number;
  /** γ */
  recoveryRate: number;
  /** ρ */
  clinicalShare: number;
  /** α */
  subclinicalDiscount: number;
}

/** People by place. `infectious` holds the clinical and the subclinical, in the proportion ρ. */
export interface Compartments {
  susceptible: Float64Array;
  exposed: Float64Array;
  infectious: Float64Array;
}

/** Choose lower ≤ x ≤ upper to keep the most value · x. */
export interface Choice {
  /** c over its total; 0 for a place outside the plan. */
  value: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
}

/** The planning problem as plain data, so that it can be sent to another thread. */
export interface Problem extends Choice {
  goal: GoalName;
  /** τ: the share of a resident's day spent in each place. */
  time: SparseMatrix;
  population: Float64Array;
  /** P = τ'N. In a shared epidemic it is less where crowding raises contagion. */
  present: Float64Array;
  /** A factor on each place's risk. The paper's is 1. */
  susceptibility: Float64Array;
  /** A shared epidemic advances a day at a time, as in the model that it comes from, with this daily risk from outside. */
  daily: { imports: number } | null;
  disease: Rates;
  state: Compartments;
  /** Whom `contain` counts as susceptible, times their susceptibility: everyone, unless a fit or a schedule says otherwise. */
  atRisk: Float64Array;
  /** `decline` has a row for each place with more infectious people than this. */
  fewestInfectious: number;
  /** If set, a course counts deaths and beds too. */
  patients?: Record<"deaths" | "occupied", Tally>;
  /** 1 for a place outside the planner's control. */
  outside: Uint8Array;
}

/** β m / γ with m = ρ + α(1 − ρ). Every goal depends on the disease through this alone. */
export function strengthOf({ contactRate, recoveryRate, clinicalShare, subclinicalDiscount }: Rates): number {
  return (contactRate * (clinicalShare + subclinicalDiscount * (1 - clinicalShare))) / recoveryRate;
}

/** The equations leave a trace of infection everywhere. Less than half a person sets no constraint. */
export const FEWEST_INFECTIOUS = 0.5;
