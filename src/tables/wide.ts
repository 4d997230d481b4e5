import type { Warn } from "../core/errors.js";
import { counted, listed, quoted } from "../core/words.js";
import { ColumnBuilder, cleanCell, columnOf, pickRows } from "./column.js";
import { DATE_ORDERS, parseDate } from "./dates.js";
import { headerKey, type Layout } from "./header.js";
import { checkRows } from "./limits.js";
import { isMissing } from "./numbers.js";
import { parsePeriod } from "./periods.js";
import { type Reshape, readGrid } from "./read-table.js";
import type { RowSource } from "./sheet.js";
import type { Grid } from "./table.js";

type Test = (text: string) => boolean;

const RUNNING_TOTAL = /[\s_](전체|total|cumulative|cum)$/i;
const NEW_THAT_DAY = /[\s_](추가|new|daily)$/i;
const ROWS_ARE_WORKPLACES = /^(dest|to\b|work|place of work)/i;

/** A spreadsheet's day number counts only under a header, where it cannot be a five-digit id. */
const isDate: Test = (text) =>
  !/^\d{5}(\.0+)?$/.test(text) &&
  [...DATE_ORDERS.map((order) => parseDate(text, order)), parsePeriod(text)].some(
    (day) => !Number.isNaN(day),
  );

/** A matrix with homes down and workplaces across, unless its corner says otherwise. An empty cell is no flow. */
export function wideFlows(isPlace: Test, value: string): Reshape {
  return (sources, warn) => {
    const grid = gridHeadedBy(sources, isPlace, warn);
    if (!grid) return undefined;
    const first = grid.header.findIndex(isPlace);
    const down = mostOften(grid, isPlace, (k) => k < first);
    if (down < 0) return undefined;
    const lastLabel = grid.columns.findLastIndex(
      (column, k) => k < first && (k === down || column.distinct.some(isPlace)),
    );
    const across = figureColumns(grid, (k) => k > lastLabel, isPlace, warn);
    const ends = ROWS_ARE_WORKPLACES.test(grid.header[down])
      ? ["destination", "origin"]
      : ["origin", "destination"];
    return melt(grid, down, across, [...ends, value], "0");
  };
}

/** A value by place and date, with the dates across or down. */
export function widePanel(isPlace: Test, value: string): Reshape {
  return (sources, warn) => {
    const dated = gridHeadedBy(sources, isDate, warn, 1);
    const place = dated ? mostOften(dated, isPlace, (k) => !isDate(dated.header[k])) : -1;
    if (dated && place >= 0) return melt(dated, place, datedColumns(dated), ["place", "date", value]);

    const grid = gridHeadedBy(
      sources,
      (text) => isPlace(text) || isPlace(text.replace(RUNNING_TOTAL, "")),
      warn,
    );
    if (!grid) return undefined;
    const date = dateColumn(grid, isPlace);
    if (date < 0) return undefined;
    const across = figureColumns(grid, (k) => k !== date, isPlace, warn);
    const totals = across.filter((k) => RUNNING_TOTAL.test(grid.header[k]));
    if (value !== "cases" || !grid.header.some((name) => NEW_THAT_DAY.test(name)) || totals.length === 0) {
      return melt(grid, date, across, ["date", "place", value]);
    }
    const header = grid.header.map((name) => name.replace(RUNNING_TOTAL, ""));
    return melt({ ...grid, header }, date, totals, ["date", "place", "cumulative_cases"]);
  };
}

/** A longer cell is a text, and trying every split of it would take its length squared. */
const LONGEST_HEADER = 150;

/** A column for each series and place, headed as deaths_Ashby or "Ashby deaths" is. `series` gives each one's other names. */
export function seriesAcross(isPlace: Test, series: Layout["columns"]): Reshape {
  const seriesOf = new Map(
    Object.entries(series).flatMap(([name, aliases]) =>
      [name, ...aliases].map((alias) => [headerKey(String(alias)), name]),
    ),
  );
  const split = (header: string) =>
    Array.from(header.length > LONGEST_HEADER ? [] : header.matchAll(/[\s_.:]+/g), ({ index, 0: mark }) => [
      header.slice(0, index),
      header.slice(index + mark.length),
    ])
      .flatMap((parts) => [parts, parts.toReversed()])
      .map(([label, place]) => ({ name: seriesOf.get(headerKey(label)) ?? "", place }))
      .filter(({ name }) => name !== "")
      .flatMap(({ name, place }) =>
        [place, place.replaceAll("_", " ")].filter(isPlace).map((one) => ({ name, place: one })),
      )[0];
  return (sources, warn) => {
    const grid = gridHeadedBy(sources, (text) => !!split(text), warn, 1);
    const date = grid ? dateColumn(grid, (text) => !!split(text)) : -1;
    if (!grid || date < 0) return undefined;
    const parts = grid.header.map(split);
    const [places, names] = (["place", "name"] as const).map((key) => [
      ...new Set(parts.flatMap((part) => part?.[key] ?? [])),
    ]);
    const none = columnOf(new Array(grid.rowNumbers.length).fill(""));
    const [first, ...others] = names.map((name) => {
      const columns = places.map(
        (place) =>
          grid.columns[parts.findIndex((part) => part?.name === name && part.place === place)] ?? none,
      );
      const own = {
        ...grid,
        header: [grid.header[date], ...places],
        columns: [grid.columns[date], ...columns],
      };
      return melt(
        own,
        0,
        places.map((_, k) => k + 1),
        ["date", "place", name],
      );
    });
    const unread = grid.header.filter((name, k) => name !== "" && k !== date && !parts[k]);
    if (unread.length > 0)
      warn(
        `${grid.file}: left out ${counted(unread.length, "column")} for no known series and place (${listed(unread.map(quoted))}).`,
      );
    return {
      ...first,
      header: ["date", "place", ...names],
      columns: [...first.columns, ...others.map(({ columns }) => columns[2])],
      written: grid.header.map((header, k) => ({
        header,
        usedAs: k === date ? "date" : (parts[k]?.name ?? null),
      })),
      wide: false,
    };
  };
}

function dateColumn(grid: Grid, isPlace: Test): number {
  const named = grid.header.findIndex((name) => /^(date|day)$/i.test(name));
  return named >= 0 ? named : mostOften(grid, isDate, (k) => !isPlace(grid.header[k]));
}

/** The allowed columns that have a header, but for those of remarks: words under a header that is no place. */
function figureColumns(grid: Grid, allowed: (k: number) => boolean, isPlace: Test, warn: Warn): number[] {
  const headed = [...grid.header.keys()].filter((k) => allowed(k) && grid.header[k] !== "");
  const isWords = (cell: string) => !isMissing(cell) && /\p{L}/u.test(cell) && Number.isNaN(Number(cell));
  const remarks = headed.filter(
    (k) =>
      !isPlace(grid.header[k].replace(RUNNING_TOTAL, "")) &&
      !isPlace(grid.header[k]) &&
      grid.columns[k].distinct.some(isWords),
  );
  if (remarks.length > 0)
    warn(
      `${grid.file}: left out the ${remarks.length === 1 ? "column" : "columns"} ${listed(remarks.map((k) => quoted(grid.header[k])))}, with words and for no place.`,
    );
  return headed.filter((k) => !remarks.includes(k));
}

export function datedColumns({ header }: Grid): number[] {
  return [...header.keys()].filter((k) => isDate(header[k]));
}

/** The table under the first row with enough cells that pass the test. */
function gridHeadedBy(sources: readonly RowSource[], test: Test, warn: Warn, fewest = 2): Grid | undefined {
  // R writes X before a header that begins with a digit.
  const nameOf = (cell: string) => (/^X\d/.test(cell) && !test(cell) ? cell.slice(1) : cell);
  for (const source of sources) {
    for (const [index, row] of source.top.entries()) {
      const names = row.map((cell) => nameOf(cleanCell(cell)));
      if (new Set(names.filter(test)).size < fewest || names.filter(Boolean).length < 2) continue;
      const lacksCorner = test(names[0]) && source.top[index + 1]?.length === row.length + 1;
      // Either shows it to be a row of a long table whose header was not understood.
      const isUnderHeader =
        new Set(source.top[index - 1]?.filter(Boolean)).size >= Math.max(names.length - 1, 3);
      if (isUnderHeader || (test(names[0]) && !lacksCorner)) break;
      return readGrid({ source, index, names: lacksCorner ? ["", ...names] : names }, {}, warn);
    }
  }
  return undefined;
}

/** Of the allowed columns, the first with the most distinct cells that pass the test; −1 if none has any. */
function mostOften({ columns }: Grid, test: Test, allowed: (k: number) => boolean): number {
  const scores = columns.map(({ distinct }, k) => (allowed(k) ? distinct.filter(test).length : 0));
  const best = Math.max(...scores);
  return best > 0 ? scores.indexOf(best) : -1;
}

/** A row for each cell of the columns `across`: the row's label, the column's header and the cell. */
export function melt(
  grid: Grid,
  down: number,
  across: number[],
  header: string[],
  blank = "",
  keepsOthers = true,
): Grid {
  const height = grid.rowNumbers.length;
  const melted = new Set(across);
  checkRows(grid.file, height * across.length);
  const cells = Int32Array.from({ length: height * across.length }, (_, i) => i);
  const rows = cells.map((i) => Math.floor(i / across.length));
  const values = new ColumnBuilder(cells.length);
  for (let row = 0; row < height; row++) {
    for (const k of across) values.push(grid.columns[k].distinct[grid.columns[k].codes[row]] || blank);
  }
  // Where a label comes again, another column may tell its rows apart.
  const others =
    keepsOthers && grid.columns[down].distinct.length < height
      ? [...grid.header.keys()].filter(
          (k) => k !== down && !melted.has(k) && !header.includes(grid.header[k]),
        )
      : [];
  return {
    ...grid,
    header: [...header, ...others.map((k) => grid.header[k])],
    headings: { [header[0]]: grid.header[down] },
    columns: [
      pickRows(grid.columns[down], rows),
      pickRows(
        columnOf(across.map((k) => grid.header[k])),
        cells.map((i) => i % across.length),
      ),
      values.finish(),
      ...others.map((k) => pickRows(grid.columns[k], rows)),
    ],
    rowNumbers: rows.map((row) => grid.rowNumbers[row]),
    wide: true,
    written: grid.header.map((name, k) => ({
      header: name,
      usedAs: k === down ? header[0] : melted.has(k) ? header[2] : null,
    })),
  };
}
