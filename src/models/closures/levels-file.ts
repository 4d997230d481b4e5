import { InputError, type Warn } from "../../core/errors.js";
import { quoted } from "../../core/words.js";
import { PlaceFinder, UNKNOWN_PLACE } from "../../region/place-finder.js";
import type { Place, Region } from "../../region/region.js";
import type { Layout } from "../../tables/header.js";
import { readTable } from "../../tables/read-table.js";
import type { Content } from "../../tables/unpack.js";

export interface PlaceLevel {
  id: string;
  /** Activity allowed, from 0 (closed) to 1 (normal). */
  level: number;
}

const LAYOUT: Layout = { columns: { id: ["place"], level: [] }, required: ["id", "level"] };

/** The rows of a file of id and level, such as closures-levels.csv. */
export function readLevels(
  region: Region,
  content: Content,
  file = "the levels file",
  warn: Warn = () => {},
): PlaceLevel[] {
  const table = readTable(file, content, LAYOUT, {}, warn);
  const places = new PlaceFinder(region.places).column(table, "id");
  return Array.from(table.numbers("level", { least: 0, most: 1 }), (level, i) => {
    if (places[i] === UNKNOWN_PLACE)
      throw table.error(
        i,
        `id ${quoted(table.text("id")[i])} is not in places.csv. Correct it, or remove the row.`,
      );
    const first = places.indexOf(places[i]);
    if (first < i)
      throw table.error(i, `row ${table.rowNumber(first)} already gives this place a level. Keep one.`);
    return { id: region.places[places[i]].id, level };
  });
}

/** The given levels over `others`, in the order of the places. */
export function overlayLevels(
  given: readonly PlaceLevel[],
  places: readonly Place[],
  others: Float64Array,
): Float64Array {
  const indexOfId = new Map(places.map(({ id }, k) => [id, k]));
  const levels = others.slice();
  for (const { id, level } of given) {
    const place = indexOfId.get(id);
    if (place === undefined)
      throw new InputError(`Levels to evaluate: ${quoted(String(id))} is not the id of a place.`);
    if (!(level >= 0 && level <= 1))
      throw new InputError(`Levels to evaluate: ${quoted(id)} has ${level}. It must be from 0 to 1.`);
    levels[place] = level;
  }
  return levels;
}
