// The account of every row and column, in words and in tables.

import { capitalised, counted, listed, quoted, whole } from "../../core/words.js";
import { sum } from "../../numerics/vectors.js";
import type { CountForm } from "../../region/counts/published.js";
import { SERIES_WORDS } from "../../region/counts/tables.js";
import { incompleteInWords } from "../../region/nowcast/final-counts.js";
import { figure, table } from "../../render/blocks.js";
import { dateInWords } from "../../render/figures/calendar.js";
import { incompleteFigure } from "../../render/figures/incomplete-days.js";
import { type Content, html } from "../../render/html.js";
import type { FileAccount, LeftOut } from "../../tables/ledger.js";
import { toCsv } from "../../tables/write-csv.js";
import type { CheckResult } from "../check.js";
import type { SeriesAccount } from "../series.js";

const FORM_WORDS: Record<CountForm, string> = {
  daily: "New counts",
  cumulative: "Running totals",
  level: "The number on the day",
};

const unbrokenDate = (date: string) => dateInWords(date).replaceAll(" ", "\u00a0");
const unread = ({ columns }: FileAccount) => columns.flatMap(({ header, usedAs }) => (usedAs ? [] : header));
const leftOutInWords = ({ rows, reason, total }: LeftOut) =>
  `${counted(rows, "row")} as ${reason}${total ? `, with a total of ${whole(total)}` : ""}`;
const eachOnALine = (lines: (string | false | null)[]) =>
  lines.map((line) => line && html`<div>${line}</div>`);

function rowsUsedInWords(files: FileAccount[]): string {
  const [rows, used] = [sum(files.map(({ rows }) => rows)), sum(files.map(({ rowsUsed }) => rowsUsed))];
  return `Of ${counted(rows, "row")} in ${counted(files.length, "table")}, ${used === rows ? "all are" : `${whole(used)} ${used === 1 ? "is" : "are"}`} used`;
}

export function accountSummary({ files = [], series = [] }: CheckResult): string[] {
  const rows = files.flatMap(({ file, leftOut }) => leftOut.map((one) => `${leftOutInWords(one)} (${file})`));
  const columns = files.flatMap((account) =>
    unread(account).map((header) => `${quoted(header)} (${account.file})`),
  );
  return [
    files.length > 0 &&
      `${rowsUsedInWords(files)}.${rows.length > 0 ? ` Left out: ${listed(rows, 4)}.` : ""}${columns.length > 0 ? ` Columns that are not read: ${listed(columns, 6)}.` : ""}`,
    series
      .flatMap(({ incomplete }) => (incomplete ? incompleteInWords(incomplete, dateInWords) : []))
      .join(" "),
  ].filter((paragraph): paragraph is string => !!paragraph);
}

export function filesFigure({ files = [] }: CheckResult): Content {
  const named = ({ header, usedAs }: FileAccount["columns"][number]) =>
    header === usedAs ? header : `${header} (as ${usedAs})`;
  const listing = table<FileAccount>(
    [
      { title: "File", words: true, cell: ({ file }) => file },
      { title: "Rows", cell: ({ rows }) => whole(rows) },
      { title: "Used", cell: ({ rowsUsed }) => whole(rowsUsed) },
      { title: "Left out", words: true, cell: ({ leftOut }) => eachOnALine(leftOut.map(leftOutInWords)) },
      {
        title: "Columns read",
        words: true,
        cell: ({ columns }) => listed(columns.filter(({ usedAs }) => usedAs).map(named), 12),
      },
      { title: "Not read", words: true, cell: (account) => listed(unread(account), 12) },
    ],
    files,
  );
  return (
    files.length > 0 &&
    figure(
      rowsUsedInWords(files),
      listing,
      "A wide table counts one row for each cell. check-files.csv has every column.",
    )
  );
}

export function seriesFigures({ series = [] }: CheckResult): Content {
  const listing = table<SeriesAccount>(
    [
      { title: "Series", words: true, cell: ({ name }) => capitalised(SERIES_WORDS[name]) },
      {
        title: "Read as",
        words: true,
        cell: ({ form, spans, releases }) =>
          eachOnALine([
            FORM_WORDS[form],
            form !== "level" &&
              `over ${listed(
                spans.toSorted((a, b) => b.counts - a.counts).map(({ days }) => whole(days)),
                3,
                "or",
              )} ${spans.length === 1 && spans[0].days === 1 ? "day" : "days"}`,
            releases && `in ${counted(releases.count, "release")}`,
          ]),
      },
      { title: "Dates", cell: ({ from, to }) => eachOnALine([from, to].map(unbrokenDate)) },
      { title: "Total", cell: ({ total }) => whole(total) },
      {
        title: "Not fitted",
        words: true,
        cell: ({ unplaced, setAside, unknownDays }) =>
          eachOnALine([
            unplaced > 0 && `${whole(unplaced)} with no place`,
            setAside !== 0 && `${whole(setAside)} in first totals, backlogs and revisions`,
            unknownDays > 0 && `${counted(unknownDays, "day")} with no count, over all places`,
          ]),
      },
      {
        title: "Last days",
        words: true,
        cell: ({ incomplete }) =>
          incomplete ? `not final from ${unbrokenDate(incomplete.from)}` : "seem complete",
      },
    ],
    series,
  );
  return [
    series.length > 0 &&
      figure(
        `The region has ${counted(series.length, "counted series", "counted series")}`,
        listing,
        series.some(({ form }) => form === "level") && "For beds in use, the total is the most on one day.",
      ),
    series.map(({ incomplete }) => incomplete && incompleteFigure(incomplete)),
  ];
}

/** One row for each file's used rows, for each reason to leave some out, and for each column. */
export function filesCsv(files: FileAccount[]): string {
  return toCsv(
    ["file", "part", "name", "used_as", "rows", "total"],
    files.flatMap(({ file, rowsUsed, leftOut, columns }) => [
      [file, "rows", "used", null, rowsUsed, null],
      ...leftOut.map(({ reason, rows, total }) => [file, "rows", `left out as ${reason}`, null, rows, total]),
      ...columns.map(({ header, usedAs }) => [file, "column", header, usedAs, null, null]),
    ]),
  );
}
