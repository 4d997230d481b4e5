import { type Context, runTask } from "../../../core/context.js";
import { averagedOver, levelsInPeriod } from "../../../epidemic/policy.js";
import type { Problem } from "../../../planner/problem.js";
import { type AimName, aimTask } from "./aims.js";
import { type Found, pursue } from "./strategies.js";
/** A strategy's plan for a problem that has changed a little, searched from the plan for the old one. */
export async function replan(
  name: AimName,
  problem: Problem,
  earlier: Found,
  context: Context,
): Promise<Found> {
  const aim = await runTask(aimTask, { problem, name }, context);
  const policy = averagedOver(aim.start.breaks, earlier.policy);
  if (aim.endsOpen) policy.levels.fill(1, -levelsInPeriod(policy.family, problem.pairs));
  return pursue(name, aim, policy.family, { ...earlier, policy }, { context, onDescent() {} });
}
