import { InputError, type Warn } from "../core/errors.js";
import { quoted } from "../core/words.js";
import { sum } from "../numerics/vectors.js";
import { numbersIn, OPTIONAL_NUMBERS } from "../region/read-places.js";
import { withoutPlaceholders, withoutTotals } from "../region/totals.js";
import { columnOf } from "../tables/column.js";
import { combineRepeats } from "../tables/repeats/combine.js";
import type { Combined } from "../tables/repeats/repeats.js";
import type { NumberRule, Table } from "../tables/table.js";
import { cellText } from "../tables/typed-cell.js";
import { toCsv } from "../tables/write-csv.js";
import { type Format, isPlain, OWN } from "./formats.js";

/** A row of places.csv. Columns that Cordon does not know are carried along as text. */
export interface PlaceRecord {
  id: string;
  name: string;
  numbers: Record<string, number>;
  others: Record<string, string>;
}

const NUMBERS: Record<string, NumberRule> = {
  population: { least: 0, most: 1e10, counts: true },
  ...OPTIONAL_NUMBERS,
};
const ADDITIVE = ["population", "area_km2", "jobs", "population_20_59", "population_60_plus"];

export function readRecords(whole: Table, format: Format, warn: Warn): PlaceRecord[] {
  const { layout, units } = format;
  const carriesOthers = !layout.knownOnly && Object.keys(layout.chosen ?? {}).length === 0;
  const rows = withoutPlaceholders(withoutTotals(whole, ["id", "name"], warn), warn);
  const numeric = Object.keys(NUMBERS).filter((column) => rows.has(column));
  const { table, values } = oneRowAPlace(rows, numeric, isPlain(format), warn);
  const names = table.text("name");
  const rowOf = new Map<string, number>();
  const records = table.text("id").map((id, i): PlaceRecord => {
    if (id === "") throw table.error(i, "the id is empty. Give the place an id, or remove the row.");
    if (rowOf.has(id))
      throw table.error(i, `the id ${quoted(id)} is also on row ${rowOf.get(id)}. Give each place one row.`);
    rowOf.set(id, table.rowNumber(i));
    return { id, name: names[i], numbers: {}, others: {} };
  });
  for (const column of table.columns) {
    if (Object.hasOwn(NUMBERS, column)) {
      values[numeric.indexOf(column)].forEach((value, i) => {
        if (!Number.isNaN(value)) records[i].numbers[column] = units?.[column]?.(value) ?? value;
      });
    } else if (
      column !== "" &&
      carriesOthers &&
      table === rows &&
      !Object.hasOwn(OWN.places.layout.columns, column)
    ) {
      for (const [i, cell] of table.text(column).entries()) records[i].others[column] = cell;
    }
  }
  if (records.length === 0) throw new InputError(`${table.file} lists no place. Download it again.`);
  return records;
}

/** A population may be split by age, or repeated on every row of a daily file. Ids with different names are left to be refused. */
function oneRowAPlace(rows: Table, numeric: string[], isStrict: boolean, warn: Warn): Combined {
  const values = numeric.map((column) =>
    numbersIn(rows, column, { ...NUMBERS[column], optional: column !== "population" }, warn),
  );
  const [ids, names] = [rows.text("id"), rows.text("name")];
  const { codes } = columnOf(ids.map((id, row) => `${id}\n${names[row]}`));
  const keys = Float64Array.from(codes, (code, row) => (ids[row] === "" || numeric.length === 0 ? -1 : code));
  const isAdditive = numeric.map((column) => ADDITIVE.includes(column));
  const repeats = { keys, about: "place", columns: ["id", "name", ...numeric], values, isAdditive, isStrict };
  return combineRepeats(rows, { ...repeats, form: "attributes", overDates: "latest" }, warn);
}

/** Counts add up, if every member has one. Wages and telework are averaged by jobs, and the rest by population. */
export function mergeRecords(id: string, name: string | undefined, members: PlaceRecord[]): PlaceRecord {
  const own = members.length === 1 ? members[0] : members.find((member) => member.id === id);
  const merged = {
    id,
    name: name ?? (own?.id === id ? own.name : id),
    numbers: {} as PlaceRecord["numbers"],
    others: own?.others ?? {},
  };
  if (members.length === 1) return { ...merged, numbers: members[0].numbers };
  for (const column of Object.keys(NUMBERS)) {
    const having = members.filter(({ numbers }) => column in numbers);
    const values = having.map(({ numbers }) => numbers[column]);
    if (ADDITIVE.includes(column)) {
      if (having.length === members.length) merged.numbers[column] = sum(values);
    } else if (having.length > 0) {
      const by =
        ["wage", "telework"].includes(column) && having.every(({ numbers }) => "jobs" in numbers)
          ? "jobs"
          : "population";
      merged.numbers[column] = weightedMean(
        values,
        having.map(({ numbers }) => numbers[by]),
      );
    }
  }
  return merged;
}

/** The plain mean, if no value has any weight. */
export function weightedMean(values: number[], weights: number[]): number {
  const total = sum(weights);
  return total > 0 ? sum(values.map((value, k) => value * weights[k])) / total : sum(values) / values.length;
}

/** A number to twelve digits, written so that the reader cannot take it for thousands. */
export function written(value: number): number | string {
  const short = Number(value.toPrecision(12));
  return short < 0 ? short : cellText(short);
}

export function placesCsv(records: readonly PlaceRecord[]): string {
  const numbers = Object.keys(NUMBERS).filter((column) => records.some((record) => column in record.numbers));
  const others = [...new Set(records.flatMap((record) => Object.keys(record.others)))];
  return toCsv(
    ["id", "name", ...numbers, ...others],
    records.map((record) => [
      record.id,
      record.name,
      ...numbers.map((column) => (column in record.numbers ? written(record.numbers[column]) : "")),
      ...others.map((column) => record.others[column]),
    ]),
  );
}
