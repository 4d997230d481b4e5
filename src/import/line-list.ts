import { InputError, type Warn } from "../core/errors.js";
import { counted, quoted } from "../core/words.js";
import { holdsFigures } from "../region/unread-columns.js";
import { DATE_PARTS } from "../tables/header.js";
import { isMissing } from "../tables/numbers.js";
import { PERIOD_WORDS } from "../tables/periods.js";
import type { Table } from "../tables/table.js";
import type { Format } from "./formats.js";
import type { ImportSettings } from "./options.js";

// A line list has a row for each person, and no column of counts.

const PERSON_ID = /^(?:(?:case|patient|person|record|row|object|f)[\W_]?)?(?:id|no|number)$/i;

/** The line list that stands for a plain table of cases or deaths, where the options allow one. */
export function lineListOf({ table, layout }: Format, { as, lineList }: ImportSettings): Format | undefined {
  if (table !== (as ?? (lineList && "cases")) || (table !== "cases" && table !== "deaths")) return undefined;
  return {
    title: "a line list",
    table,
    isLineList: true,
    layout: {
      // Here an id or a name is a person's.
      columns: {
        date: layout.columns.date,
        place: layout.columns.place.filter((header) => header !== "id" && header !== "name"),
      },
      required: ["date", "place"],
    },
    tidy(rows, warn) {
      if (!lineList) refuseCounts(rows, table);
      const people = oncePerPerson(rows, warn);
      warn(
        `${rows.file}: each row was counted as one ${table.slice(0, -1)}. If some are not, leave them out with --where.`,
      );
      const others = people.columns.filter(
        (name) => name !== "date" && name !== "place" && !isDatePart(name),
      );
      return people.without(others).with(table, new Array(people.length).fill("1"));
    },
  };
}

const isDatePart = (name: string) =>
  DATE_PARTS.includes(name) || PERIOD_WORDS.year.test(name) || PERIOD_WORDS.month.test(name);

/** A table of counts whose header was not understood must not pass for a line list. */
function refuseCounts(rows: Table, noun: string): void {
  const counts = rows.columns.find(
    (name) =>
      !["date", "place", ...DATE_PARTS].includes(name) && !PERSON_ID.test(name) && holdsFigures(rows, name),
  );
  if (counts !== undefined)
    throw new InputError(
      `${rows.file} has no column for ${noun}. If ${quoted(counts)} holds them, add ${quoted(`${noun}=${counts}`)} to --columns. If each row is one person, add --line-list.`,
    );
}

function oncePerPerson(rows: Table, warn: Warn): Table {
  const column = rows.columns.find((name) => PERSON_ID.test(name));
  if (column === undefined) return rows;
  const ids = rows.text(column);
  const cells = rows.columns.map((name) => rows.cells(name).codes);
  const [seenIds, seenRows] = [new Set<string>(), new Set<string>()];
  let shared = 0;
  const people = rows.filter((row) => {
    if (isMissing(ids[row])) return true;
    const isCopy = seenRows.size === seenRows.add(cells.map((codes) => codes[row]).join()).size;
    if (seenIds.size === seenIds.add(ids[row]).size && !isCopy) shared++;
    return !isCopy;
  });
  if (people.length < rows.length)
    warn(
      `${rows.file}: left out ${counted(rows.length - people.length, "row")} as copies, with the same ${column} and the same cells.`,
    );
  if (shared > 0)
    warn(
      `${rows.file}: an earlier ${column} comes again, with other cells, in ${counted(shared, "row")}. Each was counted.`,
    );
  return people;
}

/** Every day from the first of these to the last, or every week if they are all whole weeks apart. */
export function reportingDays(days: readonly number[] | Int32Array): number[] {
  const distinct = [...new Set(days)].sort((a, b) => a - b);
  const [first] = distinct;
  const step = distinct.every((day) => (day - first) % 7 === 0) ? 7 : 1;
  return Array.from(
    { length: (distinct[distinct.length - 1] - first) / step + 1 },
    (_, k) => first + step * k,
  );
}
