import { dateOf, dayOf, kindOfDay } from "../../core/days.js";
import { columnSums, entriesOf, type SparseMatrix } from "../../numerics/sparse.js";
import { roundTo } from "../../numerics/vectors.js";
import { toCsv } from "../../tables/write-csv.js";
import { populations, type Region } from "../region.js";
import type { District } from "./geography.js";
import { spendingOn, TRUE_BEHAVIOUR } from "./movement.js";
import { type Outbreak, TRUE_OUTBREAK } from "./outbreak.js";

/** Daily trips grow as places times flows, so a larger city has none. */
export const MOST_PLACES_WITH_TRIPS = 60;
const WEEKEND_TRIPS = 0.6;

/** The example city's files of daily movement and spending. */
export function dailyTables(
  city: Pick<Region, "places" | "flows">,
  districts: District[],
  outbreak: Outbreak,
  random: () => number,
): Record<string, string> {
  const { places, flows } = city;
  const firstDay = dayOf(TRUE_OUTBREAK.firstDate);
  const byPlace = (column: string, rows: Float64Array[]) =>
    toCsv(
      ["date", "place", column],
      rows.flatMap((row, day) => {
        const date = dateOf(firstDay + day);
        return places.map(({ id }, i) => [date, id, row[i]]);
      }),
    );
  const tables = { "activity.csv": byPlace("level", outbreak.activity) };
  if (outbreak.levels.length === 0) return tables;

  const days = outbreak.levels.map((levels, k) => ({
    levels,
    day: firstDay - TRUE_BEHAVIOUR.normalDays + k,
  }));
  const byPair = (column: string, dated: [day: number, values: SparseMatrix][]) =>
    toCsv(
      ["date", "origin", "destination", column],
      dated.flatMap(([day, values]) => {
        const date = dateOf(day);
        return entriesOf(values).map(({ row, column: to, value }) => [
          date,
          places[row].id,
          places[to].id,
          roundTo(value, 1),
        ]);
      }),
    );
  const trips = (levels: SparseMatrix, day: number) => ({
    ...flows,
    values: flows.values.map((normal, k) => normal * levels.values[k] * (kindOfDay(day) ? WEEKEND_TRIPS : 1)),
  });
  const kilometres = (i: number, j: number) =>
    Math.hypot(
      districts[i].centre[0] - districts[j].centre[0],
      districts[i].centre[1] - districts[j].centre[1],
    );
  const spending = (levels: SparseMatrix) =>
    spendingOn(levels, populations(city), columnSums(flows), kilometres, random);
  return {
    ...tables,
    "visits.csv": byPlace("visits", outbreak.visits),
    "mobility.csv": byPair(
      "trips",
      days.map(({ day, levels }) => [day, trips(levels, day)]),
    ),
    "spending.csv": byPair(
      "amount",
      days.filter((_, k) => k % 7 === 2).map(({ day, levels }) => [day, spending(levels)]),
    ),
  };
}
