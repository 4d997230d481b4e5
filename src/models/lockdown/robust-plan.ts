import { type Context, runTask } from "../../core/context.js";
import { averagedOver, searchBreaks, widen } from "../../epidemic/policy.js";
import { type PolicyRule, policyFromRules, rulesFromPolicy } from "../../epidemic/policy-file.js";
import { descendingOrder, sum } from "../../numerics/vectors.js";
import { ownStarts } from "../../planner/best-policies.js";
import { searchTask } from "../../planner/search.js";
import { simulateTask } from "../../planner/simulate.js";
import type { Region } from "../../region/region.js";
import type { RobustPlan } from "../model.js";
import { type Assumptions, problemUnder } from "./scorer.js";

/** The search holds every case's daily states at once, so it uses at most this many cases and place-days. */
const MOST_CASES = 50;
const MOST_PLACE_DAYS = 20_000_000;

/** What a sweep stores of each run. Only the central one has `rules`. */
export type Case = Assumptions & { rules: PolicyRule[] };

/** The plan by workplace with the least mean welfare loss over the cases, which must share a start and a horizon. */
export async function findRobustPlan(
  region: Region,
  cases: Assumptions[],
  central: Case,
  context: Context,
): Promise<RobustPlan> {
  const middle = problemUnder(region, central).problem;
  const room = Math.max(Math.floor(MOST_PLACE_DAYS / (middle.horizon * region.places.length)), 1);
  const searched = Math.min(cases.length, MOST_CASES, room);
  const [problem, ...others] = Array.from(
    { length: searched },
    (_, k) => problemUnder(region, cases[Math.floor(((k + 0.5) * cases.length) / searched)]).problem,
  );
  const centralPlan = averagedOver(
    searchBreaks(middle.horizon),
    widen(
      policyFromRules(central.rules, region.places, middle.pairs, middle.horizon),
      "destination",
      middle.pairs,
    ),
  );
  const starts = [...ownStarts(middle, central.calibration.r0).map(([, start]) => start), centralPlan];
  const optima = await Promise.all(
    starts.map((start) => runTask(searchTask, { problem, others, family: "destination", start }, context)),
  );
  const best = optima[descendingOrder(optima.map(({ value }) => -value))[0]];

  const lossesOf = async (assumptions: Assumptions) => {
    const own = problemUnder(region, assumptions).problem;
    const [robust, central] = await Promise.all(
      [best.policy, centralPlan].map((policy) => runTask(simulateTask, { problem: own, policy }, context)),
    );
    return { robust: robust.welfareLoss, central: central.welfareLoss };
  };
  const losses: RobustPlan["losses"] = [];
  for (let k = 0; k < cases.length; k += searched)
    losses.push(...(await Promise.all(cases.slice(k, k + searched).map(lossesOf))));
  // The exact model, on every case, has the last word.
  const gains = sum(losses.map(({ robust, central }) => central - robust)) > 0;
  const policy = gains ? best.policy : centralPlan;
  return {
    status: best.status,
    searched,
    rules: rulesFromPolicy(policy, region.places, middle.pairs),
    outcome: await runTask(simulateTask, { problem: middle, policy }, context),
    losses: gains ? losses : losses.map(({ central }) => ({ robust: central, central })),
  };
}
