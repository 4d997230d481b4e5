import { dateOf } from "../core/days.js";
import { InputError } from "../core/errors.js";
import { counted, listed, whole } from "../core/words.js";
import { oneRowAPair } from "../region/one-row-each.js";
import { UNKNOWN_PLACE } from "../region/place-finder.js";
import { PAIR_COUNTS } from "../region/read-flows.js";
import { LIMITS } from "../tables/limits.js";
import type { Table } from "../tables/table.js";
import { toCsv } from "../tables/write-csv.js";
import type { Batch, Collector, Importing } from "./collector.js";
import { isPlain } from "./formats.js";
import { entryOf, sorted } from "./maps.js";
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
  private readonly earlier: { file: string; figures(): Map<string, number>; known?: Map<string, number> }[] =
    [];
  private readonly evenCounts = new Map<string, number>();

  constructor(
    private readonly value: string,
    private readonly importing: Importing,
  ) {}

  add({ table: rows, format, tally, isOwnFile }: Batch): void {
    const { gazetteer, settings, warn } = this.importing;
    const endsIn = (of: Table) => ["origin", "destination"].map((end) => gazetteer.column(of, end, format));
    const daysIn = (of: Table) =>
      "date" in format.layout.columns && of.has("date") ? of.days("date") : undefined;
    const read = rows.numbers(this.value, PAIR_COUNTS);
    // Census codes are cut short in order to be summed.
    const {
      table,
      values: [values],
    } = format.censusCodes
      ? { table: rows, values: [read] }
      : oneRowAPair(
          rows,
          { ends: endsIn(rows), days: daysIn(rows), isStrict: isPlain(format) && !isOwnFile },
          this.value,
          read,
          warn,
        );
    const [origins, destinations] = endsIn(table);
    const [homes, workplaces] = [table.cells("origin"), table.cells("destination")];
    const days = daysIn(table);
    if (!format.censusCodes) this.refuseOverlap(table, [origins, destinations], values, days);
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

  /** Files with the same pairs and figures are one file, named twice. Others that share pairs are summed, with a warning. */
  private refuseOverlap(
    { file }: Table,
    [origins, destinations]: Int32Array[],
    values: Float64Array,
    days?: Int32Array,
  ): void {
    const keyOf = (row: number) => `${origins[row]} ${destinations[row]} ${days?.[row]}`;
    const inside = (row: number) =>
      origins[row] !== UNKNOWN_PLACE && destinations[row] !== UNKNOWN_PLACE && values[row] > 0;
    // The keys are made only once a second file comes.
    const figures = () => new Map([...values.keys()].filter(inside).map((row) => [keyOf(row), values[row]]));
    const own = this.earlier.length > 0 ? figures() : undefined;
    for (const other of own ? this.earlier : []) {
      other.known ??= other.figures();
      const shared = [...(own ?? [])].filter(([key]) => other.known?.has(key));
      if (shared.length === 0) continue;
      const overlap = `${file} and ${other.file} both give ${counted(shared.length, "pair")} of places`;
      if (shared.every(([key, value]) => other.known?.get(key) === value))
        throw new InputError(`${overlap}, with the same figures. Import one of them.`);
      this.importing.warn(
        `${overlap}. They were summed, which is wrong if the files are for different days or count the same people.`,
      );
    }
    this.earlier.push({ file, figures, known: own });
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
      this.importing.remind(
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
