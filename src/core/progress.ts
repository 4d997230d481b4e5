import type { Context } from "./context.js";
import { mapValues } from "./records.js";

const PERCENT = 100;

/** A context for each part of a run. Together they report one percentage, which never falls, and to which each part adds its weight's share. */
export function shareProgress<Part extends string>(
  context: Context,
  weights: Record<Part, number>,
): Record<Part, Context & { finish(): void }> {
  const whole = Object.values<number>(weights).reduce((total, weight) => total + weight, 0);
  let [done, latestStage] = [0, ""];
  return mapValues(weights, (weight) => {
    let reached = 0;
    const advance = (share: number, stage: string) => {
      done += weight * Math.max(share - reached, 0);
      [reached, latestStage] = [Math.max(reached, share), stage];
      context.onProgress?.({ stage, done: Math.floor((PERCENT * done) / whole + 1e-9), total: PERCENT });
    };
    return {
      ...context,
      onProgress:
        context.onProgress && ((step) => advance(Math.min(step.done / (step.total || 1), 1), step.stage)),
      finish: () => advance(1, latestStage),
    };
  });
}
