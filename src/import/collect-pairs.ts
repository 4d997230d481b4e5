import { dateOf } from "../core/days.js";
import { InputError } from "../core/errors.js";
import { listed, whole } from "../core/words.js";
import { UNKNOWN_PLACE } from "../region/place-finder.js";
import { LIMITS } from "../tables/limits.js";
import { toCsv } from "../tables/write-csv.js";
import type { Batch, Collector, Importing } from "./collector.js";
import { written } from "./place-records.js";
import { windowOf } from "./tally.js";

const NO_DATE = Number.NEGATIVE_INFINITY;
/** Among this many counts, all being even is no chance. */
const EVEN_RUN = 40;

/** Sums flows, trips or spending by pair of places, and by date if there is one. Memory grows with pairs, not rows. */
export class PairCollector implements Collector {
  /** By day, origin and destination. */
  private readonly sums = new Map<number, Map<string, Map<string, number>>>();
  private size = 0;
  private readonly evenCounts = new Map<string, number>();

  constructor(
    private readonly value: string,
    private readonly importing: Importing,
  ) {}

  add({ table, format, tally, isOwnFile }: Batch): void {
    const { gazetteer, settings } = this.importing;
    const origins = gazetteer.column(table, "origin", format);
    const destinations = gazetteer.column(table, "destination", format);
    const [homes, workplaces] = [table.cells("origin"), table.cells("destination")];
    const values = table.numbers(this.value, { least: 0, most: 1e18, counts: true });
    const days = "date" in format.layout.columns && table.has("date") ? table.days("date") : undefined;
    const [first, last] = windowOf(settings);
    const scale = isOwnFile ? 1 : settings.scale;
    let even = this.evenCounts.get(table.file) ?? (isOwnFile || scale !== 1 ? Number.NaN : 0);
    for (let i = 0; i < table.length; i++) {
      const amount = scale * values[i];
      if (amount > 0) even += amount % 2 === 0 ? 1 : Number.NaN;
      if (origins[i] === UNKNOWN_PLACE || destinations[i] === UNKNOWN_PLACE) {
        const { distinct, codes } = origins[i] === UNKNOWN_PLACE ? homes : workplaces;
        tally.leaveOut(
          format.censusCodes ? gazetteer.cutToLevel(distinct[codes[i]]) : distinct[codes[i]],
          amount,
        );
      } else if (days && (days[i] < first || days[i] > last)) {
        tally.otherDates++;
      } else {
        tally.keep(origins[i], amount, days?.[i]);
        this.addTo(
          days?.[i] ?? NO_DATE,
          gazetteer.parts[origins[i]].into,
          gazetteer.parts[destinations[i]].into,
          amount,
        );
      }
    }
    this.evenCounts.set(table.file, even);
    if (this.size > LIMITS.rows || gazetteer.parts.length > 40 * LIMITS.places) {
      throw new InputError(
        `${table.file} gives more than the limit of ${whole(LIMITS.rows)} rows. Sum it with --level, or choose places with --keep.`,
      );
    }
  }

  private addTo(day: number, origin: string, destination: string, amount: number): void {
    if (amount === 0) return;
    const fromOrigin = entryOf(entryOf(this.sums, day), origin);
    const before = fromOrigin.get(destination);
    if (before === undefined) this.size++;
    fromOrigin.set(destination, (before ?? 0) + amount);
  }

  toCsv(): string {
    for (const [file, even] of this.evenCounts) {
      if (even >= EVEN_RUN)
        this.importing.warn(
          `${file}: every count is even, so this copy may have doubled them. If so, set --scale 0.5.`,
        );
    }
    const homes = new Set([...this.sums.values()].flatMap((byOrigin) => [...byOrigin.keys()]));
    const absent = this.importing.gazetteer.places.filter(({ id }) => !homes.has(id));
    if (absent.length > 0)
      this.importing.warn(
        `The files of ${this.value} have no row from ${listed(
          absent.map(({ id, name }) => name || id),
          5,
        )}.`,
      );
    const dated = !this.sums.has(NO_DATE);
    if (!dated && this.sums.size > 1)
      throw new InputError(`Some files of ${this.value} have dates and some have none. Import one kind.`);
    const rows = sorted(this.sums).flatMap(([day, byOrigin]) =>
      sorted(byOrigin).flatMap(([origin, fromOrigin]) =>
        sorted(fromOrigin).map(([destination, amount]) => [
          ...(dated ? [dateOf(day)] : []),
          origin,
          destination,
          written(amount),
        ]),
      ),
    );
    return toCsv([...(dated ? ["date"] : []), "origin", "destination", this.value], rows);
  }
}

export function entryOf<Key, Inner, Value>(map: Map<Key, Map<Inner, Value>>, key: Key): Map<Inner, Value> {
  let inner = map.get(key);
  if (!inner) {
    inner = new Map();
    map.set(key, inner);
  }
  return inner;
}

export function sorted<Key, Value>(map: Map<Key, Value>): [Key, Value][] {
  return [...map].sort(([a], [b]) => (a < b ? -1 : 1));
}
