import { DAYS_SHOWN } from "../../planner/horizon.js";
import type { Summary } from "../model.js";
import { cutsOf, featuredPolicy, placeSpell } from "./cuts.js";
import type { LockdownResult } from "./result.js";

export function summariseLockdown(result: LockdownResult): Summary {
  const { policies, savings, places } = result;
  const [name, policy] = policies.destination
    ? (["destination", policies.destination] as const)
    : featuredPolicy(result);
  const { welfareLoss, deaths, infections } = policy;
  const days = Math.min(result.options.horizon, DAYS_SHOWN);
  const cuts = cutsOf(result, policy, days);
  const targeted = policies.destination ?? policies.origin;
  return {
    measures: {
      saving: savings[name] ?? null,
      welfareLoss,
      uniformLoss: policies.uniform?.welfareLoss ?? null,
      deaths,
      infections,
    },
    scores: targeted && cutsOf(result, targeted, days).means,
    singledOut: places.map((_, i) => !!placeSpell(cuts, i)),
  };
}
