import { kebabCase, without } from "../core/options.js";
import { type UnusedOptions, unusedOptions } from "../core/unused-options.js";
import { listed } from "../core/words.js";
import { termOptions } from "../epidemic/options.js";
import { type PlanOptions, planOptions } from "./options.js";
import { PLANNED_NAMES, type PlannedModel, type PlannedName } from "./parts.js";
import type { PlanRequest } from "./requests.js";

/** These reach a model by way of the plan's epidemic, whether or not it has an option of that name. */
const OF_THE_EPIDEMIC = ["start", "epidemic"] as const;
const OF_THE_FIT = ["r0", "ascertainment", "densityExponent", "nonCommuters", "reportingDelay"];

export interface PlanRun {
  ran: PlannedModel[];
  isFitted: boolean;
  isAdvised: boolean;
}

/** Plan's own options that reached no model that ran. Each model warns of those that reached it in vain. */
export function unusedByPlan(
  given: PlanRequest["given"],
  { ran, isFitted, isAdvised }: PlanRun,
): UnusedOptions {
  const isTaken = (name: string) =>
    (isFitted && OF_THE_FIT.includes(name)) || ran.some(({ options }) => name in options);
  const names = Object.keys(
    without(planOptions, ["only", "asOf", ...OF_THE_EPIDEMIC]),
  ) as (keyof typeof planOptions)[];
  return unusedOptions("The plan", planOptions, given, [
    {
      when: !isAdvised,
      names: ["reviewDays", "previous"],
      because: "only the lockdown model on a fitted epidemic makes an announcement",
    },
    {
      when: !ran.some(({ options }) => "epidemic" in options),
      names: OF_THE_EPIDEMIC,
      because: "no model that ran plans on its epidemic",
    },
    { when: !isFitted, names: ["reportingDelay"], because: "only a fitted epidemic allows for late reports" },
    {
      when: true,
      names: names.filter((name) => name !== "reviewDays" && name !== "previous" && !isTaken(name)),
      because: "no model that ran has such an option",
    },
  ]);
}

/** Names each model that simulates an epidemic, and goes without something that the plan was told about it. */
export function warningsOfModelsApart(
  { given, shared, models }: PlanRequest,
  { ran, isFitted }: PlanRun,
): string[] {
  const told = new Set(
    shared
      .flatMap(({ own, disease }) => Object.keys({ ...own, ...disease }))
      .filter((name) => name in termOptions || name === "ascertainment"),
  );
  const takes = (model: PlannedModel, name: string) => name in model.options || name in model.diseaseTerms;
  return models
    .filter(({ model }) => ran.includes(model))
    .flatMap(({ model, own }) => {
      const hasOwnEpidemic = Object.keys(model.diseaseTerms).length > 0 && !("epidemic" in model.options);
      const lacking = [...told].filter(
        (name) =>
          hasOwnEpidemic && !takes(model, name) && (isFitted || ran.some((other) => takes(other, name))),
      );
      const flags = listed(
        lacking.map((name) => `--${kebabCase(name)}`),
        9,
        "or",
      );
      return [
        lacking.length > 0 &&
          `The ${model.name} model did not use ${flags}, because it has an epidemic of its own.`,
        given.r0 === "estimate" &&
          !isFitted &&
          model.inPlan.declines?.(given).includes("r0") &&
          !ran.some(({ name }) => name === "lockdown") &&
          `The ${model.name} model did not use --r0 estimate, because only the lockdown model estimates R0. Add lockdown to --only.`,
        own.some((source) => source.own.evaluate) &&
          `The ${model.name} model did not use --evaluate, because plan scores no file. Run cordon ${model.name}.`,
      ].filter((warning) => typeof warning === "string");
    });
}

/** Options that a caller of the library gave to a part that did not run. */
export function warningsOfIdleParts(
  options: PlanOptions,
  only: readonly PlannedName[],
  isFitted: boolean,
): string[] {
  const idle = [
    ...PLANNED_NAMES.filter((name) => !only.includes(name)),
    ...(isFitted ? [] : ["fit" as const]),
  ];
  return idle
    .filter((name) => Object.keys(options[name] ?? {}).length > 0)
    .map((name) => `The plan did not use the options for ${name}, because that did not run.`);
}
