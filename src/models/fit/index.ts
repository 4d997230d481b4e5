import { inTopQuarter } from "../../numerics/ranks.js";
import { onDemand } from "../command.js";
import type { Model } from "../model.js";
import { fitInputs, type fitOptions } from "./options.js";
import { fitReadiness } from "./readiness.js";
import type { FitResult } from "./result.js";
import { convergedFit } from "./result.js";

export const fit = {
  ...fitInputs,
  order: 5,
  title: "The fitted epidemic, with a forecast",
  description:
    "Infections, R and the share reported, learnt from cases, deaths and hospital counts, with a forecast",
  example: "my-region --to 2030-03-17 --forecast-weeks 4",
  mainOptions: ["to", "forecastWeeks"],
  readsHealthTables: true,
  readiness: fitReadiness,
  loadTasks: async () => [(await import("./fit-task.js")).fitTask],
  run: onDemand(async () => (await import("./fit.js")).fitEpidemic),
  status: ({ status }) => status,
  convergedPart: convergedFit,
  summarise({ infected, reproductionNumber, projection, parameters, places }) {
    const scores = places.map((place) => place.infected.estimate);
    return {
      measures: {
        infected: infected.estimate,
        reproductionNumber: reproductionNumber.estimate,
        r0: parameters.r0.estimate,
        projectedDeaths: projection.deaths.estimate,
      },
      scores,
      singledOut: inTopQuarter(scores),
    };
  },
  sweep: {
    titles: {
      infected: "Share ever infected",
      reproductionNumber: "R on the last day",
      r0: "R0",
      projectedDeaths: "Projected deaths",
    },
    main: "infected",
    meaning: "the share of people ever infected",
    singledOut: "in the most infected quarter",
    lean: { backtests: 0 },
  },
  loadReport: async () => (await import("./report/index.js")).fitReport,
} satisfies Model<typeof fitOptions, FitResult>;
