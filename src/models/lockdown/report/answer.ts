import { fixed, listed, percent, rounded } from "../../../core/words.js";
import { descendingOrder, maxAbs } from "../../../numerics/vectors.js";
import { waveInWords } from "../../../planner/horizon.js";
import { placeLabels } from "../../../region/region.js";
import { calendarFrom, duration } from "../../../render/figures/calendar.js";
import { daysOfIncome, people } from "../../../render/units.js";
import { onFittedBasis } from "../../fitted-words.js";
import { cutsOf, featuredPolicy, placeSpell, regionSpell } from "../cuts.js";
import type { PolicyResult } from "../policy-result.js";
import { infectionsToCome } from "../policy-result.js";
import { isLimited, type LockdownResult } from "../result.js";
import { deathsShown, peakDate, strategyOf, waveAfterPlan } from "./wording.js";

/** Below this saving, the report says that targeting gains little. */
const WORTHWHILE_SAVING = 0.05;

/** What to do, what it saves and how sure that is, as plain paragraphs. */
export function lockdownAnswer(result: LockdownResult): string[] {
  const [name, policy] = featuredPolicy(result);
  const wave = waveAfterPlan(result, policy);
  const [first, ...findings] =
    name === "evaluated"
      ? [verdictOnOwnPlan(result, policy)]
      : [whatToDo(result, policy), whatItSaves(result, policy), priceOfTiers(result), howSure(result)];
  return [
    wave ? `${first} ${waveInWords(wave)}` : first,
    ...findings,
    isLimited(result) ? onBeds(result, policy) : "",
    result.fitted ? onFittedBasis(result.fitted) : "",
  ].filter((text) => text !== "");
}

function whatToDo(result: LockdownResult, policy: PolicyResult): string {
  const [name] = featuredPolicy(result);
  const cuts = cutsOf(result, policy);
  const labels = placeLabels(result);
  const spells = cuts.byCommutersStopped.map((place) => ({
    label: labels[place],
    spell: placeSpell(cuts, place),
  }));
  const restricted = spells.flatMap(({ label, spell }) => (spell ? [{ label, ...spell }] : []));
  const spell = regionSpell(cuts);
  if (!spell) {
    return `At these assumptions no restriction worth announcing pays for itself. The model expects ${people(deathsShown(result, policy))} deaths. A higher value of life may justify more.`;
  }
  const calendar = calendarFrom(result.options.start);
  const infected = `by ${calendar.name(result.options.horizon - 1)}, another ${percent(infectionsToCome(policy) / result.region.population, 1)} of people are infected, against ${percent(infectionsToCome(result.policies.none) / result.region.population, 1)} with no restriction`;
  const extent = `up to ${percent(spell.deepest)} of all commuting, from ${calendar.name(spell.from)} to ${calendar.name(spell.to - 1)}${spell.days < spell.to - spell.from ? " with breaks" : ""}, unless a vaccine comes first`;
  const kind =
    { origin: "plan by home", destination: "plan by workplace", tiered: "tiered plan" }[name as string] ??
    "uniform plan";
  const overall = `The best ${kind} found stops ${extent}. It ${strategyOf(result, policy)}: ${infected}.`;
  if (name === "uniform" || labels.length === 1) return overall;

  const most = restricted.slice(0, 3).map(({ label }) => label);
  const [hardest] = descendingOrder(cuts.means);
  const { deepest, days } = placeSpell(cuts, hardest) ?? restricted[0];
  const open = descendingOrder(cuts.weights)
    .filter((place) => !placeSpell(cuts, place))
    .map((place) => labels[place]);
  const spared = open.length > 0 ? `; ${listed(open, 2)} ${open.length === 1 ? "stays" : "stay"} open` : "";
  return `${overall} The largest share of commuting stops in ${labels[hardest]} (up to ${percent(deepest)}, for ${duration(days)}), and the largest number of commuters in ${listed(most)}${spared}.`;
}

function whatItSaves(result: LockdownResult, policy: PolicyResult): string {
  const [name] = featuredPolicy(result);
  const { none, uniform } = result.policies;
  const cost = `Counting lost income and lives, the epidemic under this plan costs ${daysOfIncome(policy.welfareLoss)} days of the region's income`;
  const nothing = `${daysOfIncome(none.welfareLoss)} with no restriction`;
  if (name === "uniform" || !uniform) {
    return `${cost}, against ${nothing}. Deaths are ${people(deathsShown(result, policy))} against ${people(deathsShown(result, none))}.`;
  }
  const saving = result.savings[name] ?? 0;
  const verdict =
    saving < 0
      ? `This plan costs ${percent(-saving, 1)} more than that.`
      : saving < WORTHWHILE_SAVING
        ? `Targeting gains little here: ${percent(saving, 1)}.`
        : `Targeting saves ${percent(saving, 1)}.`;
  const byRoute = result.savings.bilateral ?? -Infinity;
  const further =
    byRoute > saving + 0.01
      ? ` Setting every home-to-work route apart would save ${percent(byRoute, 1)}, but is far harder to enforce.`
      : "";
  return `${cost}, against ${daysOfIncome(uniform.welfareLoss)} under the best uniform lockdown and ${nothing}. ${verdict}${further}`;
}

function priceOfTiers({ policies: { tiered, destination }, options }: LockdownResult): string {
  if (!tiered || !destination) return "";
  const extra = tiered.welfareLoss - destination.welfareLoss;
  const levels = listed(
    (options.tiers ?? []).map((tier) => percent(tier)),
    9,
  );
  return `Keeping to the tiers ${levels}, changed at most every ${duration(options.tierDays)}, costs ${daysOfIncome(Math.abs(extra))} days ${extra < 0 ? "less" : "more"} than the freely set plan by workplace (${percent(Math.abs(extra) / (Math.abs(destination.welfareLoss) || 1), 1)}).`;
}

function howSure(result: LockdownResult): string {
  const [name] = featuredPolicy(result);
  const { calibration, comparison } = result;
  if (name === "uniform" || result.places.length === 1) return "";
  const exponent = fixed(calibration.densityExponent, 2);
  const basis = calibration.densityEstimate
    ? `The region's cases put that effect at ${exponent} (95% interval ${calibration.densityEstimate.interval.map((end) => fixed(end, 2)).join(" to ")})`
    : `This run assumes ${exponent}`;
  const other = comparison?.savings[name];
  const contrast =
    comparison && other !== undefined
      ? `At ${comparison.densityExponent === 1 ? "the published model's 1" : comparison.densityExponent}, targeting would save ${percent(other, 1)}.`
      : calibration.densityExponent > 0.5 && !calibration.densityEstimate
        ? "A lower value can shrink the saving greatly: --density-exponent estimate takes it from the cases."
        : "";
  return `The plan turns on the value of a life, here ${rounded(result.options.valueOfLife)} years of the mean wage, and the saving on how much crowding raises contagion. ${basis}, on a scale from 0 (not at all) to 1 (in proportion). ${contrast}`.trim();
}

function onBeds(
  { capacity }: LockdownResult,
  { peakBeds, peakLoad, withinCapacity, keepsLimits }: PolicyResult,
): string {
  const load = `At most ${people(peakBeds)} of the ${people(capacity.beds)} beds available are in use${capacity.assumed ? ", a number that is assumed" : ""}`;
  if (withinCapacity) return `${load}. Hospitals stay within capacity.`;
  return `Hospitals overflow: at their fullest they need ${percent(peakLoad)} of capacity. ${keepsLimits ? "No plan could do much better." : "A stricter plan would lessen that."}`;
}

function verdictOnOwnPlan(result: LockdownResult, own: PolicyResult): string {
  const { policies } = result;
  const found = [policies.uniform, policies.origin, policies.destination, policies.bilateral].filter(
    (policy) => !!policy,
  );
  const [best] = found.sort((a, b) => a.welfareLoss - b.welfareLoss);
  const score = (policy: PolicyResult) =>
    `${daysOfIncome(policy.welfareLoss)} days, with ${people(deathsShown(result, policy))} deaths`;
  return (
    `Counting lost income and lives, your plan costs ${daysOfIncome(own.welfareLoss)} days of the region's income, with ${people(deathsShown(result, own))} deaths. ` +
    `No restriction costs ${score(policies.none)}.${best ? ` The best plan found costs ${score(best)}.` : ""} ` +
    `Under your plan, infections peak at ${people(maxAbs(own.daily.newInfections))} a day, on ${peakDate(result, own)}.`
  );
}
