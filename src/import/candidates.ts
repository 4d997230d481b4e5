import { InputError } from "../core/errors.js";
import { listed } from "../core/words.js";
import { DATE_PARTS, type Layout } from "../tables/header.js";
import { type Format, OWN, OWN_FORMATS } from "./formats.js";
import { lineListOf } from "./line-list.js";
import type { ImportSettings } from "./options.js";
import { splitPair } from "./options.js";
import { PUBLISHERS } from "./publishers/index.js";
export const DATE_IN_NAME = /\d{4}[-_]\d\d[-_]\d\d/;

/** The formats that a file may have, likeliest first, with the user's columns put into each. */
export function candidates(file: string, settings: ImportSettings): Format[] {
  const { as, columns } = settings;
  const chosen = chosenColumns(columns ?? []);
  const hasChosen = ({ layout }: Format) =>
    Object.keys(chosen).every((name) => Object.hasOwn(layout.columns, name) || DATE_PARTS.includes(name));
  const plain = OWN_FORMATS.filter(({ table }) => table === (as ?? table));
  const published = PUBLISHERS.filter(
    ({ table }) => !as || table === as || (table === "flows" && as === "flows-weekend"),
  );
  if (![...plain, ...published].some(hasChosen)) {
    const known = as
      ? `Those of ${as} are ${listed(Object.keys(OWN[as].layout.columns), 20)}.`
      : "Name columns of one table.";
    throw new InputError(`--columns: no table has the columns ${listed(Object.keys(chosen), 9)}. ${known}`);
  }
  const fitted = (formats: Format[]) =>
    formats.filter(hasChosen).map((format) => ({
      ...format,
      table: as ?? format.table,
      layout: withChosen(format.layout, chosen, file, settings),
    }));
  const tables = fitted(plain).map((format) => atLevel(format, settings));
  const lists = fitted(plain.flatMap((format) => lineListOf(format, settings) ?? []));
  if (settings.lineList) return lists;
  if (!columns) return [...fitted(published), ...tables, ...lists];
  // Named columns make a plain table. A publisher's layout comes last, and only for a file that has all its headers anyway.
  const asPublished = published
    .filter(hasChosen)
    .map((format) => ({ ...fitted([format])[0], signature: format.layout }));
  return [...tables, ...lists, ...asPublished];
}

/** `date=YEAR+WEEK` names a date that stands in several columns. */
function chosenColumns(pairs: readonly string[]): Record<string, string> {
  const named = pairs.map((pair) => splitPair(pair, "--columns", "place=MODZCTA"));
  const dateColumns = ["date", ...DATE_PARTS];
  return Object.fromEntries(
    named.flatMap(([name, header]) => {
      const parts = name === "date" ? header.split("+").map((part) => part.trim()) : [];
      const isSplit = parts.length > 1 && parts.length <= dateColumns.length && parts.every(Boolean);
      return isSplit ? parts.map((part, k) => [dateColumns[k], part]) : [[name, header]];
    }),
  );
}

function withChosen(
  layout: Layout,
  chosen: Record<string, string>,
  file: string,
  { as, columns }: ImportSettings,
): Layout {
  const isExcused = (name: Layout["required"][number]) =>
    columns && ((name === "date" && DATE_IN_NAME.test(file)) || (name === "population" && as === "places"));
  // A chosen running total must not lose to a daily column that happens to be there.
  const passedOver = Object.keys(layout.columns).filter((name) => chosen[`cumulative_${name}`]);
  return {
    ...layout,
    columns: Object.fromEntries(
      Object.entries(layout.columns).filter(([name]) => !passedOver.includes(name)),
    ),
    required: layout.required.filter((name) => !isExcused(name)),
    chosen,
    passedOver,
  };
}

/** With `--level`, a plain table of pairs holds US census codes, and may be as long as a publisher's. */
function atLevel(format: Format, { level, columns }: ImportSettings): Format {
  return level && columns && "origin" in format.layout.columns
    ? { ...format, censusCodes: true, streams: true }
    : format;
}
