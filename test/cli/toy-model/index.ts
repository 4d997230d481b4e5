import { withDefaults } from "../../core/options.js";
import { type DiseaseTerms, requestFor } from "../../epidemic/given-disease.js";
import { inTopQuarter } from "../../numerics/ranks.js";
import type { Region } from "../../region/region.js";
import { runRecord } from "../../region/run-record.js";
import type { Model } from "../model.js";
import { readyWithout } from "../readiness.js";
import { options } from "./options.js";
import type { HerdResult } from "./result.js";

const inputs = {
  name: "herd",
  options,
  diseaseTerms: { r0: { option: "r0" } } satisfies DiseaseTerms<keyof typeof options>,
};

async function run(region: Region, flags: object): Promise<HerdResult> {
  const { given, warnings = [] } = requestFor(region, inputs, flags);
  const resolved = withDefaults(options, given);
  const coverage = (1 - 1 / resolved.values.r0) / resolved.values.efficacy;
  return {
    ...runRecord("herd", region, resolved, warnings),
    coverage,
    places: region.places.map(({ id, population }) => ({ id, doses: coverage * population })),
  };
}

export const herd = {
  ...inputs,
  order: 90,
  title: "Herd immunity",
  description: "How many people to vaccinate for herd immunity",
  example: "my-region --efficacy 0.9",
  mainOptions: ["efficacy"],
  readiness: () => readyWithout(),
  loadTasks: async () => [],
  run,
  status: ({ coverage }) => (coverage <= 1 ? "converged" : "infeasible"),
  summarise: ({ coverage, places }) => ({
    measures: { coverage },
    singledOut: inTopQuarter(places.map(({ doses }) => doses)),
  }),
  sweep: {
    titles: { coverage: "Coverage" },
    main: "coverage",
    meaning: "the share of people to vaccinate",
    singledOut: "in the top quarter by doses",
  },
  loadReport: async () => (await import("./report.js")).herdReport,
} satisfies Model<typeof options, HerdResult>;
