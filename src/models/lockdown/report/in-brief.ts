// What the lockdown model adds to the brief of a plan on an assumed epidemic.

import { counted, fixed, listed, percent, rounded } from "../../../core/words.js";
import type { KeyFigure } from "../../../render/blocks.js";
import { daysOfIncome, people } from "../../../render/units.js";
import type { BriefParts } from "../../model.js";
import { featuredPolicy } from "../cuts.js";
import type { LockdownResult } from "../result.js";
import { missesReported } from "./wording.js";

export function lockdownInBrief(result: LockdownResult): BriefParts {
  return {
    doubt: onWhatHappened(result),
    figures: figuresOf(result),
    premises: [onDensity(result), onAssumptions(result)],
    rival: onRival(result),
  };
}

function onWhatHappened(lockdown: LockdownResult): string {
  const { observed, reportedInfections = null, days = 0 } = lockdown.observed ?? {};
  const miss = observed && missesReported(observed.infections, reportedInfections);
  return miss
    ? `Given the movement that really followed, the model has ${people(observed.infections)} infections in ${counted(days, "day")}.${miss}`
    : "";
}

function onDensity(lockdown: LockdownResult): string {
  const [name] = featuredPolicy(lockdown);
  const [own, other] = [lockdown.savings[name], lockdown.comparison?.savings[name]];
  if (own === undefined) return "";
  const { densityExponent, densityEstimate } = lockdown.calibration;
  const basis = densityEstimate ? "The cases put that effect at" : "This run assumes";
  const range = densityEstimate
    ? ` (95% interval ${densityEstimate.interval.map((end) => fixed(end, 2)).join(" to ")})`
    : "";
  const compared = lockdown.comparison?.densityExponent;
  const contrast =
    other === undefined
      ? ""
      : ` If crowding matters ${compared === 1 ? "as much as the paper assumes" : `at ${compared}`}, it saves ${percent(other, 1)}.`;
  return `The saving turns on how much crowding raises contagion. ${basis} ${fixed(densityExponent, 2)}${range}, on a scale from 0 to 1, and targeting then saves ${percent(own, 1)}.${contrast}`;
}

function onAssumptions(lockdown: LockdownResult): string {
  const { options, calibration, defaults } = lockdown;
  const main = {
    r0: `an R0 of ${rounded(calibration.r0)}`,
    ascertainment: `${rounded(100 * options.ascertainment)}% of infections reported`,
    valueOfLife: `a life valued at ${rounded(options.valueOfLife)} years' wages`,
  };
  const marked = Object.entries(main).map(([name, words]) =>
    defaults.includes(name) ? `${words} (a default)` : words,
  );
  const advice = Object.keys(main).some((name) => defaults.includes(name))
    ? " Replace the defaults before acting on it."
    : "";
  return `The plan takes ${listed(marked)}.${advice}`;
}

function onRival(lockdown: LockdownResult): string {
  const rival = featuredPolicy(lockdown)[1].rival;
  return rival
    ? `A quite different strategy costs nearly the same: ${daysOfIncome(rival.welfareLoss)} days, with ${people(rival.deaths)} deaths.`
    : "";
}

function figuresOf(lockdown: LockdownResult): KeyFigure[] {
  const [name, policy] = featuredPolicy(lockdown);
  const { none } = lockdown.policies;
  const saving = lockdown.savings[name];
  return [
    ...(saving === undefined
      ? []
      : [{ value: percent(saving, 1), label: "less cost than the best uniform lockdown" }]),
    {
      value: people(policy.deaths),
      label: `deaths if no vaccine comes, against ${people(none.deaths)} with no restriction`,
    },
    {
      value: `${daysOfIncome(policy.welfareLoss)} days`,
      label: "of the region's income is the whole cost, counting lives",
    },
  ];
}
