import { anyText, listOf, numberFrom, oneOf } from "../core/option-kinds.js";
import { type Given, optional } from "../core/options.js";
import { conditionsKind } from "./conditions.js";
import { DATE_ORDERS } from "./dates.js";
import type { Ledger } from "./ledger.js";
import type { Sheet } from "./sheet.js";
/** How files are written, and which of their rows count. A region's reader and `import` both take these. */
export const formatOptions = {
  encoding: optional(
    anyText("NAME"),
    "guessed",
    "Encoding of files that are not Unicode, such as windows-1250",
  ),
  decimal: optional(oneOf(["point", "comma"]), "inferred", "The decimal mark in numbers"),
  dateOrder: optional(oneOf(DATE_ORDERS), "inferred", "How to read a date such as 3/4/20"),
  datePeriod: optional(
    oneOf(["week", "month", "iso-week", "mmwr-week"]),
    "inferred",
    "What the 10 is in a date such as 2021-10. ISO weeks begin on Monday, and MMWR weeks on Sunday",
  ),
  dateMarks: optional(
    oneOf(["start", "end"]),
    "end, unless the header says start",
    "Which day of its week or month a date is, where the rows are that far apart",
  ),
  timeZone: optional(
    anyText("NAME"),
    "inferred",
    "Where the days of instants in UTC are counted, such as Asia/Seoul",
  ),
  hiddenCount: optional(
    numberFrom(0, 1e6),
    "the middle of its range, else unknown",
    "The value of a count that is hidden, as by <5, 1-4, * or -99",
  ),
  where: optional(
    conditionsKind,
    "every row",
    "Keep only these rows of each table that has the column, as in sex=F, age=0|9 or mode!=All",
  ),
  sumOver: optional(
    listOf(anyText("COLUMN")),
    "those known to be strata",
    "Add up the rows that differ only in these columns",
  ),
};

export type FormatOption = keyof typeof formatOptions;

/** What the user has said about their files. What is null or absent is inferred. */
export interface TableFormat extends Given<typeof formatOptions> {
  /** The files that came with this one, which help to guess its encoding. */
  otherFiles?(): (Uint8Array | string | Sheet[])[];
  /** Told what becomes of the rows and columns of the one file that is read. */
  ledger?: Ledger;
  /** Told when an option had something to decide, and of each column of `where` that a table has. */
  onUse?(name: FormatOption | `where ${string}`): void;
}
