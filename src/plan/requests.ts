import type { EarlierPlan } from "../advice/previous.js";
import { readEarlierPlan } from "../advice/previous.js";
import { dayOf } from "../core/days.js";
import { InputError } from "../core/errors.js";
import type { Declaration, Given, Resolution } from "../core/options.js";
import { withDefaults } from "../core/options.js";
import { commandSources, diseaseSource, optionsFrom, type Source } from "../epidemic/given-disease.js";
import { fitInputs } from "../models/fitted-epidemic.js";
import { casesPublishedBy } from "../region/before.js";
import type { Region } from "../region/region.js";
import { type PlanOptions, planOptions } from "./options.js";
import { PLANNED_MODELS, PLANNED_NAMES, type PlannedModel } from "./parts.js";

export interface PlanRequest {
  /** As it is today, and with the cases that were out by `asOf`. The fit chooses its own releases. */
  today: Region;
  region: Region;
  /** All that the caller passed. */
  options: PlanOptions;
  /** Plan's own options: those that were given, and all of them. */
  given: Given<typeof planOptions>;
  resolved: Resolution<typeof planOptions>;
  earlier?: EarlierPlan;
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
  const resolved = withDefaults(planOptions, given, { previous: options.previousPlan && "the earlier plan" });
  const { previous, start, asOf } = resolved.values;
  if (previous && !options.previousPlan)
    throw new InputError(`The library opens no files. Pass the results in ${previous} as previousPlan.`);
  return {
    ...{ today: region, options, given, resolved, models },
    region: asOf ? casesPublishedBy(region, dayOf(asOf)) : region,
    earlier: options.previousPlan && readEarlierPlan(region, options.previousPlan, previous ?? "", start),
    shared: [disease, ...fromPlan],
  };
}
