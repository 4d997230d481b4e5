import { dateOf } from "../core/days.js";
import { roundTo, sum } from "../numerics/vectors.js";
import type { MeasureInForce } from "../region/health/health-tables.js";
import { measureRows } from "../region/health/read-measures.js";
import { UNKNOWN_PLACE } from "../region/place-finder.js";
import type { Table } from "../tables/table.js";
import { toCsv } from "../tables/write-csv.js";
import { AreaIndex, type NamedArea, speakersFor } from "./area-index.js";
import type { Group } from "./collect-groups.js";
import type { Batch, Collector, Importing } from "./collector.js";
import { groupsOf } from "./maps.js";
import { Tracker } from "./publishers/oxford.js";
import { windowOf } from "./tally.js";

type Span = Omit<MeasureInForce, "area"> & { area: NamedArea };

/** Gathers measures. A merged place has its members' levels, averaged by population. */
export class MeasuresCollector implements Collector {
  private readonly index: AreaIndex;
  private readonly spans: Span[] = [];
  private readonly tracker = new Tracker<NamedArea>();
  private isOwnFile = false;

  constructor(
    private readonly importing: Importing,
    groups: Group[],
  ) {
    this.index = new AreaIndex(importing.gazetteer, groups, true);
  }

  add({ table, format, tally, isOwnFile }: Batch): void {
    const [first, last] = windowOf(this.importing.settings);
    let { places } = this.index.locate(table, format, isOwnFile);
    if (format.isTracker && places.every((place) => place === UNKNOWN_PLACE))
      ({ places } = this.index.locate(asWholeRegion(table), format, isOwnFile));
    const [cells, { areas }] = [table.text("place"), this.index];
    const rows = format.isTracker ? undefined : measureRows(table, this.importing.remind);
    const days = rows || !table.has("date") ? undefined : table.days("date");
    [tally.totals, this.isOwnFile] = ["none", isOwnFile];
    for (const [row, place] of places.entries()) {
      const { from, to } = rows?.[row] ?? { from: days?.[row], to: days?.[row] };
      if (place === UNKNOWN_PLACE) tally.leaveOut(cells[row], 1);
      else if ((from ?? last) > last || (to ?? first) < first) tally.otherDates++;
      else {
        tally.keep(place, 0, from);
        if (rows) this.spans.push({ ...rows[row], area: areas[place] });
      }
    }
    if (!rows)
      this.tracker.add(table, (row, day) => (day >= first && day <= last ? areas[places[row]] : undefined));
  }

  toCsv(): string {
    const all = this.spans.slice();
    for (const [area, span] of this.tracker.spans(this.importing.warn)) all.push({ ...span, area });
    const rows = groupsOf(all, ({ measure, area }) => `${measure}\n${area.into}`).flatMap((own) =>
      this.joined(own).map(({ from, to, level }) => [
        own[0].measure,
        own[0].area.into,
        dateOf(from),
        to < Infinity ? dateOf(to) : null,
        level,
      ]),
    );
    return toCsv(["measure", "place", "start", "end", "level"], rows);
  }

  /** One measure in one of the region's areas, as the fewest spans. */
  private joined(spans: Span[]): Record<"from" | "to" | "level", number>[] {
    const { gazetteer } = this.importing;
    const weightOf = (part: (typeof gazetteer.parts)[number]) => gazetteer.weightOf(part, this.isOwnFile);
    const members = gazetteer.members.get(spans[0].area.into) ?? [];
    const { speakers, lacksMember } = speakersFor(
      groupsOf(spans, ({ area }) => area).map((own) => ({ area: own[0].area, own })),
      gazetteer.members,
    );
    const weights = speakers.map(({ area }) =>
      area.part === undefined ? 1 : weightOf(gazetteer.parts[area.part]),
    );
    // A member with no row had no such measure.
    const whole = lacksMember
      ? sum(gazetteer.parts.filter(({ id }) => members.includes(id)).map(weightOf))
      : sum(weights);
    const changes = [...new Set(spans.flatMap(({ from, to }) => [from, (to ?? Infinity) + 1]))].sort(
      (a, b) => a - b,
    );
    const joined: Record<"from" | "to" | "level", number>[] = [];
    for (const [k, day] of changes.slice(0, -1).entries()) {
      const levels = speakers.map(({ own }) =>
        own.reduce(
          (most, { from, to, level }) => (from <= day && day <= (to ?? day) ? Math.max(most, level) : most),
          0,
        ),
      );
      const level = roundTo(
        whole > 0 ? sum(levels.map((one, m) => one * weights[m])) / whole : Math.max(...levels),
        3,
      );
      const before = joined.at(-1);
      if (before?.level === level) before.to = changes[k + 1] - 1;
      else joined.push({ from: day, to: changes[k + 1] - 1, level });
    }
    return joined.filter(({ level }) => level > 0);
  }
}

/** Where no territory is one of the region's places, a lone country's own rows are for the whole region. */
function asWholeRegion(table: Table): Table {
  const [names, countries] = [table.text("place"), table.text("country")];
  if (new Set(countries).size > 1) return table;
  const cells = names.map((name, row) => (name === countries[row] ? "" : name));
  return table.with("place", cells).with("label", cells);
}
