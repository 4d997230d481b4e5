import { counted, fixed, listed, percent, rounded } from "../../core/words.js";
import type { Family } from "../../lockdown/policy.js";
import type { LockdownResult, PolicyResult } from "../../lockdown/result.js";
import { placeLabels } from "../../region/region.js";
import { calendarFrom, duration } from "../figures/calendar.js";
import { cutsOf, daysShown, featuredPolicy, placeSpell, strategyOf } from "./reading.js";

/** Below this saving, the report says that targeting gains little. */
const WORTHWHILE_SAVING = 0.05;

export const daysOfIncome = (loss: number) => fixed(loss, Math.abs(loss) < 1 ? 2 : 1);
export const people = (count: number) => rounded(Math.round(count));

/** What to do, what it saves and how sure that is, as plain paragraphs. */
export function lockdownAnswer(result: LockdownResult): string[] {
  const [name, policy] = featuredPolicy(result);
  if (name === "evaluated") return [verdictOnOwnPlan(result, policy)];
  return [whatToDo(result, policy), whatItSaves(result, policy), howSure(result)].filter(
    (text) => text !== "",
  );
}

function whatToDo(result: LockdownResult, policy: PolicyResult): string {
  const [name] = featuredPolicy(result);
  const cuts = cutsOf(result, policy);
  const labels = placeLabels(result);
  const restricted = cuts.byBurden.filter((place) => placeSpell(cuts, place));
  const spell = placeSpell(cuts, restricted[0] ?? 0);
  if (!spell) {
    return `At these assumptions no restriction worth announcing pays for itself. The model expects ${people(policy.deaths)} deaths; a higher value of life would justify more.`;
  }
  const calendar = calendarFrom(result.options.start);
  const length =
    spell.to === daysShown(result) && spell.to < result.options.horizon
      ? `until a vaccine comes (at least ${duration(spell.days)})`
      : `for about ${duration(spell.days)}`;
  const extent = `by up to ${percent(spell.deepest)}, from ${calendar.name(spell.from)} ${length}`;
  if (name === "uniform" || labels.length === 1) {
    return `The best uniform plan found ${strategyOf(policy, result.policies)}: it cuts all commuting ${extent}.`;
  }
  const [first, ...others] = restricted.map((place) => labels[place]);
  const spared = labels.length - restricted.length;
  const rest =
    others.length === 0
      ? "No other place is restricted."
      : `${listed(others, others.length === 3 ? 3 : 2)} ${others.length === 1 ? "is" : "are"} also restricted${spared > 0 ? `, and ${counted(spared, "place stays", "places stay")} open` : ""}.`;
  const direction = policy.byPlace.direction === "in" ? "to workplaces in" : "by residents of";
  return `The best plan found by place ${strategyOf(policy, result.policies)}. It cuts commuting ${direction} ${first} ${extent}. ${rest}`;
}

function whatItSaves(result: LockdownResult, policy: PolicyResult): string {
  const [name] = featuredPolicy(result);
  const { none, uniform } = result.policies;
  const cost = `Counting lost income and lives, the epidemic then costs ${daysOfIncome(policy.welfareLoss)} days of the region's income`;
  const nothing = `${daysOfIncome(none.welfareLoss)} with no restriction`;
  if (name === "uniform" || !uniform) {
    return `${cost}, against ${nothing}. Deaths are ${people(policy.deaths)} against ${people(none.deaths)}.`;
  }
  const saving = result.savings[name as Family] ?? 0;
  const verdict =
    saving < WORTHWHILE_SAVING
      ? `Targeting gains little here: ${percent(saving, 1)}.`
      : `Targeting saves ${percent(saving)}.`;
  const byRoute = result.savings.bilateral ?? 0;
  const further =
    byRoute > saving + 0.01
      ? ` Setting every home-to-work route apart would save ${percent(byRoute)}, but is far harder to enforce.`
      : "";
  return `${cost}, against ${daysOfIncome(uniform.welfareLoss)} under the best uniform lockdown and ${nothing}. ${verdict}${further}`;
}

function howSure(result: LockdownResult): string {
  const [name] = featuredPolicy(result);
  const { calibration, comparison } = result;
  if (name === "uniform" || result.places.length === 1) return "";
  const exponent = fixed(calibration.densityExponent, 2);
  const basis = calibration.densityEstimate
    ? `The region's cases put that effect at ${exponent}`
    : `This run assumes ${exponent}`;
  const other = comparison?.savings[name as Family];
  const contrast =
    comparison && other !== undefined
      ? `At ${comparison.densityExponent === 1 ? "the published model's 1" : comparison.densityExponent}, targeting would save ${percent(other, other < WORTHWHILE_SAVING ? 1 : 0)}.`
      : calibration.densityExponent > 0.5 && !calibration.densityEstimate
        ? "Case data usually point much lower, where targeting saves far less."
        : "";
  return `The saving turns on how much crowding raises contagion. ${basis}, on a scale from 0 (not at all) to 1 (in proportion). ${contrast}`.trim();
}

function verdictOnOwnPlan({ policies }: LockdownResult, own: PolicyResult): string {
  const found = [policies.uniform, policies.origin, policies.destination, policies.bilateral].filter(
    (policy) => !!policy,
  );
  const [best] = found.sort((a, b) => a.welfareLoss - b.welfareLoss);
  const score = (policy: PolicyResult) =>
    `${daysOfIncome(policy.welfareLoss)} days, with ${people(policy.deaths)} deaths`;
  return (
    `Counting lost income and lives, your plan costs ${daysOfIncome(own.welfareLoss)} days of the region's income, with ${people(own.deaths)} deaths. ` +
    `No restriction costs ${score(policies.none)}.${best ? ` The best plan found costs ${score(best)}.` : ""}`
  );
}
