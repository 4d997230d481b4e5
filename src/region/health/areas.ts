import type { Warn } from "../../core/errors.js";
import { counted, listed, quoted } from "../../core/words.js";
import type { Layout } from "../../tables/header.js";
import type { Table } from "../../tables/table.js";
import type { Area } from "../area.js";
import { DATE_AND_PLACE } from "../date-and-place.js";
import { looseName, type Named, OUTSIDE, PlaceFinder, UNKNOWN_PLACE } from "../place-finder.js";
import { placeLabels } from "../region.js";

export type AreaFinder = PlaceFinder<Area & Named>;

export const GROUPS_LAYOUT: Layout = {
  columns: {
    group: ["group_id"],
    name: ["group_name"],
    place: DATE_AND_PLACE.place.filter((header) => header !== "name"),
  },
  required: ["group", "place"],
};

/** Ids that differ only in case or in the form of their letters are one group, spelled as it first is. */
export function firstSpellings(): (id: string) => string {
  const spellings = new Map<string, string>();
  return (id) => {
    const first = spellings.get(looseName(id)) ?? id;
    spellings.set(looseName(id), first);
    return first;
  };
}

/** The groups in order of id. */
export function readGroups(table: Table, finder: PlaceFinder, warn: Warn): Area[] {
  const [ids, names, cells] = ["group", "name", "place"].map((column) => table.text(column));
  const placeIds = new Set(finder.places.map(({ id }) => id));
  const groups = new Map<string, Area>();
  const idOf = firstSpellings();
  const partial = new Set<string>();
  finder.column(table, "place").forEach((place, row) => {
    const id = idOf(ids[row]);
    if (id === "") throw table.error(row, "the group is empty. Name it, or remove the row.");
    if (placeIds.has(id))
      throw table.error(row, `the group ${quoted(id)} has the id of a place. Give it another.`);
    if (cells[row] === "") throw table.error(row, "the place is empty. Name it, or remove the row.");
    const group = groups.get(id) ?? { id, name: id, places: [] };
    groups.set(id, group);
    if (names[row]) group.name = names[row];
    if (place === UNKNOWN_PLACE) partial.add(id);
    else if (!group.places.includes(place)) group.places.push(place);
  });
  table.account(
    "a group with a member outside the region",
    [...ids.keys()].filter((row) => partial.has(idOf(ids[row]))),
  );
  // Its counts would take in people whom the region lacks.
  if (partial.size > 0) {
    warn(
      `${table.file}: left out ${counted(partial.size, "group")} with a member that is not in places.csv (${listed([...partial].sort().map(quoted))}).`,
    );
  }
  return [...groups.values()]
    .filter(({ id }) => !partial.has(id))
    .map((group) => ({ ...group, places: group.places.sort((a, b) => a - b) }))
    .sort((a, b) => (a.id < b.id ? -1 : 1));
}

export function placeAreas(places: readonly Named[]): Area[] {
  return placeLabels({ places }).map((name, i) => ({ id: places[i].id, name, places: [i] }));
}

export function wholeRegion(count: number): Area {
  return { id: "", name: "the whole region", places: Array.from({ length: count }, (_, i) => i) };
}

/** Finds the places alone. */
export function placeFinder(places: readonly Named[]): AreaFinder {
  return new PlaceFinder(
    placeAreas(places).map((area, i) => ({
      ...area,
      otherNames: [places[i].name, ...(places[i].otherNames ?? [])],
    })),
  );
}

/** Finds a place, a group, or the whole region by an empty cell or the word Total. */
export function areaFinder(places: readonly Named[], groups: readonly Area[]): AreaFinder {
  return new PlaceFinder([
    ...placeFinder(places).places,
    ...groups,
    { ...wholeRegion(places.length), otherNames: ["total"] },
  ]);
}

/** The area of each row that names one. The others are left out with a warning. */
export function areasOfRows(table: Table, finder: AreaFinder, warn: Warn): { row: number; area: Area }[] {
  const found = finder.column(table, "place");
  const cells = table.text("place");
  const unknown = cells.filter((_, row) => found[row] === UNKNOWN_PLACE);
  if (unknown.length === table.length)
    throw table.error(
      0,
      `no row names a place or a group: ${quoted(cells[0])} is not an id such as ${quoted(finder.places[0].id)}. Use the ids of places.csv or groups.csv.`,
    );
  table.account(
    OUTSIDE,
    [...found.keys()].filter((row) => found[row] === UNKNOWN_PLACE),
  );
  if (unknown.length > 0)
    warn(
      `${table.file}: left out ${counted(unknown.length, "row")} for no place or group (${listed([...new Set(unknown)].sort().map(quoted))}).`,
    );
  return Array.from(found, (k, row) => (k === UNKNOWN_PLACE ? [] : { row, area: finder.places[k] })).flat();
}

/** For each place, the row of the smallest area that holds it. */
export function finestRows<Row extends { area: Area }>(
  rows: readonly Row[],
  count: number,
): (Row | undefined)[] {
  const finest = new Array<Row | undefined>(count).fill(undefined);
  for (const row of rows.toSorted((a, b) => a.area.places.length - b.area.places.length))
    for (const place of row.area.places) finest[place] ??= row;
  return finest;
}
