import type { SparseMatrix } from "../numerics/sparse.js";
import type { MeasuredCost } from "./measured-cost.js";

export interface Trade {
  /** σ */
  substitution: number;
  /** ε */
  restrictionCost: number;
  /** κ0 */
  costScale: number;
  /** τ^(1−σ) with no restriction, by buyer (row) and seller (column). */
  access: Float64Array;
  /** (w/z)^(1−σ) at the observed wages; 0 where nobody works. */
  appeal: Float64Array;
  /** The inverse of −∂gap/∂u in normal times. It costs places³, so it is found once. A large region has none. */
  normalInverse?: Float64Array;
}

/** Above this, nothing but `access` may take places² memory. Levels are then never set by pair, and markets clear without a Jacobian. */
export const MOST_DENSE_PLACES = 1000;

/** Whether the trade model runs in that way. */
export const isLargeTrade = ({ trade, pairs }: Production) => !!trade && pairs.size > MOST_DENSE_PLACES;

/** All that the economy depends on. */
export interface Production {
  /** λ. Its stored entries are the pairs that a policy sets: those with commuters, or all of them with trade in a small region, or for speed. */
  pairs: SparseMatrix;
  population: Float64Array;
  /** δ, by workplace */
  telework: Float64Array;
  /** Observed daily wages by workplace. */
  wages: Float64Array;
  /** Null holds wages and prices fixed. */
  trade: Trade | null;
  /** Without trade, real income may still follow χ to this power, as prices make it do under a uniform level. */
  restrictionCost?: number;
  /** Without trade, it replaces the paper's loss, which is linear in the cut. */
  measuredCost?: MeasuredCost;
  /** U0 */
  normalIncome: number;
}

/** Each digit costs a large region some minutes. */
export const marketTolerance = (places: number) => (places > MOST_DENSE_PLACES ? 1e-6 : 1e-10);
