import { inTopQuarter } from "../../numerics/ranks.js";
import { totalCases } from "../../region/infections.js";
import type { Region } from "../../region/region.js";
import { type Model, type Readiness, readyWithout } from "../model.js";
import { FEWEST_EVENTS } from "./data/fit-data.js";
import { fitEpidemic } from "./fit.js";
import { fitTask } from "./fit-task.js";
import { fitInputs, type fitOptions } from "./options.js";
import type { FitResult } from "./result.js";
import { convergedFit } from "./result.js";

function readiness(region: Region): Readiness {
  const { deaths, admissions, occupied, icu, ages, faults = {} } = region.health ?? {};
  const unread = Object.keys(faults).find((file) => file !== "beds.csv");
  if (unread) return { runs: false, lacks: [`${unread} to be corrected: see the warning.`] };
  const hasSevere = !!(deaths || admissions || occupied || icu);
  if (!hasSevere && totalCases(region) < FEWEST_EVENTS)
    return { runs: false, lacks: [`at least ${FEWEST_EVENTS} cases, deaths or hospital patients.`] };
  return readyWithout(
    !hasSevere && "Deaths or hospital counts: the number of infections rests on an assumed share reported.",
    !ages && "Ages: fatality is the same in every place.",
    !region.activity &&
      !region.mobility &&
      "Activity or mobility: the effect of commuting is not told apart from other precautions.",
  );
}

export const fit = {
  ...fitInputs,
  order: 5,
  title: "The fitted epidemic, with a forecast",
  description:
    "Infections, R and the share reported, learnt from cases, deaths and hospital counts, with a forecast",
  mainOptions: ["to", "forecastWeeks"],
  readsHealthTables: true,
  readiness,
  tasks: [fitTask],
  run: fitEpidemic,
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
