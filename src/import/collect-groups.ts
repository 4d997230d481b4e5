import { counted, listed, quoted } from "../core/words.js";
import { firstSpellings } from "../region/health/areas.js";
import { UNKNOWN_PLACE } from "../region/place-finder.js";
import { toCsv } from "../tables/write-csv.js";
import type { Batch, Collector, Importing } from "./collector.js";
import { sorted } from "./maps.js";

export interface Group {
  id: string;
  name: string;
  /** The region's places in it. Empty if it can no longer be made of whole places. */
  places: string[];
}

/** Gathers groups.csv. A group is kept only if all its members are, and no merge crosses its border. */
export class GroupCollector implements Collector {
  private readonly read = new Map<string, { name: string; parts: number[] }>();
  private readonly idOf = firstSpellings();

  constructor(private readonly importing: Importing) {}

  add({ table, format, tally }: Batch): void {
    const [ids, names, cells] = ["group", "name", "place"].map((column) => table.text(column));
    tally.totals = "none";
    this.importing.gazetteer.column(table, "place", format).forEach((part, row) => {
      const id = this.idOf(ids[row]);
      const group = this.read.get(id) ?? { name: names[row], parts: [] };
      this.read.set(id, group);
      group.parts.push(part);
      if (part === UNKNOWN_PLACE) tally.leaveOut(cells[row], 0);
      else tally.keep(part, 0);
    });
  }

  get groups(): Group[] {
    const { parts: all, members } = this.importing.gazetteer;
    return sorted(this.read).map(([id, { name, parts }]) => {
      const ids = new Set(parts.map((part) => all[part]?.id));
      const places = [...new Set(parts.map((part) => all[part]?.into))].sort();
      const isWhole =
        !parts.includes(UNKNOWN_PLACE) &&
        places.every((place) => (members.get(place) ?? []).every((member) => ids.has(member)));
      return { id, name, places: isWhole ? places : [] };
    });
  }

  toCsv(): string {
    const { groups } = this;
    const broken = groups.filter(
      ({ id, places }) =>
        places.length === 0 && this.read.get(id)?.parts.some((part) => part !== UNKNOWN_PLACE),
    );
    if (broken.length > 0) {
      this.importing.warn(
        `Left out ${counted(broken.length, "group")} that the region's places no longer make up (${listed(broken.map(({ id }) => quoted(id)))}), with their rows in every table.`,
      );
    }
    // A group that was merged into one place of its own id is now that place.
    const kept = groups.filter(({ id, places }) => places.join() !== id);
    return toCsv(
      ["group", "name", "place"],
      kept.flatMap(({ id, name, places }) => places.map((place) => [id, name, place])),
    );
  }
}
