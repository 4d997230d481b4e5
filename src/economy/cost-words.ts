import { counted, percent } from "../core/words.js";
import type { CalibratedCost } from "./measured-cost.js";

/** Says what a measured cost is, and where it comes from. */
export function measuredCostInWords({ scale, doubt, periods }: CalibratedCost): string {
  const [low, usual, high] = [-1.96, 0, 1.96].map((z) => percent((scale * Math.exp(z * doubt)) / 4));
  const corrected =
    periods > 0 ? `, corrected by ${counted(periods, "period")} of this region's own output` : "";
  return `Costs follow what 43 countries lost in 2020${corrected}. Halving commuting loses about ${usual} of output (${low} to ${high}) where 46% of work can be done from home. A cut half as deep loses a quarter as much.`;
}
