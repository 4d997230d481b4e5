import { dateOf } from "../core/days.js";
import { sum } from "../numerics/vectors.js";
import { withoutOverlap } from "../region/counts/counts.js";
import { AREA_TABLES, type AreaTable } from "../region/health/area-tables.js";
import { UNKNOWN_PLACE } from "../region/place-finder.js";
import { toCsv } from "../tables/write-csv.js";
import { AreaIndex, type NamedArea, speakersFor } from "./area-index.js";
import type { Group } from "./collect-groups.js";
import type { Batch, Collector, Importing } from "./collector.js";
import { entryOf, groupsOf, sorted } from "./maps.js";
import { weightedMean, written } from "./place-records.js";
import { windowOf } from "./tally.js";

interface Source {
  area: NamedArea;
  weight: number;
  /** Values by column, where NaN is an empty cell. A table with no dates has the one day 0. */
  byDay: Map<number, Record<string, number>>;
}

/** Gathers surveys, ages or beds. Merged places add their counts and average their shares, and are unknown where a member is. */
export class AreaCollector implements Collector {
  private readonly index: AreaIndex;
  private readonly sources = new Map<NamedArea, Source>();
  private readonly columns = new Set<string>();
  private readonly isDated: boolean;

  constructor(
    private readonly name: AreaTable,
    private readonly importing: Importing,
    groups: Group[],
  ) {
    this.index = new AreaIndex(importing.gazetteer, groups);
    this.isDated = name === "surveys";
  }

  add({ table: whole, format, tally, isOwnFile }: Batch): void {
    const { gazetteer, settings, warn } = this.importing;
    const locate = (rows: typeof whole) => this.index.locate(rows, format, isOwnFile);
    const { table, values } = AREA_TABLES[this.name](whole, locate, warn);
    for (const column of Object.keys(values)) this.columns.add(column);
    const amounts = Object.entries(values).filter(([column]) => this.name === "ages" || column === "beds");
    const kept: { area: NamedArea; amount: number }[] = [];
    tally.totals = amounts.length > 0 ? "sum" : "none";
    const [cells, labels] = [table.text("place"), table.text("label")];
    const days = this.isDated ? table.days("date") : new Int32Array(table.length);
    const [first, last] = this.isDated ? windowOf(settings) : [0, 0];
    for (const [i, index] of locate(table).places.entries()) {
      const amount = sum(amounts.map(([, column]) => column[i] || 0));
      if (index === UNKNOWN_PLACE) tally.leaveOut(labels[i] || cells[i], amount);
      else if (days[i] < first || days[i] > last) tally.otherDates++;
      else {
        const area = this.index.areas[index];
        const weight =
          area.part === undefined ? 1 : gazetteer.weightOf(gazetteer.parts[area.part], isOwnFile);
        const source = this.sources.get(area) ?? { area, weight, byDay: new Map() };
        this.sources.set(area, source);
        tally.keep(index, 0, this.isDated ? days[i] : undefined);
        if (!this.importing.totalRows.has(area.into)) kept.push({ area, amount });
        const row = source.byDay.get(days[i]) ?? {};
        source.byDay.set(days[i], row);
        for (const [column, { [i]: value }] of Object.entries(values)) {
          if (Number.isNaN(row[column] ?? Number.NaN)) row[column] = value;
          else if (!Number.isNaN(value) && row[column] !== value)
            throw table.error(
              i,
              `${area.name} already has another value${this.isDated ? ` for ${dateOf(days[i])}` : ""}. Keep one.`,
            );
        }
      }
    }
    // Parts of one merged place share it, and all count.
    const byId = groupsOf(kept, ({ area }) => area.into).map((all) => ({ area: all[0].area, all }));
    tally.amount = sum(withoutOverlap(byId).flatMap(({ all }) => all.map(({ amount }) => amount)));
  }

  toCsv(): string {
    const { members } = this.importing.gazetteer;
    const columns = [...this.columns];
    // A place with no row has no beds.
    const absent = this.name === "beds" ? 0 : Number.NaN;
    const cells = new Map<number, Map<string, (number | string | null)[]>>();
    for (const all of groupsOf([...this.sources.values()], ({ area }) => area.into)) {
      const { speakers, lacksMember } = speakersFor(all, members);
      const weights = speakers.map(({ weight }) => weight);
      for (const day of new Set(speakers.flatMap(({ byDay }) => [...byDay.keys()]))) {
        const merged = columns.map((column) => {
          const values = speakers.map(({ byDay }) =>
            byDay.has(day) ? (byDay.get(day)?.[column] ?? Number.NaN) : absent,
          );
          if (values.some(Number.isNaN) || (lacksMember && absent !== 0)) return null;
          return written(
            this.name === "surveys" && values.length > 1 ? weightedMean(values, weights) : sum(values),
          );
        });
        entryOf(cells, day).set(all[0].area.into, merged);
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
}
