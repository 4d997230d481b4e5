import { InputError, type Warn } from "../core/errors.js";
import { listed, quoted, whole } from "../core/words.js";
import { PlaceFinder } from "../region/place-finder.js";
import { describeProjected, polygonsByPlace, type Rings } from "../region/read-boundaries.js";
import { LIMITS } from "../tables/limits.js";
import { sorted } from "./collect-pairs.js";
import type { Gazetteer } from "./gazetteer.js";
import type { PlaceRecord } from "./place-records.js";
import type { BoundarySource } from "./recognise.js";
import type { Tally } from "./tally.js";

export interface PlacesFile {
  file: string;
  records: PlaceRecord[];
}

/** The region's own places, or else those of every file with populations. Each file then sets the columns that it has. */
export function joinPlaces(own: PlaceRecord[], files: PlacesFile[]): PlaceRecord[] {
  const peopled = files.flatMap(({ records }) => records).filter(({ numbers }) => "population" in numbers);
  const ids = new Set((own.length > 0 ? own : peopled).map(({ id }) => id));
  if (ids.size === 0 && files.length > 0) {
    throw new InputError(
      `${files[0].file} has no populations, and the region has no places yet. Import a table of populations with it.`,
    );
  }
  if (ids.size > LIMITS.places)
    throw new InputError(
      `The files list ${whole(ids.size)} places, over the limit of ${whole(LIMITS.places)}. Import fewer.`,
    );
  const joined = [...ids].map((id): PlaceRecord => ({ id, name: "", numbers: {}, others: {} }));
  const finder = new PlaceFinder(
    joined.map(({ id }, k) => ({ id, name: (own[k] ?? peopled.find((one) => one.id === id))?.name || id })),
  );
  for (const record of [own, ...files.map(({ records }) => records)].flat()) {
    const found = finder.candidates(record.id);
    if (found.length > 1)
      throw new InputError(
        `The place ${quoted(record.id)} could be ${listed(
          found.map((k) => joined[k].id),
          4,
          "or",
        )}. Use ids.`,
      );
    const place = joined[found[0]];
    if (!place) continue;
    place.name ||= record.name;
    Object.assign(place.numbers, record.numbers);
    Object.assign(place.others, record.others);
  }
  return joined;
}

/** GeoJSON with one feature for each place. A merged place has all its parts' polygons. */
export function joinBoundaries(
  sources: { source: BoundarySource; tally: Tally }[],
  gazetteer: Gazetteer,
  warn: Warn,
): string {
  const polygons = new Map<string, Rings[]>();
  for (const { source, tally } of sources) {
    if (gazetteer.places.length === 0)
      throw new InputError(`${source.file} needs places to match. Import a table of populations with it.`);
    const found = polygonsByPlace(source.file, source.text, gazetteer, (label) => tally.leaveOut(label, 0));
    if (!found) throw new InputError(describeProjected(source.file));
    tally.totals = "none";
    for (const [part, own] of found) {
      const { into } = gazetteer.parts[part];
      polygons.set(into, [...(polygons.get(into) ?? []), ...own]);
      tally.keep(part, 0);
    }
  }
  const without = gazetteer.places.filter(({ id }) => !polygons.has(id));
  if (without.length > 0)
    warn(`The boundaries have no polygon for ${listed(without.map(({ id, name }) => name || id))}.`);
  const features = sorted(polygons).map(([id, coordinates]) => ({
    type: "Feature",
    properties: { id },
    // GeoJSON winds outer rings anticlockwise, the opposite of the maps here.
    geometry: {
      type: "MultiPolygon",
      coordinates: coordinates.map((rings) => rings.map((ring) => ring.toReversed())),
    },
  }));
  return `${JSON.stringify({ type: "FeatureCollection", features })}\n`;
}
