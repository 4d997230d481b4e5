// What a plan and the workbench need of the papers' models, beyond what every `Model` offers.
export { closuresJudge, type Measures } from "./closures/measures.js";
export { ratesAssumedBy } from "./lockdown/assumed-by.js";
export { daysShown, featuredPolicy, policiesOf } from "./lockdown/cuts.js";
export { lockdownRequestInPlan } from "./lockdown/in-plan.js";
export type { GivenSettings } from "./lockdown/options.js";
export { flagsToRepeat } from "./lockdown/repeat-flags.js";
export { POLICY_NAMES } from "./lockdown/report/wording.js";
export type { LockdownResult } from "./lockdown/result.js";
export { type LockdownScorer, lockdownScorer, problemUnder } from "./lockdown/scorer.js";
export { setUpLockdown } from "./lockdown/set-up.js";
