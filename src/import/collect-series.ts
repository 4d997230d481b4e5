import { dateOf } from "../core/days.js";
import { InputError } from "../core/errors.js";
import { listed } from "../core/words.js";
import { sum } from "../numerics/vectors.js";
import { blankLapses, endsEarly } from "../region/case-repairs.js";
import { oneRowADay } from "../region/one-row-each.js";
import { dateRange, fillGaps, readPanel } from "../region/panel.js";
import { PlaceFinder, UNKNOWN_PLACE } from "../region/place-finder.js";
import { readCounts, warnOfPlacesWithNoCase } from "../region/read-cases.js";
import { oneTierEach } from "../region/totals.js";
import type { Table } from "../tables/table.js";
import { toCsv } from "../tables/write-csv.js";
import type { Batch, Collector, Importing } from "./collector.js";
import type { Format } from "./formats.js";
import { handOver } from "./hand-over.js";
import { reportingDays, warnOfCounts } from "./line-list.js";
import { entryOf, groupsOf, sorted } from "./maps.js";
import { weightedMean, written } from "./place-records.js";
import { type Tally, windowOf } from "./tally.js";

/** One part's values by day, as published. */
interface Series {
  cumulative: boolean;
  omitsQuietDays: boolean;
  weight: number;
  tally: Tally;
  byDay: Map<number, number>;
}

/** Gathers cases, visits or activity. Merged places add their counts, and average their activity by population. */
export class SeriesCollector implements Collector {
  private readonly series = new Map<number, Series>();
  /** Days on which the files report, whether or not for the region's places. */
  private readonly reported = new Set<number>();

  constructor(
    private readonly value: string,
    private readonly importing: Importing,
  ) {}

  add({ table: whole, format, tally, isOwnFile }: Batch): void {
    const { gazetteer, settings, warn } = this.importing;
    const rows = oneTierEach(whole, gazetteer.column(whole, "place", format), warn);
    if (rows.length === 0) return;
    const { table, values, cumulative } = this.readValues(rows, format, isOwnFile);
    tally.totals = this.value === "level" ? "none" : cumulative ? "highest" : "sum";
    const parts = gazetteer.column(table, "place", format);
    const days = table.days("date");
    const span = dateRange(table, 1);
    const omitsQuietDays = !!(format.omitsQuietDays || format.isLineList);
    const everyDay = Array.from({ length: span.length }, (_, k) => span.firstDay + k);
    const reported = format.isLineList ? reportingDays(days) : omitsQuietDays ? everyDay : days;
    for (const day of reported) this.reported.add(day);
    const [first, last] = windowOf(settings);
    const [cells, labels] = [table.text("place"), table.text("label")];
    parts.forEach((part, i) => {
      const label = labels[i] || cells[i];
      if (part === UNKNOWN_PLACE) tally.leaveOut(label, values[i] || 0, `${label}\n${cells[i]}`);
      else if (days[i] < first || days[i] > last) tally.otherDates++;
      else if (!Number.isNaN(values[i])) tally.keep(part, values[i], days[i]);
    });

    const isInside = (i: number) => parts[i] !== UNKNOWN_PLACE;
    const used = [...new Set(parts)].filter((part) => part !== UNKNOWN_PLACE);
    if (used.length === 0) return;
    const inside = table
      .with(
        "place",
        Array.from(parts, (part) => gazetteer.parts[part]?.id ?? ""),
      )
      .filter(isInside);
    const finder = new PlaceFinder(used.map((part) => gazetteer.parts[part]));
    const { firstDay, byPlace } = readPanel(
      inside,
      values.filter((_, i) => isInside(i)),
      finder,
      false,
      warn,
    );
    used.forEach((part, k) => {
      const place = finder.places[k];
      const series = this.series.get(part) ?? {
        cumulative,
        omitsQuietDays,
        weight: gazetteer.weightOf(place, isOwnFile),
        tally,
        byDay: new Map(),
      };
      this.series.set(part, series);
      byPlace[k].forEach((value, day) => {
        if (Number.isNaN(value)) return;
        if (series.cumulative !== cumulative || (series.byDay.get(firstDay + day) ?? value) !== value) {
          throw new InputError(
            `${table.file} and an earlier file disagree on ${place.name} on ${dateOf(firstDay + day)}. Import one of them.`,
          );
        }
        series.byDay.set(firstDay + day, value);
      });
    });
  }

  private readValues(rows: Table, format: Format, isOwnFile: boolean) {
    const { gazetteer, settings, warn } = this.importing;
    const located = gazetteer.locate(rows, format, isOwnFile);
    if (this.value === "cases") {
      const { daily, ...counts } = readCounts(
        rows,
        located,
        format.isLineList ? { caseCounts: "daily" } : settings,
        warnOfCounts(format, warn),
      );
      return { ...counts, cumulative: !daily };
    }
    const [toLevel, areCounts] = [format.units?.level, this.value === "visits"];
    const read = rows.numbers(this.value, {
      optional: true,
      counts: areCounts,
      hideable: areCounts,
      least: toLevel ? -100 : 0,
    });
    const { table, values } = oneRowADay(
      rows,
      located,
      { [this.value]: read },
      areCounts ? "counts" : "levels",
      warn,
    );
    return { table, values: toLevel ? values[0].map(toLevel) : values[0], cumulative: false };
  }

  toCsv(): string {
    const { gazetteer, settings } = this.importing;
    const [first, last] = windowOf(settings);
    const days = [...this.reported].sort((a, b) => a - b);
    const keepsTotals = this.keepsRunningTotals(days, first);
    /** By day and place, each part's value and weight. */
    const cells = new Map<number, Map<string, { values: number[]; weights: number[] }>>();
    for (const [part, { byDay, weight }] of this.completed(days, keepsTotals)) {
      for (const [day, value] of byDay) {
        if (day < first || day > last) continue;
        const { into } = gazetteer.parts[part];
        const cell = entryOf(cells, day).get(into) ?? { values: [], weights: [] };
        entryOf(cells, day).set(into, cell);
        cell.values.push(value);
        cell.weights.push(weight);
      }
    }
    const totals = new Map<string, number>();
    const rows = sorted(cells).flatMap(([day, byPlace]) =>
      sorted(byPlace).map(([id, { values, weights }]) => {
        const value = this.value === "level" ? weightedMean(values, weights) : sum(values);
        totals.set(id, value + (keepsTotals ? 0 : (totals.get(id) ?? 0)));
        return [dateOf(day), id, written(value)];
      }),
    );
    this.warnAboutTotals(totals);
    return toCsv(["date", "place", keepsTotals ? "cumulative_cases" : this.value], rows);
  }

  /** Daily counts would hide that the first day holds a backlog, or that dates are missing. */
  private keepsRunningTotals(days: number[], first: number): boolean {
    const all = [...this.series.values()];
    const hasBacklog = first <= days[0] && all.some(({ byDay }) => byDay.get(days[0]));
    const hasGaps = days.length <= days[days.length - 1] - days[0];
    return all.every(({ cumulative }) => cumulative) && (hasBacklog || hasGaps);
  }

  /** Running totals are filled in for every day, so that those of merged places add up, and then differenced. */
  private completed(days: number[], keepsTotals: boolean): Map<number, Series> {
    const { gazetteer, warn } = this.importing;
    const length = days[days.length - 1] - days[0] + 1;
    const running = [...this.series].flatMap(([part, series]) => {
      if (!series.cumulative) return [];
      const totals = Float64Array.from({ length }, (_, k) => series.byDay.get(days[0] + k) ?? Number.NaN);
      return { ...gazetteer.parts[part], part, series, totals };
    });
    const named = (parts: typeof running) => listed(parts.map(({ name }) => name));
    const lapsed = running.filter(({ totals }) => blankLapses(totals));
    if (lapsed.length > 0)
      warn(`The running total drops to 0 in ${named(lapsed)}. Those days were treated as missing.`);
    for (const parts of groupsOf(running, ({ into }) => into))
      for (const { series, part } of handOver(parts, warn)) series.tally.countOnce(part);
    const cutShort = running.filter(({ series, totals }) => !series.omitsQuietDays && endsEarly(totals));
    if (cutShort.length > 0)
      warn(`The totals end early in ${named(cutShort)}. No later cases are assumed there.`);
    for (const { series, totals } of running) {
      if (series.omitsQuietDays)
        for (let k = 1; k < length; k++) if (Number.isNaN(totals[k])) totals[k] = totals[k - 1];
      fillGaps(totals, 0);
      series.byDay = new Map(
        keepsTotals
          ? days.map((day) => [day, totals[day - days[0]]])
          : Array.from(totals, (total, k) => [days[0] + k, total - (totals[k - 1] ?? 0)]),
      );
    }
    // A line list has no row on a day with no case.
    for (const { cumulative, omitsQuietDays, byDay } of this.series.values())
      for (const day of omitsQuietDays && !cumulative ? days : []) byDay.set(day, byDay.get(day) ?? 0);
    return this.series;
  }

  private warnAboutTotals(totals: Map<string, number>): void {
    const { gazetteer, remind: warn } = this.importing;
    const places = gazetteer.places.map(({ id, name, numbers }) => ({
      id,
      name: name || id,
      population: numbers.population,
    }));
    const absent = places.filter(({ id }) => !totals.has(id)).map(({ name }) => name);
    if (absent.length > 0)
      warn(
        `The files of ${this.value === "level" ? "activity" : this.value} have no row for ${listed(absent, 5)}.`,
      );
    const present = places.filter(({ id }) => totals.has(id));
    if (this.value === "cases")
      warnOfPlacesWithNoCase(
        present,
        present.map(({ id }) => totals.get(id) ?? 0),
        (message) => warn(`In the files of cases, ${message}`),
      );
  }
}
