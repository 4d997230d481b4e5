import { dateOf } from "../core/days.js";
import { InputError } from "../core/errors.js";
import { sum } from "../numerics/vectors.js";
import { oneRowADay } from "../region/one-row-each.js";
import { UNKNOWN_PLACE } from "../region/place-finder.js";
import { toCsv } from "../tables/write-csv.js";
import { type Batch, type Collector, type Importing, warnOfPlacesWithNoRow } from "./collector.js";
import { entryOf, groupsOf, sorted } from "./maps.js";
import { weightedMean, written } from "./place-records.js";
import { windowOf } from "./tally.js";

/** Gathers visits or activity. Merged places add their visits, and average their activity by population. */
export class SeriesCollector implements Collector {
  /** By day and part. */
  private readonly cells = new Map<number, Map<number, { into: string; value: number; weight: number }>>();

  constructor(
    private readonly value: string,
    private readonly importing: Importing,
  ) {}

  add({ table: rows, format, tally, isOwnFile }: Batch): void {
    const { gazetteer, settings, warn } = this.importing;
    if (rows.length === 0) return;
    const [toLevel, areCounts] = [format.units?.level, this.value === "visits"];
    const read = rows.numbers(this.value, {
      optional: true,
      counts: areCounts,
      hideable: areCounts,
      least: toLevel ? -100 : 0,
    });
    const located = gazetteer.locate(rows, format, isOwnFile);
    const { table, values } = oneRowADay(
      rows,
      located,
      { [this.value]: read },
      areCounts ? "counts" : "levels",
      warn,
    );
    tally.totals = areCounts ? "sum" : "none";
    const days = table.days("date");
    const [first, last] = windowOf(settings);
    const [cells, labels] = [table.text("place"), table.text("label")];
    gazetteer.column(table, "place", format).forEach((part, i) => {
      const [label, value] = [labels[i] || cells[i], toLevel?.(values[0][i]) ?? values[0][i]];
      if (part === UNKNOWN_PLACE) tally.leaveOut(label, value || 0, `${label}\n${cells[i]}`);
      else if (days[i] < first || days[i] > last) tally.otherDates++;
      else if (!Number.isNaN(value)) {
        const place = gazetteer.parts[part];
        if ((entryOf(this.cells, days[i]).get(part)?.value ?? value) !== value)
          throw new InputError(
            `${table.file} and an earlier file disagree on ${place.name} on ${dateOf(days[i])}. Import one of them.`,
          );
        entryOf(this.cells, days[i]).set(part, {
          into: place.into,
          value,
          weight: gazetteer.weightOf(place, isOwnFile),
        });
        tally.keep(part, value, days[i]);
      }
    });
  }

  toCsv(): string {
    const rows = sorted(this.cells).flatMap(([day, byPart]) =>
      groupsOf([...byPart.values()], ({ into }) => into)
        .sort(([a], [b]) => (a.into < b.into ? -1 : 1))
        .map((parts) => {
          const [values, weights] = [parts.map(({ value }) => value), parts.map(({ weight }) => weight)];
          return [
            dateOf(day),
            parts[0].into,
            written(this.value === "level" ? weightedMean(values, weights) : sum(values)),
          ];
        }),
    );
    warnOfPlacesWithNoRow(
      this.value === "level" ? "activity" : this.value,
      new Set(rows.map(([, id]) => id)),
      this.importing,
    );
    return toCsv(["date", "place", this.value], rows);
  }
}
