// The one door by which a model is handed the fitted epidemic, so that none depends on the fit's insides.

import type { Context } from "../core/context.js";
import { dayOf } from "../core/days.js";
import type { Declaration, Given } from "../core/options.js";
import type { epidemicOptions, FittedEpidemic } from "../epidemic/fitted.js";
import {
  commandSources,
  type DiseaseUser,
  diseaseSource,
  optionsFrom,
  type Request,
  type Source,
  unusedDiseaseWarnings,
} from "../epidemic/given-disease.js";
import { keepEstimates } from "../region/estimates.js";
import { NEARLY_FINAL } from "../region/nowcast/incomplete-end.js";
import type { Region } from "../region/region.js";
import type { Fit, FitBeforeRequest } from "./fit/fit-before.js";
import { fitInputs } from "./fit/options.js";
import { fitReadiness } from "./fit/readiness.js";
import type { FitResult } from "./fit/result.js";

export type { Fit, FitResult };
export { fitInputs, fitReadiness };

/** A model's options that mean the same to the fit. */
const SHARED_OPTIONS = ["ascertainment", "densityExponent", "nonCommuters", "asOf", "reportingDelay"];

export interface FitRequestOfModel extends Omit<FitBeforeRequest, "sources"> {
  /** The model whose options these are. */
  model: DiseaseUser;
  /** Its sources that yield to [fit], and those that win over it. */
  tables: Source[];
  overrides: Source[];
  /** The caller's options for the fit itself. */
  options?: object;
}

export async function fittedEpidemic(
  region: Region,
  { model, tables, overrides, options, ...rest }: FitRequestOfModel,
  context: Context,
): Promise<Fit> {
  const sources = [
    diseaseSource(region),
    ...tables.map((source) => inTermsOfFit(model, source)),
    ...commandSources(region, fitInputs, options),
    ...overrides.map((source) => inTermsOfFit(model, source)),
  ];
  const { fitBefore } = await import("./fit/fit-before.js");
  return fitBefore(
    keepEstimates(region, () => false),
    { ...rest, sources },
    context,
  );
}

/** The first day whose cases a second opinion must not read: the start, or an earlier one that is incomplete. */
export function firstUnreadDay({ fit, epidemic }: Fit): number {
  const days = fit.incomplete?.find(({ outcome }) => outcome === "cases")?.days;
  return dayOf(days?.find(({ share }) => share < NEARLY_FINAL)?.date ?? epidemic.start);
}

/** What a model's result keeps of the fit that it rests on. */
export interface FittedBasis
  extends Pick<FitResult, "options" | "disease" | "infected" | "reproductionNumber" | "verdict"> {
  relativeTo: FittedEpidemic["relativeTo"];
}

export function basisOf({ fit, epidemic }: Fit): FittedBasis {
  const { options, disease, infected, reproductionNumber, verdict } = fit;
  return { options, disease, infected, reproductionNumber, verdict, relativeTo: epidemic.relativeTo };
}

/** The request to a model that runs alone, with the fit if it asks for one. `sources` are [disease], its tables, and the caller's options. */
export async function requestWithFit<D extends Declaration>(
  region: Region,
  model: DiseaseUser<D>,
  sources: Source[],
  startOf: (given: Given<D>) => string | null | undefined,
  context: Context,
): Promise<Request<D> & { fitted?: Fit }> {
  const given = optionsFrom(model, sources);
  const { epidemic, transmission = 1 } = given as Given<typeof epidemicOptions>;
  if (epidemic !== "fitted") return { given, warnings: unusedDiseaseWarnings([model], sources) };
  const request = { model, tables: sources.slice(1, -1), overrides: sources.slice(-1), draws: 0 };
  const fitted = await fittedEpidemic(
    region,
    { ...request, start: startOf(given) ?? null, transmission },
    context,
  );
  const { warnings, verdict } = fitted.fit;
  const doubts = verdict.grade === "poor" ? [`The fit of the epidemic is poor. ${verdict.reasons[0]}`] : [];
  return {
    given,
    fitted,
    warnings: [...unusedDiseaseWarnings([model, fitInputs], sources), ...doubts, ...warnings],
  };
}

/** Each conversion between a term and a model's option is its own inverse. */
function inTermsOfFit({ diseaseTerms }: DiseaseUser, { disease, own }: Source): Source {
  const terms = Object.entries(diseaseTerms).flatMap(([term, { option = "", convert }]) =>
    typeof own[option] === "number" ? [[term, convert ? convert(own[option] as never) : own[option]]] : [],
  );
  const shared = Object.entries(own).filter(([name]) => SHARED_OPTIONS.includes(name));
  return {
    disease: { ...disease, ...Object.fromEntries(terms) },
    own: Object.fromEntries(shared.map(([name, value]) => [name, value === "estimate" ? null : value])),
  };
}
