import { counted, fixed, listed, percent } from "../../../core/words.js";
import { descendingOrder } from "../../../numerics/vectors.js";
import { placeLabels } from "../../../region/region.js";
import { calendarFrom } from "../../../render/figures/calendar.js";
import { people } from "../../../render/units.js";
import type { ClosedSet } from "../counterfactuals.js";
import { isCommuting } from "../options.js";
import type { SpreadResult } from "../result.js";

/** A difference in score below this share is too small to call. */
const NOTICEABLE_SKILL = 0.05;
/** Two estimates of a share differ, in words, if one is this many times the other. */
const NOTICEABLE_RATIO = 1.25;

export function spreadAnswer(result: SpreadResult): string[] {
  return [
    howItSpreads(result),
    whatPolicyDid(result),
    onOwnSet(result),
    whatToCloseNow(result),
    doesNetworkPredict(result),
  ].filter((text) => text !== "");
}

export function namesOf(result: SpreadResult, ids: readonly string[]): string[] {
  const labels = placeLabels(result);
  return ids.map((id) => labels[result.places.findIndex((place) => place.id === id)]);
}

/** A counterfactual count. One beyond the whole population is only a sign of unchecked growth. */
export function casesInWords(count: number, { region }: SpreadResult): string {
  return count > region.population ? "more than the population" : people(count);
}

function howItSpreads(result: SpreadResult): string {
  const { fit, impulse, days, observedCases } = result;
  const { local, network, endemic } = fit.shares;
  const span = calendarFrom(days[0].date).span(0, days.length);
  const split = `Of the ${counted(observedCases, "case")} from ${span}, the fit puts ${percent(network)} down to spread between places along ${Object.keys(fit.networkShares).every(isCommuting) ? "commuting links" : "the networks"}, ${percent(local)} to spread within places and ${percent(endemic)} to neither.${onDispersion(result)}`;
  if (network < 0.005) return split;
  const [top] = descendingOrder(impulse.map(({ totalBefore }) => totalBefore));
  return `${split} ${placeLabels(result)[top]} matters most: by the fit, one more case there leads to ${fixed(impulse[top].totalBefore, 1)} more within a week${result.options.policyDate ? ", before the policy" : ""}.`;
}

function onDispersion({ fit, options, otherDispersion: other }: SpreadResult): string {
  if (!other) return "";
  const shares = [fit.shares.network, other.networkShare];
  const [least, most] = shares.toSorted((a, b) => a - b);
  const turns = most > NOTICEABLE_RATIO * least && percent(most) !== percent(least);
  const likelier = fit.logLikelihood >= other.logLikelihood ? options.dispersion : other.dispersion;
  return (
    ` The network's share ${turns ? "turns" : "depends little"} on how widely the counts are taken to scatter: it is ${percent(shares[0])} with ${options.dispersion} dispersion, as here, and ${percent(shares[1])} with ${other.dispersion} dispersion.` +
    (turns ? ` The counts are more likely under ${likelier} dispersion.` : "")
  );
}

function whatPolicyDid(result: SpreadResult): string {
  const { noLockdownCases, reproduction, options, targets } = result;
  if (noLockdownCases === null || !reproduction.after) return "";
  const [before, after] = [reproduction.before, reproduction.after].map(({ spectral }) =>
    fixed(spectral.estimate, 2),
  );
  const change = `R was ${before} before ${calendarFrom(options.policyDate).name(0)} and ${after} after. Had it not changed, the expected count would be ${casesInWords(noLockdownCases, result)}.`;
  const best = targets.at(-1);
  if (!best) return change;
  const action =
    options.closing === "cut" ? "Cutting the commuting links of" : "Restricting the commuting links of";
  return `${change} ${action} ${listed(namesOf(result, best.places), 5)} in place of the policy would make it ${casesInWords(best.expectedCases, result)}, against ${casesInWords(best.mostCases.expectedCases, result)} for the ${best.count === 1 ? "place" : `${best.count} places`} with the most cases.`;
}

function onOwnSet(result: SpreadResult): string {
  const { ownSet, noLockdownCases } = result;
  return ownSet && noLockdownCases !== null
    ? `Closing your choice of ${listed(namesOf(result, ownSet.places), 5)} in place of the policy would give ${casesInWords(ownSet.expectedCases, result)}.`
    : "";
}

function whatToCloseNow(result: SpreadResult): string {
  const { ahead, options } = result;
  if (!ahead) return "";
  const best = ahead.targets.at(-1);
  const leaves = (set: ClosedSet) =>
    `${listed(namesOf(result, set.places), 5)} would make it ${casesInWords(set.expectedCases, result)}`;
  return [
    `From ${calendarFrom(options.to).span(1, 1 + options.closeDays)}, the expected count is ${casesInWords(ahead.open.expectedCases, result)}.`,
    best &&
      (ahead.open.expectedCases - best.expectedCases >= 0.5
        ? `Cutting the links of ${leaves(best)}, the fewest that were found.`
        : "No closing that was tried prevents a case."),
    ahead.ownSet && `Cutting those of your choice of ${leaves(ahead.ownSet)}.`,
  ]
    .filter(Boolean)
    .join(" ");
}

function doesNetworkPredict({ backtest }: SpreadResult): string {
  if (!backtest?.network) return "";
  const { network, noNetwork, lastValue } = backtest;
  const skill = (other: number) => (other > 0 ? 1 - network.wis / other : 0);
  const compared = (other: number) =>
    `${percent(Math.abs(skill(other)))} ${skill(other) >= 0 ? "less" : "more"} than`;
  const gain = skill(noNetwork.wis);
  const verdict =
    gain > NOTICEABLE_SKILL
      ? "helps to predict"
      : gain < -NOTICEABLE_SKILL
        ? "makes predictions worse"
        : "makes little difference to predictions";
  return `On held-out days the network ${verdict}: the fit's forecasts miss by ${compared(noNetwork.wis)} those of a fit with no network, and by ${compared(lastValue.wis)} repeating the last count.`;
}
