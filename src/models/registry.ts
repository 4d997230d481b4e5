import * as listed from "./index.js";
import type { Model } from "./model.js";

export type ModelsByName = typeof listed;
export type ModelName = keyof ModelsByName;
export type ResultOf<Name extends ModelName> = Awaited<ReturnType<ModelsByName[Name]["run"]>>;

export const MODELS: readonly Model[] = Object.values<Model>({ ...listed }).sort((a, b) => a.order - b.order);

/** The model that a sweep runs if its file names none. */
export const DEFAULT_MODEL: ModelName = "lockdown";

export function modelNamed(name: string): Model {
  const model = MODELS.find((other) => other.name === name);
  if (!model) throw new Error(`No model is named ${name}.`);
  return model;
}
