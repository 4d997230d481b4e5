import { dateOf, dayOf } from "../core/days.js";
import { InputError, type Warn } from "../core/errors.js";
import { counted } from "../core/words.js";
import { totalOf } from "../region/counts/counts.js";
import { warnOfPlacesWithNoCase } from "../region/counts/daily-cases.js";
import { isKnown, type PublishedCounts } from "../region/counts/published.js";
import { readCountRows, type SeriesRows } from "../region/counts/read-rows.js";
import { repairCounts } from "../region/counts/repair.js";
import { COUNT_TABLES, type CountTable, isStock, type SeriesName } from "../region/counts/tables.js";
import { AreaIndex } from "./area-index.js";
import { DATE_IN_NAME } from "./candidates.js";
import type { Group } from "./collect-groups.js";
import { type Batch, type Collector, type Importing, warnOfPlacesWithNoRow } from "./collector.js";
import { countsCsv } from "./counts-csv.js";
import { reportingDays } from "./line-list.js";
import { type Delivery, mergeCounts } from "./merge-counts.js";
import { type Tally, windowOf } from "./tally.js";

/** Gathers cases, deaths or hospital counts, with their releases. */
export class CountsCollector implements Collector {
  private readonly index: AreaIndex;
  private readonly deliveries: (Delivery & { name: SeriesName; tally: Tally })[] = [];

  constructor(
    private readonly kind: CountTable,
    private readonly importing: Importing,
    groups: Group[],
  ) {
    // The papers' models need every case in a place.
    this.index = new AreaIndex(importing.gazetteer, kind === "cases" ? undefined : groups);
  }

  add({ table, format, tally, isOwnFile }: Batch): void {
    const { index, kind } = this;
    const { isLineList } = format;
    if (table.length === 0) return;
    const reading = {
      caseCounts: isLineList ? "daily" : this.importing.settings.caseCounts,
      locate: (rows) => ({
        ...index.locate(rows, format, isOwnFile),
        refusesUnexplained: kind !== "cases" && !isLineList,
      }),
      sizeOf: (area) => index.areas[area].places.length,
      isLineList,
    } satisfies Parameters<typeof readCountRows>[2];
    const all = readCountRows(table, kind, reading, this.importing.warn);
    this.tallyRows(all[0], tally);
    for (const { name, rows } of all) {
      const dates = [...new Set(rows.days)].sort((a, b) => a - b);
      const everyDay = Array.from({ length: dates[dates.length - 1] - dates[0] + 1 }, (_, k) => dates[0] + k);
      const reported = isLineList ? reportingDays(dates) : format.omitsQuietDays ? everyDay : dates;
      this.deliveries.push({
        name,
        rows,
        reported,
        omitsQuietDays: !!(isLineList || format.omitsQuietDays),
        tally,
      });
    }
  }

  private tallyRows({ name, rows, outside, unplaced }: SeriesRows, tally: Tally): void {
    const { settings, warn, totalRows } = this.importing;
    const [first, last] = windowOf(settings);
    tally.totals = isStock(name) ? "none" : "sum";
    tally.leaveOutAll(outside.rows.length, outside.totals);
    if (unplaced) {
      tally.leaveOutAll(unplaced.rows, new Map([["no place", unplaced.total]]));
      warn(
        `${rows.file}: left out ${counted(unplaced.rows, "row")}${isStock(name) ? "" : ` with ${counted(unplaced.total, name.slice(0, -1))}`} and no place, which are too few to be the whole region's.`,
      );
    }
    const isBesideParts = rows.areas.some((area) => this.index.areas[area]?.into);
    rows.areas.forEach((index, row) => {
      const [area, day, value] = [this.index.areas[index], rows.days[row], rows.values[row]];
      if (!area || (name === "cases" && !isKnown(value))) return;
      const isTotal = totalRows.has(area.into) || (area.into === "" && isBesideParts);
      if (day < first || day > last) tally.otherDates++;
      else tally.keep(isTotal ? undefined : index, value || 0, day);
    });
  }

  toCsv(): string {
    const { kind, deliveries, importing } = this;
    const names = COUNT_TABLES[kind].filter((name) => deliveries.some((one) => one.name === name));
    this.dateSnapshots();
    const releases = [...new Set(deliveries.flatMap(({ rows }) => [...new Set(rows.released)]))].sort(
      (a, b) => a - b,
    );
    const undated = deliveries.find(({ rows }) => !rows.released);
    if (releases.length > 0 && undated)
      throw new InputError(
        `${undated.rows.file} has no column as_of, and another file has one. Add it, or import the files apart.`,
      );
    const latest = names.map((name) => this.merged(name, importing.warn, releases.length > 0));
    this.tallyTotals(names[0], latest[0]);
    if (kind === "cases" && latest.length > 0) this.warnAboutPlaces(latest[0]);
    const stoodOn = (day: number) => names.map((name) => this.merged(name, () => {}, true, day));
    return countsCsv(
      names.length > 0 ? names : [COUNT_TABLES[kind][0]],
      latest,
      releases.length > 0 ? { days: releases, stoodOn } : undefined,
    );
  }

  private merged(
    name: SeriesName,
    warn: Warn,
    hasReleases: boolean,
    asOf?: number,
    tally?: Tally,
  ): PublishedCounts {
    const { gazetteer, settings } = this.importing;
    const merging = {
      name,
      areas: this.index.areas,
      members: gazetteer.members,
      window: windowOf(settings),
      prefersDaily: name === "cases" && !hasReleases,
      warn,
    };
    const own = this.deliveries.filter((one) => one.name === name && one.tally === (tally ?? one.tally));
    return mergeCounts(own, merging, asOf);
  }

  /** Files that repeat each other's dates, and are each named for a day on or after their last, are releases. */
  private dateSnapshots(): void {
    const named = this.deliveries.map(({ rows, reported }) => {
      const day = dayOf(DATE_IN_NAME.exec(rows.file)?.[0].replaceAll("_", "-") ?? "");
      return { rows, day, first: reported[0], last: reported[reported.length - 1] };
    });
    const repeatsDates = named.some((a) => named.some((b) => a.day < b.day && b.first <= a.last));
    if (!repeatsDates || !named.every(({ rows, day, last }) => !rows.released && day >= last)) return;
    for (const { rows, day } of named) rows.released = rows.days.map(() => day);
    const days = [...new Set(named.map(({ day }) => day))].sort((a, b) => a - b);
    this.importing.remind(
      `The files were taken as releases, each of the day in its name, from ${dateOf(days[0])} to ${dateOf(days[days.length - 1])}.`,
    );
  }

  /** Each file's total is the one that `check` would find, had that file come alone. */
  private tallyTotals(name: SeriesName, all: PublishedCounts): void {
    const own = this.deliveries.filter((one) => one.name === name);
    for (const { tally, rows } of own) {
      const counts = own.length > 1 ? this.merged(name, () => {}, !!rows.released, undefined, tally) : all;
      const series = counts.series.filter(({ area }) => !this.importing.totalRows.has(area.id));
      tally.amount = totalOf(repairCounts({ ...counts, series }));
    }
  }

  private warnAboutPlaces(cases: PublishedCounts): void {
    const totals = new Map(
      cases.series.map(({ area, values }) => [
        area.id,
        cases.form === "daily"
          ? values.reduce((all, count) => all + (count || 0), 0)
          : (values.findLast(isKnown) ?? 0),
      ]),
    );
    const present = warnOfPlacesWithNoRow("cases", totals, this.importing);
    warnOfPlacesWithNoCase(
      present,
      present.map(({ id }) => totals.get(id) ?? 0),
      (message) => this.importing.remind(`In the files of cases, ${message}`),
    );
  }
}
