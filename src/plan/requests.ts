import type { Declaration, Given } from "../core/options.js";
import { commandSources, diseaseSource, optionsFrom, type Source } from "../epidemic/given-disease.js";
import { fitInputs } from "../models/fitted-epidemic.js";
import type { Region } from "../region/region.js";
import { type PlanOptions, planOptions } from "./options.js";
import { PLANNED_MODELS, PLANNED_NAMES, type PlannedModel } from "./parts.js";

export interface PlanRequest {
  /** Plan's own options. */
  given: Given<typeof planOptions>;
  /** The sources that speak to every model: [disease], [plan] and the caller's options. */
  shared: Source[];
  /** Each model's options, and the sources that speak to it alone. */
  models: { model: PlannedModel; given: Given<Declaration>; own: Source[] }[];
}

/** Checks every option at once. For a model, plan's options win over its own, and its own over [disease]. */
export function readPlanRequest(region: Region, options: PlanOptions): PlanRequest {
  const apart = [...PLANNED_NAMES, "fit", "previousPlan"];
  const forAll = Object.entries(options).filter(([key]) => !apart.includes(key));
  const disease = diseaseSource(region);
  commandSources(region, fitInputs, options.fit);
  const fromPlan = commandSources(region, { name: "plan", options: planOptions }, Object.fromEntries(forAll));
  const given = Object.assign({}, ...fromPlan.map(({ own }) => own));
  const models = PLANNED_MODELS.map((model) => {
    const declined = model.inPlan.declines?.(given) ?? [];
    const taken = fromPlan.map((source) => ({
      ...source,
      own: Object.fromEntries(Object.entries(source.own).filter(([name]) => !declined.includes(name))),
    }));
    const own = commandSources(region, model, options[model.name]);
    const { evaluate: _, ...rest } = optionsFrom(model, [disease, ...own, ...taken]);
    return { model, given: rest, own };
  });
  return { given, shared: [disease, ...fromPlan], models };
}
