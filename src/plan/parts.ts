import type { AnyResult } from "../models/command.js";
import type { Model } from "../models/model.js";
import { MODELS, type ModelName, type ModelsByName, type ResultOf } from "../models/registry.js";

export type PlannedName = {
  [Name in ModelName]: ModelsByName[Name] extends { inPlan: object } ? Name : never;
}[ModelName];
export type ModelResults = { [Name in PlannedName]?: ResultOf<Name> };

export type PlannedModel = Model & Required<Pick<Model, "inPlan">> & { name: PlannedName };

/** The models that take part in a plan, in the order in which they run. */
export const PLANNED_MODELS = MODELS.filter((model): model is PlannedModel => !!model.inPlan);
export const PLANNED_NAMES: readonly PlannedName[] = PLANNED_MODELS.map(({ name }) => name);

/** Each model that ran, with its result. */
export function partsOf(results: ModelResults): { model: PlannedModel; result: AnyResult }[] {
  return PLANNED_MODELS.flatMap((model) => {
    const result = results[model.name];
    return result ? [{ model, result }] : [];
  });
}

/** The results less whatever did not converge. Only these are ranked, scored or put in the brief. */
export function convergedResults(results: ModelResults): ModelResults {
  const parts = partsOf(results).map(({ model, result }) => [
    model.name,
    model.convergedPart ? model.convergedPart(result) : result,
  ]);
  return Object.fromEntries(parts.filter(([, part]) => part));
}
