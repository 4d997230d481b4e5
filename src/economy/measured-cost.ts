// What a cut in commuting costs: the paper's straight line, or the curve that economies really followed.

/** A cut c in commuting loses scale · c² of output, since the work that loses least stays at home first. */
export interface MeasuredCost {
  scale: number;
  /** The standard deviation of its log. */
  doubt: number;
}

export interface CalibratedCost extends MeasuredCost {
  /** How many periods of the region's own output corrected it. */
  periods: number;
}

/** Fitted to the last three quarters of 2020 in 43 countries, without the UK and the US. The doubt is how countries differ. */
export const USUAL_COST: MeasuredCost = { scale: 0.64, doubt: 0.4 };
/** The curve's scale is for a workplace with this δ, which is the paper's. */
const USUAL_TELEWORK = 0.46;

/** Of the output that needs a commute, 1 − δ, the share that is lost at a level. */
export function stoppedAt(level: number, cost: MeasuredCost | undefined): number {
  return cost ? (cost.scale * Math.max(1 - level, 0) ** 2) / (1 - USUAL_TELEWORK) : 1 - level;
}

/** Minus its derivative. */
export function stoppedSlopeAt(level: number, cost: MeasuredCost | undefined): number {
  return cost ? (2 * cost.scale * Math.max(1 - level, 0)) / (1 - USUAL_TELEWORK) : 1;
}

/** The share of a workplace's output that is left at a level. */
export function outputAt(level: number, telework: number, cost: MeasuredCost | undefined): number {
  return cost ? 1 - (1 - telework) * stoppedAt(level, cost) : telework + (1 - telework) * level;
}
