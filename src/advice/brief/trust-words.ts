// How far to trust the advice, in sentences for a mayor.

import { counted, nonEmpty, rounded } from "../../core/words.js";
import { measuredCostInWords } from "../../economy/cost-words.js";
import { verdictInWords } from "../../models/fit-in-plan.js";
import type { FitResult } from "../../models/fitted-epidemic.js";
import { waveAfter, waveInWords } from "../../planner/horizon.js";
import { duration } from "../../render/figures/calendar.js";
import { SAFE_SHARE } from "../safe-levels.js";
import type { AdvisedPlan } from "./advised-plan.js";
import { areAlike } from "./choice-words.js";

export function poorFitWarning({ verdict }: FitResult): string {
  return verdict.grade === "poor"
    ? `Treat these figures as rough, because the model's fit to the counts is poor. ${verdict.reasons[0]}`
    : "";
}

/** What the reader must know before the advice. */
export function doubtsAbout({
  fit,
  strategies,
  recommended,
  region,
  lockdown: { options },
}: AdvisedPlan): string[] {
  const wave = waveAfter(strategies[recommended], region.population, options);
  return nonEmpty(
    poorFitWarning(fit),
    wave?.putOff &&
      `The plans look only ${duration(options.horizon)} ahead, and the recommended one puts the wave off until after that. ${waveInWords(wave)}`,
  );
}

/** The backtest, the assumption nearest to changing the advice, and what the model leaves out. */
export function howFarToTrust(plan: AdvisedPlan): string[] {
  const { fit, announcement, lockdown, warnings } = plan;
  const [{ transmission }, { measuredCost }] = [lockdown.options, lockdown.calibration];
  return nonEmpty(
    verdictInWords(fit),
    nearestToFlipping(plan),
    measuredCost && measuredCostInWords(measuredCost),
    announcement.relativeTo === "today" &&
      `There are no current data on movement, so levels are shares of today's commuting. The model cannot say what lifting today's measures would do, or what they cost.${measuredCost ? " If commuting is already low, a further cut costs more than is shown." : ""}`,
    `${transmission === 1 ? "Other precautions are taken to stay as they are now" : `Transmission is taken to be ${rounded(transmission)} times what it is now`}, and immunity to last. Vaccines already given, new variants, better treatment and extra deaths in full hospitals are left out.`,
    warnings.length > 0 &&
      `The data and the models drew ${counted(warnings.length, "warning")}, listed at the end of the report.`,
  );
}

function nearestToFlipping({ strategies, flip, options, lockdown, isKeptFromPrevious }: AdvisedPlan): string {
  if (areAlike(strategies.capacity, strategies.suppress)) return "";
  const draws = `The other strategy is already the cheaper in ${Math.round(100 * flip.shareOfDraws)} of 100 likely versions of the epidemic.`;
  if (isKeptFromPrevious) return `${draws} The advice changes when that reaches about ${100 * SAFE_SHARE}.`;
  const { vaccineDays } = lockdown.options;
  const candidates = [
    flip.valueOfLife !== null && {
      factor: flip.valueOfLife / options.valueOfLife,
      words: `the value of a life: ${rounded(flip.valueOfLife, 2)} years' wages in place of ${rounded(options.valueOfLife)}`,
    },
    flip.vaccineDays !== null && {
      factor: flip.vaccineDays / vaccineDays,
      words: `the wait for a vaccine: ${duration(flip.vaccineDays)} in place of ${duration(vaccineDays)}`,
    },
  ].filter((candidate) => !!candidate);
  const [nearest, next] = candidates.sort(
    (a, b) => Math.abs(Math.log(a.factor)) - Math.abs(Math.log(b.factor)),
  );
  // Only the price of a life over the cost of restriction decides, so either can flip it by the same factor.
  const cost =
    flip.valueOfLife !== null &&
    lockdown.calibration.measuredCost &&
    `It also changes if the lost income is ${rounded(options.valueOfLife / flip.valueOfLife, 2)} times what is expected. `;
  return nearest
    ? `The assumption nearest to changing the advice is ${nearest.words}.${next ? ` Next is ${next.words}.` : ""} ${cost || ""}${draws}`
    : draws;
}
