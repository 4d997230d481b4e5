import { InputError } from "../core/errors.js";
import { listed, quoted, whole } from "../core/words.js";
import { PlaceFinder } from "../region/place-finder.js";
import { LIMITS } from "../tables/limits.js";
import type { PlaceRecord } from "./place-records.js";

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
