import type { CalibratedCost } from "../../economy/measured-cost.js";
import type { FitResult } from "../../models/fitted-epidemic.js";
import type { Span } from "../../planner/horizon.js";
import type { PreviousComparison } from "../previous.js";
import type { Advice } from "../types.js";

/** What the brief reads of a plan's result. */
export interface AdvisedPlan extends Advice, Pick<FitResult, "region" | "warnings"> {
  fit: FitResult;
  previous: PreviousComparison | null;
  options: Record<"valueOfLife" | "reviewDays", number>;
  lockdown: {
    options: Span & { transmission: number };
    calibration: { measuredCost?: CalibratedCost | null };
  };
}
