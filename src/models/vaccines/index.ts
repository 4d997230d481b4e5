import { overallStatus } from "../../core/status.js";
import { readPolicy } from "../../epidemic/policy-file.js";
import { inTopQuarter } from "../../numerics/ranks.js";
import { sum } from "../../numerics/vectors.js";
import { onDemand } from "../command.js";
import { fitReadiness } from "../fitted-epidemic.js";
import type { Model } from "../model.js";
import { readyWithout } from "../readiness.js";
import { vaccinesInputs, type vaccinesOptions } from "./options.js";
import { convergedVaccines, savingOf, type VaccinesResult } from "./result.js";

export const vaccines = {
  ...vaccinesInputs,
  order: 50,
  title: "Where to send vaccines",
  description: "Where to send each week's vaccine doses so that the fewest die",
  example: "my-region --start 2030-03-18 --doses-per-week 20000",
  mainOptions: ["start", "dosesPerWeek", "pace"],
  readsHealthTables: true,
  readsFurther: /^doses/,
  readiness(region) {
    const { runs, lacks } = fitReadiness(region);
    return runs
      ? readyWithout(!region.health?.ages && "Ages: a dose protects a person of average risk.")
      : { runs, lacks };
  },
  loadTasks: async () => (await import("./tasks.js")).TASKS,
  fileOption: "restriction",
  readEvaluated: (region, content, file, warn) => ({ rules: readPolicy(region, content, file, warn) }),
  run: onDemand(async () => (await import("./vaccines.js")).allocateVaccines),
  status: ({ allocations }) => overallStatus(Object.values(allocations).map(({ status }) => status)),
  convergedPart: convergedVaccines,
  summarise(result) {
    const { allocations, places } = result;
    const scores = places.map(({ doses, population }) => sum(doses) / (population || 1));
    return {
      measures: {
        saving: savingOf(result),
        deaths: allocations.best.deaths,
        deathsByPopulation: allocations.population.deaths,
      },
      scores,
      singledOut: inTopQuarter(scores),
    };
  },
  sweep: {
    titles: {
      saving: "Saving on doses by population",
      deaths: "Deaths",
      deathsByPopulation: "Deaths under doses by population",
    },
    main: "saving",
    meaning: "the share of the deaths under doses by population that the best allocation prevents",
    singledOut: "in the top quarter by doses a head",
    lean: { draws: 0 },
  },
  loadReport: async () => (await import("./report/index.js")).vaccinesReport,
} satisfies Model<typeof vaccinesOptions, VaccinesResult>;
