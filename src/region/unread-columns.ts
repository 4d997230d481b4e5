import type { Warn } from "../core/errors.js";
import { listed, quoted } from "../core/words.js";
import { isMissing } from "../tables/numbers.js";
import { PERIOD_WORDS } from "../tables/periods.js";
import { ROW_NUMBER, STRATUM } from "../tables/repeats/words.js";
import type { Table } from "../tables/table.js";

/** Headers of whole numbers that describe a row, and count nobody. */
const DESCRIBES =
  /(^|[^a-z])(id|no|number|code|zip|post\w*|fips|year|month|week|day|lat\w*|lon\w*)$|id$|code$/i;
const SAYS_COUNT = /count(?!r?y)|cases|deaths|total|anzahl|nombre|num_|aantal|casos|^nb?$/i;
const IS_DERIVED = /rate|(^|[^a-z])per($|[^a-z])|percent|pct|%|average|avg|mean|incidence|100.?(k|000)|^pop/i;

/** Whether a column that Cordon does not know holds figures, and not codes or parts of a date. */
export function holdsFigures(table: Table, name: string): boolean {
  if (PERIOD_WORDS.year.test(name) || PERIOD_WORDS.month.test(name)) return false;
  const cells = table.cells(name).distinct.filter((cell) => !isMissing(cell));
  const numbers = cells.filter((cell) => /^[-<]?\d[\d.,\s]*%?$/.test(cell));
  const words = name.replace(/(?<=[a-z])(?=[A-Z])/g, " ");
  return (
    2 * numbers.length > cells.length &&
    (SAYS_COUNT.test(name) || !(DESCRIBES.test(words) || STRATUM.test(words)))
  );
}

/** Once a table of counts is read, names each column of figures that was not. `known` are the headers that would be. */
export function warnOfUnreadColumns(table: Table, known: readonly string[], warn: Warn): void {
  const unread = table.columns.filter(
    (name) =>
      !table.isUsed(name) &&
      !known.includes(name) &&
      !ROW_NUMBER.test(name) &&
      !IS_DERIVED.test(name) &&
      holdsFigures(table, name),
  );
  if (unread.length === 0) return;
  const [columns, it] = unread.length === 1 ? ["column", "it holds"] : ["columns", "one holds"];
  warn(
    `${table.file}: the ${columns} ${listed(unread.map(quoted), 6)} ${unread.length === 1 ? "was" : "were"} not read. If ${it} ${listed(known, 6, "or")}, give it that header.`,
  );
}
