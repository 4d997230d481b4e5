import type { Context } from "../../core/context.js";
import { dateOf, dayOf } from "../../core/days.js";
import { MissingDataError } from "../../core/errors.js";
import { unusedOptions } from "../../core/unused-options.js";
import type { FittedEpidemic } from "../../epidemic/fitted.js";
import { withTransmission } from "../../epidemic/fitted.js";
import { optionsFrom, resolveDisease, type Source } from "../../epidemic/given-disease.js";
import type { Region } from "../../region/region.js";
import { solveFit } from "./fit.js";
import { fitInputs, fitOptions } from "./options.js";
import type { FitResult } from "./result.js";
import { STALE_DAYS } from "./warnings.js";

export interface Fit {
  fit: FitResult;
  epidemic: FittedEpidemic;
}

export interface FitBeforeRequest {
  /** Null for the day after the last count. */
  start: string | null;
  /** Options of the fit and of the disease. A later one wins. */
  sources: Source[];
  /** A factor on b. */
  transmission: number;
  draws: number;
}

/** Fits the rows dated before a start, as they then stood, and gives the epidemic on that morning. */
export async function fitBefore(
  region: Region,
  { start, sources, transmission, draws }: FitBeforeRequest,
  context: Context,
): Promise<Fit> {
  const asked = optionsFrom(fitInputs, sources);
  const given = {
    ...asked,
    to: start && dateOf(dayOf(start) - 1),
    futureMobility: undefined,
    futureMeasures: undefined,
  };
  const { warnings } = unusedOptions("The fit", fitOptions, asked, [
    { when: asked.to !== given.to, names: ["to"], because: "a plan's fit ends on the day before its start" },
    {
      when: true,
      names: ["futureMobility", "futureMeasures"],
      because: "a plan reads no row from its start on",
    },
  ]);
  const knownOn = start ? dayOf(start) : undefined;
  const request = { given, disease: resolveDisease(sources), warnings, kept: 1 + draws, knownOn };
  const { result: fit, data, epidemics } = await solveFit(region, request, context);
  if (fit.status !== "converged")
    throw new MissingDataError(
      `The fit of the counts to ${fit.options.to} did not converge. Choose another start, or use --epidemic assumed.`,
    );
  const to = dayOf(fit.options.to);
  const { shares, levels, mobilityTo } = data;
  const latest = levels?.at(-1);
  const travelToday = {
    ...shares,
    values: shares.values.map((share, pair) => share * (latest?.[pair] ?? 1)),
  };
  const isCurrent = mobilityTo !== null && mobilityTo >= to - STALE_DAYS;
  const [best, ...others] = epidemics;
  const epidemic: FittedEpidemic = {
    start: dateOf(to + 1),
    best,
    draws: others,
    relativeTo: isCurrent ? "normal" : "today",
    travel: isCurrent ? shares : travelToday,
    travelToday,
  };
  return { fit, epidemic: withTransmission(epidemic, transmission) };
}
