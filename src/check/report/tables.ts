import { capitalised, counted, listed, whole } from "../../core/words.js";
import { sum } from "../../numerics/vectors.js";
import { FLOWS_NEEDED } from "../../region/require-flows.js";
import { toCsv } from "../../tables/write-csv.js";
import type { CheckResult } from "../check.js";
import { accountSummary, filesCsv } from "./accounts.js";

export const HEALTH_TITLES: Record<CheckResult["health"][number]["name"], string> = {
  groups: "Groups of places",
  deaths: "Deaths",
  admissions: "Admissions",
  occupied: "Beds in use",
  icu: "Intensive care in use",
  surveys: "Surveys",
  ages: "Ages",
  beds: "Beds",
  icuBeds: "Intensive care beds",
  measures: "Measures",
  output: "Output",
};

export function checkSummary(result: CheckResult): string[] {
  const { region, places, flows, caseDates, health, models, boundaryKey } = result;
  const total = (field: "outflow" | "cases") => sum(places.map((place) => place[field]));
  const cases = caseDates
    ? `${counted(total("cases"), "case")} from ${caseDates.from} to ${caseDates.to}`
    : "no case counts";
  const commuting =
    flows === 0
      ? "no flows"
      : `${counted(total("outflow"), region.generatedFlows ? "generated commuter" : "commuter")} on ${counted(flows, "route")}`;
  const further = health.map(({ name }) => HEALTH_TITLES[name].toLowerCase());
  const all = Object.entries(models);
  const blocked = all.filter(([, { runs }]) => !runs);
  return [
    `The region has ${counted(region.places, "place")} with ${whole(region.population)} people, ${commuting}, and ${cases}.${further.length > 0 ? ` It also has ${listed(further, further.length)}.` : ""}${boundaryKey ? ` The boundaries were matched by ${boundaryKey}.` : ""}`,
    ...accountSummary(result),
    flows === 0
      ? `No model can run yet. They need ${FLOWS_NEEDED}`
      : [
          blocked.length === 0
            ? "Every model can run."
            : `${capitalised(
                listed(
                  all.flatMap(([name, { runs }]) => (runs ? name : [])),
                  all.length,
                ),
              )} can run.`,
          ...blocked.map(([name, { lacks }]) => `${capitalised(name)} needs ${lacks[0]}`),
        ].join(" "),
  ];
}

export function checkTables({ places, region, files }: CheckResult): Record<string, string> {
  const header = ["id", "name", "population", "inflow", "outflow", "cases"] as const;
  return {
    "check-places.csv": toCsv(
      [...header, ...(region.generatedFlows ? ["flows"] : [])],
      places.map((place) => [
        ...header.map((field) => place[field]),
        ...(region.generatedFlows ? ["generated"] : []),
      ]),
    ),
    ...(files && { "check-files.csv": filesCsv(files) }),
  };
}
