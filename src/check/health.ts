import { dateOf } from "../core/days.js";
import { sum } from "../numerics/vectors.js";
import type { Area } from "../region/area.js";
import { withoutOverlap } from "../region/counts/counts.js";
import type { SeriesName } from "../region/counts/tables.js";
import { noHealthTables } from "../region/health/health-tables.js";
import type { Region } from "../region/region.js";
import type { SeriesAccount } from "./series.js";

export interface HealthTableSummary {
  name:
    | "groups"
    | Exclude<SeriesName, "cases">
    | "surveys"
    | "ages"
    | "beds"
    | "icuBeds"
    | "measures"
    | "output";
  /** How many places, groups or whole regions have a row, and how many places they cover between them. */
  areas: number;
  places: number;
  from: string | null;
  to: string | null;
  /** Deaths, admissions, people, beds or measures in all; for beds in use, the most on one day. No place is counted twice. */
  total: number | null;
}

export function describeHealthTables(
  { health = noHealthTables() }: Region,
  series: SeriesAccount[],
): HealthTableSummary[] {
  const { groups, surveys, ages, beds, measures = [], output = [] } = health;
  const described = (
    name: HealthTableSummary["name"],
    rows: { area: Area }[],
    total: number | null = null,
    days: number[] = [],
  ): HealthTableSummary[] =>
    rows.length === 0
      ? []
      : [
          {
            name,
            areas: new Set(rows.map(({ area }) => area.id)).size,
            places: new Set(rows.flatMap(({ area }) => area.places)).size,
            from: days.length > 0 ? dateOf(Math.min(...days)) : null,
            to: days.length > 0 ? dateOf(Math.max(...days)) : null,
            total,
          },
        ];
  return [
    ...described(
      "groups",
      groups.map((area) => ({ area })),
    ),
    ...series.flatMap(({ name, areas, places, from, to, total }) =>
      name === "cases" ? [] : { name, areas, places, from, to, total },
    ),
    ...described(
      "surveys",
      surveys,
      null,
      surveys.map(({ day }) => day),
    ),
    ...described(
      "ages",
      ages?.rows ?? [],
      sum(withoutOverlap(ages?.rows ?? []).map(({ people }) => sum(people))),
    ),
    ...(["beds", "icuBeds"] as const).flatMap((name) => {
      const rows = beds.filter((row) => row[name] !== undefined);
      return described(name, rows, sum(withoutOverlap(rows).map((row) => row[name] ?? 0)));
    }),
    ...described(
      "measures",
      measures,
      new Set(measures.map(({ measure }) => measure)).size,
      measures.flatMap(({ from, to }) => [from, to ?? from]),
    ),
    ...described(
      "output",
      output,
      null,
      output.flatMap(({ from, to }) => [from, to]),
    ),
  ];
}
