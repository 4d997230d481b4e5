import { dateOf } from "../core/days.js";
import { InputError } from "../core/errors.js";
import { sum } from "../numerics/vectors.js";
import { blankLapses } from "../region/case-repairs.js";
import { HOSPITAL_SERIES } from "../region/health/health-tables.js";
import { bandOf } from "../region/health/read-residents.js";
import { oneRowADay } from "../region/one-row-each.js";
import { fillGaps } from "../region/panel.js";
import { PlaceFinder, UNKNOWN_PLACE } from "../region/place-finder.js";
import { readCounts } from "../region/read-cases.js";
import { isTotalLabel, oneTierEach } from "../region/totals.js";
import type { Table } from "../tables/table.js";
import { toCsv } from "../tables/write-csv.js";
import type { Group } from "./collect-groups.js";
import type { Batch, Collector, Importing } from "./collector.js";
import { type Format, isPlain } from "./formats.js";
import { handOver } from "./hand-over.js";
import { reportingDays, warnOfCounts } from "./line-list.js";
import { entryOf, groupsOf, sorted } from "./maps.js";
import type { HealthTableName } from "./options.js";
import { weightedMean, written } from "./place-records.js";
import { windowOf } from "./tally.js";

type AreaTable = Exclude<HealthTableName, "groups">;
/** Values by column. NaN is an empty cell. */
type Row = Record<string, number>;

/** One part, group or whole region, and where its rows go. */
interface Source {
  into: string;
  weight: number;
  isPart: boolean;
  /** Takes its total out of the report of the file that it came from. */
  countOnce?(): void;
  /** A table with no dates has the one day 0. */
  byDay: Map<number, Row>;
}

const COLUMNS = { hospital: HOSPITAL_SERIES, surveys: ["share", "low", "high"], beds: ["beds", "icu_beds"] };
/** In these columns, a place with no row has none of what is counted. */
const ABSENT_IS_ZERO = ["deaths", "admissions", "beds", "icu_beds"];

/** Gathers a health table. Merged places add their counts and average their shares, and are unknown where a member is. */
export class AreaCollector implements Collector {
  private readonly sources = new Map<string, Source>();
  private readonly columns = new Set<string>();
  private readonly groupFinder: PlaceFinder<Group>;
  private readonly isDated: boolean;

  constructor(
    private readonly name: AreaTable,
    private readonly importing: Importing,
    groups: Group[],
  ) {
    this.groupFinder = new PlaceFinder(groups);
    this.isDated = name !== "ages" && name !== "beds";
  }

  add({ table: whole, format, tally, isOwnFile }: Batch): void {
    const { gazetteer, settings, warn } = this.importing;
    const { table, values } = this.readValues(
      oneTierEach(whole, gazetteer.column(whole, "place", format), warn),
      format,
      isOwnFile,
    );
    const [main] = Object.keys(values);
    tally.totals = main === "deaths" ? "sum" : main === "cumulative_deaths" ? "highest" : "none";
    const parts = gazetteer.column(table, "place", format);
    const [cells, labels] = [table.text("place"), table.text("label")];
    const days = this.isDated ? table.days("date") : new Int32Array(table.length);
    const [first, last] = this.isDated ? windowOf(settings) : [0, 0];
    const seen = new Set<string>();
    for (const [i, cell] of cells.entries()) {
      const found = this.sourceOf(cell, parts[i], isOwnFile, labels[i] !== "");
      if (!found) {
        tally.leaveOut(labels[i] || cell, values[main][i] || 0, `${labels[i] || cell}\n${cell}`);
        continue;
      }
      if (days[i] < first || days[i] > last) {
        tally.otherDates++;
        continue;
      }
      const [key, source] = found;
      source.countOnce ??= () => tally.countOnce(parts[i]);
      tally.keep(
        source.isPart ? parts[i] : -1 - [...this.sources.keys()].indexOf(key),
        values[main][i] || 0,
        this.isDated ? days[i] : undefined,
      );
      const row = source.byDay.get(days[i]) ?? {};
      source.byDay.set(days[i], row);
      const isRepeat = seen.size === seen.add(`${key}\n${days[i]}`).size;
      for (const [column, { [i]: value }] of Object.entries(values)) {
        if (
          isRepeat ||
          (!Number.isNaN(value) && !Number.isNaN(row[column] ?? Number.NaN) && row[column] !== value)
        )
          throw table.error(
            i,
            `${labels[i] || cell || "the whole region"} already has ${isRepeat ? "a row" : "another value in an earlier file"}${this.isDated ? ` for ${dateOf(days[i])}` : ""}. Keep one.`,
          );
        if (Number.isNaN(row[column] ?? Number.NaN)) row[column] = value;
      }
    }
    if (format.isLineList) this.fillQuietDays();
  }

  /** A line list has no row on a day with no death. */
  private fillQuietDays(): void {
    const days = reportingDays([...this.sources.values()].flatMap(({ byDay }) => [...byDay.keys()]));
    for (const { byDay } of this.sources.values())
      for (const day of days) if (!byDay.has(day)) byDay.set(day, { deaths: 0 });
  }

  toCsv(): string {
    if (this.columns.has("deaths") && this.columns.has("cumulative_deaths"))
      throw new InputError(
        "Some files of deaths are daily and some are running totals. Import one kind at a time.",
      );
    if (this.columns.has("cumulative_deaths")) this.completeTotals();
    const { members } = this.importing.gazetteer;
    const columns = [...this.columns];
    const listsZeros = (column: string) =>
      [...this.sources.values()].some(({ byDay }) => [...byDay.values()].some((row) => row[column] === 0));
    const mayOmitPlaces = columns.map(
      (column) => ABSENT_IS_ZERO.includes(column) && (this.name === "beds" || !listsZeros(column)),
    );
    const byTarget = new Map<string, Map<string, Source>>();
    for (const [key, source] of this.sources) entryOf(byTarget, source.into).set(key, source);
    const cells = new Map<number, Map<string, (number | string | null)[]>>();
    for (const [id, all] of byTarget) {
      // A group that has become a place speaks for it better than a sum of parts.
      const whole = [...all.values()].filter(({ isPart }) => !isPart);
      const sources = whole.length > 0 ? whole : [...all.values()];
      const lacksMember = whole.length === 0 && !(members.get(id) ?? []).every((member) => all.has(member));
      for (const day of new Set(sources.flatMap(({ byDay }) => [...byDay.keys()]))) {
        const merged = columns.map((column, k) => {
          const absent = ABSENT_IS_ZERO.includes(column) ? 0 : Number.NaN;
          const values = sources.map(({ byDay }) =>
            byDay.has(day) ? (byDay.get(day)?.[column] ?? Number.NaN) : absent,
          );
          if (
            values.some(Number.isNaN) ||
            (lacksMember && !mayOmitPlaces[k] && column !== "cumulative_deaths")
          )
            return null;
          return written(
            this.name === "surveys" && values.length > 1
              ? weightedMean(
                  values,
                  sources.map(({ weight }) => weight),
                )
              : sum(values),
          );
        });
        entryOf(cells, day).set(id, merged);
      }
    }
    const dated = (day: number) => (this.isDated ? [dateOf(day)] : []);
    return toCsv(
      [...(this.isDated ? ["date"] : []), "place", ...columns],
      sorted(cells).flatMap(([day, byId]) =>
        sorted(byId).map(([id, values]) => [...dated(day), id, ...values]),
      ),
    );
  }

  private readValues(
    rows: Table,
    format: Format,
    isOwnFile: boolean,
  ): { table: Table; values: Record<string, Float64Array> } {
    const {
      name,
      importing: { gazetteer, warn },
    } = this;
    // Groups and the whole region have rows too, so rows are told apart by their cells.
    const [cells, labels] = [rows.cells("place"), rows.text("label")];
    const named = cells.distinct.map(
      (cell) => gazetteer.parts[gazetteer.candidates(cell)[0]] ?? { id: cell, name: "" },
    );
    // A line list may spell one place in several ways.
    const codeOf = new Map(named.map(({ id }, code) => [id, code]));
    const located = {
      places: cells.codes.map((code, row) =>
        cells.distinct[code] === "" && labels[row]
          ? UNKNOWN_PLACE
          : format.isLineList
            ? (codeOf.get(named[code].id) ?? code)
            : code,
      ),
      named,
      isStrict: isPlain(format) && !isOwnFile,
      refusesUnexplained: !format.isLineList,
    };
    let read: { table: Table; values: Record<string, Float64Array> };
    if (name === "deaths") {
      const { table, values, daily } = readCounts(
        rows,
        located,
        { caseCounts: null },
        warnOfCounts(format, warn),
        name,
      );
      read = { table, values: { [daily ? "deaths" : "cumulative_deaths"]: values } };
    } else {
      const columns =
        name === "ages" ? rows.columns.filter(bandOf) : COLUMNS[name].filter((column) => rows.has(column));
      const byColumn = (values: Float64Array[]) =>
        Object.fromEntries(columns.map((column, k) => [column, values[k]]));
      const numbers = columns.map((column) =>
        rows.numbers(column, { optional: true, counts: name !== "surveys", hideable: name === "hospital" }),
      );
      const { table, values } = oneRowADay(
        rows,
        located,
        byColumn(numbers),
        name === "surveys" ? "levels" : "stocks",
        warn,
        this.isDated,
      );
      read = { table, values: byColumn(values) };
    }
    for (const column of Object.keys(read.values)) this.columns.add(column);
    return read;
  }

  /** Undefined for a place outside the region, and for a group or whole region that it no longer holds. */
  private sourceOf(
    cell: string,
    part: number,
    isOwnFile: boolean,
    hasLabel: boolean,
  ): [key: string, Source] | undefined {
    const { gazetteer } = this.importing;
    const [group] = this.groupFinder.candidates(cell).map((k) => this.groupFinder.places[k]);
    // A publisher's row with a name but no code is for no place, not for all of them.
    const isRegion = (cell === "" && !hasLabel) || isTotalLabel(cell);
    const isPart = !isRegion && part !== UNKNOWN_PLACE && group?.id !== cell;
    if (!isPart && (isRegion ? gazetteer.isCut : !group?.places.length)) return undefined;
    const own = gazetteer.parts[part];
    const [key, into] = isPart ? [own.id, own.into] : isRegion ? ["\n", ""] : [`\n${group.id}`, group.id];
    const source = this.sources.get(key) ?? {
      into,
      isPart,
      weight: isPart ? gazetteer.weightOf(own, isOwnFile) : 1,
      byDay: new Map(),
    };
    this.sources.set(key, source);
    return [key, source];
  }

  /** Gives every source a running total on every date, so that those of merged places add up. */
  private completeTotals(): void {
    const days = [...new Set([...this.sources.values()].flatMap(({ byDay }) => [...byDay.keys()]))].sort(
      (a, b) => a - b,
    );
    const running = [...this.sources].map(([name, source]) => {
      const totals = Float64Array.from(days, (day) => source.byDay.get(day)?.cumulative_deaths ?? Number.NaN);
      const last = totals.findLastIndex((total) => !Number.isNaN(total));
      blankLapses(totals);
      return { ...source, name, totals, last };
    });
    for (const parts of groupsOf(
      running.filter(({ isPart }) => isPart),
      ({ into }) => into,
    ))
      for (const part of handOver(parts, this.importing.warn)) part.countOnce?.();
    for (const { byDay, totals, last } of running) {
      fillGaps(totals, 0);
      // A total that was handed over is 0 for good.
      const length = totals.some(Boolean) ? last + 1 : days.length;
      for (let k = 0; k < length; k++) byDay.set(days[k], { cumulative_deaths: totals[k] });
    }
  }
}
