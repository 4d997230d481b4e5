import { NOTICEABLE_CUT } from "../../epidemic/policy.js";
import { totalCases } from "../../region/infections.js";
import { everyPlaceHas } from "../../region/region.js";
import { onDemand } from "../command.js";
import { type Model, NOTICEABLE_CUT_NOTE } from "../model.js";
import { readyWithout } from "../readiness.js";
import { disclosureInPlan } from "./in-plan.js";
import { disclosureInputs, type disclosureOptions } from "./options.js";
import type { DisclosureResult } from "./result.js";
import { convergedDisclosure } from "./result.js";

export const disclosure = {
  ...disclosureInputs,
  order: 40,
  title: "Disclosure of case locations",
  description: "What publishing case locations does, against a lockdown of equal effect",
  example: "my-region --start 2030-01-20",
  mainOptions: ["start", "calibrate"],
  readiness: (region) =>
    totalCases(region) > 0
      ? readyWithout(
          !(everyPlaceHas(region, "population20To59") && everyPlaceHas(region, "population60Plus")) &&
            "Ages: fixed shares of the population are used.",
          !region.weekendFlows && "Weekend flows: people go where they do on weekdays.",
        )
      : { runs: false, lacks: ["cases.csv with at least one case."] },
  loadTasks: async () => (await import("./tasks.js")).TASKS,
  run: onDemand(async () => (await import("./disclosure.js")).compareDisclosure),
  status: ({ calibration }) => calibration?.status ?? "converged",
  convergedPart: convergedDisclosure,
  summarise: ({ scenarios: { none, full, lockdown }, lockdownShare, places }) => ({
    measures: {
      saving: none.deaths > 0 ? 1 - full.deaths / none.deaths : null,
      deaths: full.deaths,
      welfareLoss: full.welfareLoss,
      lockdownLoss: lockdownShare === null ? null : lockdown.welfareLoss,
    },
    scores: places.map(({ lowestWeekdayInflow }) => 1 - lowestWeekdayInflow),
    singledOut: places.map(({ lowestWeekdayInflow }) => lowestWeekdayInflow <= 1 - NOTICEABLE_CUT),
  }),
  sweep: {
    titles: {
      saving: "Share of deaths avoided",
      deaths: "Deaths",
      welfareLoss: "Welfare lost",
      lockdownLoss: "Welfare lost by the matched lockdown",
    },
    main: "saving",
    meaning: "the share of deaths that disclosure avoids",
    singledOut: "avoided",
    singledOutNote: NOTICEABLE_CUT_NOTE,
  },
  inPlan: disclosureInPlan,
  loadReport: async () => (await import("./report/index.js")).disclosureReport,
} satisfies Model<typeof disclosureOptions, DisclosureResult>;
