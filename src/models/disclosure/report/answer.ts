import { percent, rounded } from "../../../core/words.js";
import { duration } from "../../../render/figures/calendar.js";
import { people } from "../../../render/units.js";
import { BEHAVIOUR_OPTIONS } from "../options.js";
import type { DisclosureResult, ScenarioName } from "../result.js";

export const SCENARIO_NAMES: Record<ScenarioName, string> = {
  none: "Nothing published",
  cases: "Cases published",
  visits: "Visits published",
  partial: "One or the other (mean)",
  full: "Both published",
  lockdown: "Lockdown instead",
};

export const welfareShare = (loss: number) => `${rounded(100 * loss, loss < 0.01 ? 2 : 3)}%`;

export function disclosureAnswer(result: DisclosureResult): string[] {
  return [whatItDoes(result), againstLockdown(result), caveats(result)];
}

function whatItDoes({ scenarios: { none, full }, options }: DisclosureResult): string {
  const change = (what: string, after: number, before: number) =>
    `${after <= before ? "cuts" : "raises"} the ${what} by ${percent(Math.abs(1 - after / before) || 0, 1)}`;
  return (
    `Over ${duration(options.days)} with nothing published, the model expects ${people(none.detected)} detected cases and ${people(none.deaths)} deaths. ` +
    `Publishing where cases live and where they went ${change("cases", full.detected, none.detected)}, and ${change("deaths", full.deaths, none.deaths)}.`
  );
}

function againstLockdown({
  scenarios: { full, lockdown },
  lockdown: order,
  lockdownShare,
  options,
}: DisclosureResult): string {
  const length = duration(order.toDay - order.fromDay);
  if (lockdownShare === null)
    return `No lockdown of ${length} from day ${order.fromDay} does as much, so the two cannot be compared at equal effect.`;
  const effect =
    options.lockdownShare === null
      ? "would do as much"
      : `gives ${people(lockdown.detected)} cases, against ${people(full.detected)} with disclosure, so their costs are not for an equal effect`;
  const [material, felt] = (["welfareLoss", "feltLoss"] as const).map((measure) => ({
    cheaper: full[measure] <= lockdown[measure] ? "disclosure" : "the lockdown",
    figures: `${welfareShare(full[measure])} of welfare for disclosure, ${welfareShare(lockdown[measure])} for the lockdown`,
  }));
  const lead =
    material.cheaper === felt.cheaper
      ? "The verdict can turn on how welfare is measured, but here it does not."
      : "Which costs less turns on how welfare is measured.";
  return (
    `Keeping ${percent(lockdownShare, 1)} of people home for ${length} ${effect}. ${lead} ` +
    `Counting only lost work and leisure, ${material.cheaper} is cheaper (${material.figures}). Counting fear as a cost too, ${felt.cheaper} is (${felt.figures}).`
  );
}

/** A stored result may list caution among them. */
export const measuredInSeoul = ({ borrowedFromSeoul }: DisclosureResult) =>
  borrowedFromSeoul.filter((name) => name !== "caution");

function caveats(result: DisclosureResult): string {
  const { calibration, defaults } = result;
  const borrowed = measuredInSeoul(result);
  const behaviour =
    borrowed.length === BEHAVIOUR_OPTIONS.length
      ? "How people respond to published places was"
      : "Part of how people respond to published places was";
  const caution = defaults.includes("caution")
    ? " How far people stay home as cases rise is an assumption, chosen to bring Seoul's cases near the paper's (--caution)."
    : "";
  const spread =
    !calibration && defaults.includes("beta")
      ? " The transmission rate is Seoul's too; --calibrate fits it to this region's cases."
      : "";
  return `Neither measure prices lost privacy.${borrowed.length > 0 ? ` ${behaviour} measured in Seoul in 2020, not estimated from this region's data.` : ""}${caution}${spread}`;
}
