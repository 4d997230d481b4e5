import type { Area } from "../region/area.js";
import type { Located } from "../region/one-row-each.js";
import { PlaceFinder, UNKNOWN_PLACE } from "../region/place-finder.js";
import { isTotalLabel } from "../region/totals.js";
import type { Table } from "../tables/table.js";
import type { Group } from "./collect-groups.js";
import { type Format, isPlain } from "./formats.js";
import type { Gazetteer } from "./gazetteer.js";

/** A part, a group or the whole region that some rows are about. Its `places` index the region's. */
export interface NamedArea extends Area {
  /** The id under which its rows are written. */
  into: string;
  /** Its index among the gazetteer's parts, if it is one. */
  part?: number;
}

/** Numbers the areas that the files of one table name, as they are met. */
export class AreaIndex {
  readonly areas: NamedArea[] = [];
  private readonly indexOf = new Map<string, number>();
  private readonly groupFinder: PlaceFinder<Group>;
  private readonly placeOf: Map<string, number>;

  /** Without `groups`, only the parts of places are found. With `holdsInPart`, a row for the whole region holds for what is kept of it. */
  constructor(
    private readonly gazetteer: Gazetteer,
    private readonly groups?: Group[],
    private readonly holdsInPart = false,
  ) {
    this.groupFinder = new PlaceFinder(groups ?? []);
    this.placeOf = new Map(gazetteer.places.map(({ id }, k) => [id, k]));
  }

  locate(table: Table, format: Format, isOwnFile: boolean): Located {
    const parts = this.gazetteer.column(table, "place", format);
    const [cells, labels] = [table.cells("place"), table.cells("label")];
    const found = new Array<number | undefined>(cells.distinct.length);
    const places = cells.codes.map((code, row) => {
      // A publisher's row with a name but no code is for no place, not for all of them.
      if (cells.distinct[code] === "" && labels.distinct[labels.codes[row]]) return UNKNOWN_PLACE;
      found[code] ??= this.find(cells.distinct[code], parts[row]);
      return found[code];
    });
    return { places, named: this.areas, isStrict: isPlain(format) && !isOwnFile };
  }

  /** UNKNOWN_PLACE for a place outside the region, and for a group or whole region that it no longer holds. */
  private find(cell: string, part: number): number {
    const { gazetteer, groups } = this;
    const [group] = this.groupFinder.candidates(cell).map((k) => this.groupFinder.places[k]);
    if (groups && (cell === "" || isTotalLabel(cell)))
      return gazetteer.isCut && !this.holdsInPart
        ? UNKNOWN_PLACE
        : this.enter("\n", {
            id: "",
            name: "the whole region",
            into: "",
            places: [...this.placeOf.values()],
          });
    if (part !== UNKNOWN_PLACE && group?.id !== cell) {
      const { id, name, into } = gazetteer.parts[part];
      return this.enter(id, { id, name, into, part, places: this.placesOf([into]) });
    }
    if (!group?.places.length) return UNKNOWN_PLACE;
    const { id, name, places } = group;
    return this.enter(`\n${id}`, { id, name: name || id, into: id, places: this.placesOf(places) });
  }

  /** While the region has no places, each id is numbered as it comes. */
  private placesOf(ids: string[]): number[] {
    for (const id of ids) if (!this.placeOf.has(id)) this.placeOf.set(id, this.placeOf.size);
    return ids.map((id) => this.placeOf.get(id) ?? 0);
  }

  private enter(key: string, area: NamedArea): number {
    const index = this.indexOf.get(key) ?? this.areas.push(area) - 1;
    this.indexOf.set(key, index);
    return index;
  }
}

/** Of the areas that are written under one id, those whose figures are joined, and whether a part of that place is lacking. */
export function speakersFor<Own extends { area: NamedArea }>(
  all: Own[],
  members: Gazetteer["members"],
): { speakers: Own[]; lacksMember: boolean } {
  // A group that has become a place speaks for it better than a sum of parts.
  const whole = all.filter(({ area }) => area.part === undefined);
  const ids = new Set(all.map(({ area }) => area.id));
  const lacksMember = whole.length === 0 && !(members.get(all[0].area.into) ?? []).every((id) => ids.has(id));
  return { speakers: whole.length > 0 ? whole : all, lacksMember };
}
