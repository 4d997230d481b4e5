import type { Draw } from "../../../epidemic/parameters.js";
import type { Policy } from "../../../epidemic/policy.js";
import type { SparseMatrix } from "../../../numerics/sparse-matrix.js";
import type { VaccinesSettings } from "../options.js";
import type { AgeOrder } from "./age-order.js";
/** The doses that may be given. An allocation holds each week's doses, place by place. */
export interface Limits {
  /** For each week. Doses that a week does not use are lost. */
  supply: Float64Array;
  /** For each place: the most in a week, and in all. */
  pace: Float64Array;
  willing: Float64Array;
  /** The least in each week and place. */
  least: Float64Array;
}

/** The allocation problem as plain data, so that it can be sent to another thread. */
export interface Problem extends Pick<VaccinesSettings, "delay" | "infectionEfficacy" | "deathEfficacy"> {
  best: Draw;
  travel: SparseMatrix;
  restriction: Policy;
  orders: AgeOrder[];
  limits: Limits;
}
