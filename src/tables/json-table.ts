import { InputError } from "../core/errors.js";
import { checkRows } from "./limits.js";
import type { Sheet } from "./sheet.js";
import { cellText } from "./typed-cell.js";

type Json = Record<string, unknown>;

const isObject = (value: unknown): value is Json =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** How JSON begins, unlike a table whose first header has brackets. */
export const looksLikeJson = (text: string) => /^\s*(\{\s*["}]|\[\s*[[{\]])/.test(text.slice(0, 200));

/** One document, or one on each line. */
export function parseJson(file: string, text: string): unknown {
  const whole = text.replace(/^\uFEFF+/, "").trim();
  try {
    return JSON.parse(/^\{.*\}\s*\n\{/.test(whole) ? `[${whole.split(/\s*\n\s*/).join(",")}]` : whole);
  } catch (error) {
    throw new InputError(
      `${file} is not valid JSON (${(error as Error).message}). It may be cut short: download or export it again.`,
    );
  }
}

/** The longest table in a JSON document: a list of records, a list of rows, or a list for each column. */
export function jsonSheet(file: string, json: unknown): Sheet {
  const [rows] = tablesIn(json).sort((a, b) => b.length - a.length);
  if (isObject(json) && ("dimension" in json || "dataSets" in json))
    throw new InputError(`${file} is JSON-stat or SDMX, which Cordon does not read. Download the CSV form.`);
  if (!rows) throw new InputError(`${file} is JSON with no list of records. Download the CSV form.`);
  if (isObject(json) && json.exceededTransferLimit)
    throw new InputError(`${file} holds only the first page of its records. Download the whole table.`);
  checkRows(file, rows.length);
  return { name: "", rows };
}

function tablesIn(json: unknown): string[][][] {
  const asText = (rows: unknown[][]) => [rows.map((row) => row.map(cellText))];
  if (Array.isArray(json)) {
    if (json.length === 0) return [];
    if (json.every(Array.isArray)) return asText(json);
    if (!json.every(isObject)) return [];
    const records = json.flatMap((record) => flattened(record, {}));
    const header = [...new Set(records.flatMap(Object.keys))];
    return asText([header, ...records.map((record) => header.map((name) => record[name]))]);
  }
  if (!isObject(json)) return [];
  if (Array.isArray(json.columns) && Array.isArray(json.data) && json.data.every(Array.isArray))
    return asText([json.columns, ...json.data]);
  const columns = Object.values(json).map((column) =>
    typeof column === "object" && column ? Object.values(column) : [],
  );
  const isPlain = (column: unknown[]) =>
    column.length === columns[0].length && column.every((cell) => typeof cell !== "object" || !cell);
  if (columns.length > 1 && columns[0].length > 0 && columns.every(isPlain))
    return asText([Object.keys(json), ...columns[0].map((_, row) => columns.map((column) => column[row]))]);
  return Object.values(json).flatMap(tablesIn);
}

/** Inner fields keep their own names where those are free. A record with a list of records gives a row for each. */
function flattened(record: Json, outer: Json): Json[] {
  const row: Json = Object.assign(Object.create(null), outer);
  let inner: Json[] = [];
  const add = (fields: Json, path: string) => {
    for (const [name, value] of Object.entries(fields)) {
      if (name === "geometry") continue;
      if (isObject(value)) add(value, `${path}${name}.`);
      else if (!Array.isArray(value)) row[name in row ? `${path || "."}${name}` : name] = value;
      else if (value.length > inner.length && value.every(isObject)) inner = value;
    }
  };
  add(record, "");
  return inner.length > 0 ? inner.flatMap((one) => flattened(one, row)) : [row];
}
