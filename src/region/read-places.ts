import { InputError, type Warn } from "../core/errors.js";
import { quoted } from "../core/words.js";
import type { Layout } from "../tables/header.js";
import { LIMITS } from "../tables/limits.js";
import type { NumberRule, Table } from "../tables/table.js";
import type { Place } from "./region.js";
import { withoutPlaceholders, withoutTotals } from "./totals.js";

type NumberField = Exclude<keyof Place, "id" | "name" | "otherNames" | "population" | "boundary">;

export const OPTIONAL_NUMBERS: Record<string, NumberRule & { field: NumberField; aliases?: string[] }> = {
  area_km2: { field: "areaKm2", least: 1e-6 },
  lat: { field: "lat", least: -90, most: 90, aliases: ["latitude"] },
  lon: { field: "lon", least: -180, most: 360, aliases: ["longitude", "long", "lng"] },
  jobs: { field: "jobs", least: 0, counts: true },
  wage: { field: "wage", least: 1e-6, counts: true, aliases: ["wages"] },
  population_20_59: { field: "population20To59", least: 0, counts: true },
  population_60_plus: { field: "population60Plus", least: 0, counts: true },
  home_hours: { field: "homeHours", least: 0, most: 24 },
  fixed_activity: { field: "fixedActivity", least: 0, most: 1 },
  min_activity: { field: "minActivity", least: 0, most: 1 },
  telework: { field: "telework", least: 0, most: 1 },
  ascertainment: { field: "ascertainment", least: 1e-6, most: 1 },
};

export const PLACES_LAYOUT: Layout = {
  columns: {
    id: ["subpop", "geoid", "fips", "code", "place"],
    name: [],
    population: ["pop"],
    ...Object.fromEntries(
      Object.entries(OPTIONAL_NUMBERS).map(([name, { aliases }]) => [name, aliases ?? []]),
    ),
  },
  required: ["id", "population"],
  mostRows: LIMITS.places,
};

/** In the file's order. */
export function readPlaces(whole: Table, warn: Warn): Place[] {
  const table = withoutPlaceholders(withoutTotals(whole, ["id", "name"], warn), warn);
  const names = table.text("name");
  const population = table.numbers("population", { least: 0, most: 1e10, counts: true });
  const rowOfId = new Map<string, number>();
  const places = table.text("id").map((id, i): Place => {
    if (id === "") throw table.error(i, "the id is empty. Give the place an id, or remove the row.");
    if (rowOfId.has(id)) {
      throw table.error(
        i,
        `the id ${quoted(id)} is also on row ${rowOfId.get(id)}. Give each place one row.`,
      );
    }
    rowOfId.set(id, table.rowNumber(i));
    return { id, name: names[i] || id, population: population[i] };
  });
  for (const [column, rule] of Object.entries(OPTIONAL_NUMBERS)) {
    if (!table.has(column)) continue;
    numbersIn(table, column, rule, warn).forEach((value, i) => {
      if (!Number.isNaN(value)) places[i][rule.field] = value;
    });
  }
  for (const column of table.columns.filter((name) => /^name./i.test(name))) {
    table.use(column, "another name");
    table.text(column).forEach((name, i) => {
      if (name) places[i].otherNames = [...(places[i].otherNames ?? []), name];
    });
  }
  if (!places.some((place) => place.population > 0)) {
    throw new InputError(`${table.file} lists nobody. Add a row for each place, with its population.`);
  }
  return places;
}

/** A region from before `telework` was read may hold anything under that header, and must still open. */
export function numbersIn(table: Table, column: string, rule: NumberRule, warn: Warn): Float64Array {
  try {
    return table.numbers(column, { optional: true, ...rule });
  } catch (error) {
    if (column !== "telework" || !(error instanceof InputError)) throw error;
    warn(`${error.message} Until then, the column is not used.`);
    return new Float64Array(table.length).fill(Number.NaN);
  }
}
