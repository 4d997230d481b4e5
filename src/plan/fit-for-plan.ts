import type { Context } from "../core/context.js";
import { InputError } from "../core/errors.js";
import { withTransmission } from "../epidemic/fitted.js";
import { resolveDisease } from "../epidemic/given-disease.js";
import { type Fit, fittedEpidemic } from "../models/fitted-epidemic.js";
import type { PlanBasis } from "../models/model.js";
import { planOptions } from "./options.js";
import type { PlanRequest } from "./requests.js";

/** Fewer draws are followed in a region with more flows than this. */
const DRAWS = { usual: 100, fewest: 40, mostFlows: 50_000 };

export interface FitAttempt {
  /** As fitted, before any factor on its transmission. */
  fitted?: Fit;
  /** Why the fit that would have been used could not be. */
  obstacle?: string;
}

/** Fits the epidemic, unless the options ask for an assumed one. If nobody asked for a fit and none can be made, says why. */
export async function fitForPlan(
  { today: region, options, resolved, models, shared: [, ...fromPlan] }: PlanRequest,
  context: Context,
): Promise<FitAttempt> {
  const lead = leadAmong(models, resolved.values.only);
  if (!lead) return {};
  const { model, given, own } = lead;
  // The last source that speaks of it decides, so that --r0 wins over a table that asks for a fit.
  const [table, flags] = fromPlan.map((source) => source.own);
  const asked = [...own.map((source) => source.own), table, region.estimated ?? {}, flags]
    .map((values) => values.epidemic ?? (values.r0 || model.inPlan.assumes?.(values) ? "assumed" : undefined))
    .findLast(Boolean);
  if (asked === "assumed") return {};
  const request = {
    model,
    tables: own.slice(0, 1),
    overrides: [...own.slice(1), ...fromPlan],
    options: options.fit,
    start: (given.start ??
      fromPlan.findLast((source) => source.own.start)?.own.start ??
      given.date ??
      null) as string | null,
    transmission: 1,
    draws: region.flows.values.length > DRAWS.mostFlows ? DRAWS.fewest : DRAWS.usual,
  };
  try {
    return { fitted: await fittedEpidemic(region, request, context) };
  } catch (error) {
    context.signal?.throwIfAborted();
    if (asked) throw error;
    return {
      obstacle: error instanceof InputError ? error.message : `The fit hit a bug in Cordon: ${error}`,
    };
  }
}

const leadAmong = (models: PlanRequest["models"], only: readonly string[]) =>
  models.find(({ model }) => only.includes(model.name) && "epidemic" in model.options);

/** What the advice and the models start from. A fitted epidemic has the transmission that the options ask for. */
export function basisOf({ models, shared, resolved }: PlanRequest, { fitted }: FitAttempt): PlanBasis {
  const { only, start, transmission } = resolved.values;
  const factor = Number(leadAmong(models, only)?.given.transmission ?? transmission);
  return {
    r0: Number(planOptions.r0.default),
    start,
    disease: resolveDisease([shared[0], ...models[0].own, ...shared.slice(1)]).values,
    fitted: fitted && { ...fitted, epidemic: withTransmission(fitted.epidemic, factor) },
    made: {},
  };
}
