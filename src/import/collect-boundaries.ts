import type { Geom } from "polygon-clipping";
import { InputError, type Warn } from "../core/errors.js";
import { listed, quoted } from "../core/words.js";
import { sum } from "../numerics/vectors.js";
import type { Rings } from "../region/boundaries/features.js";
import { describeProjected, polygonsByPlace } from "../region/boundaries/read-boundaries.js";
import type { Importing } from "./collector.js";
import { sorted } from "./maps.js";
import type { BoundarySource } from "./recognise.js";
import type { Tally } from "./tally.js";

/** GeoJSON with one feature for each place. A merged place loses the borders between its parts. */
export async function joinBoundaries(
  sources: { source: BoundarySource; tally: Tally }[],
  { gazetteer, warn, remind }: Importing,
): Promise<string> {
  const known = { places: gazetteer.parts, candidates: (text: string) => gazetteer.candidates(text) };
  const partsOf = new Map<string, Rings[][]>();
  for (const {
    source: { file, text },
    tally,
  } of sources) {
    if (gazetteer.places.length === 0)
      throw new InputError(`${file} needs places to match. Import a table of populations with it.`);
    const found = polygonsByPlace(file, text, known, warn);
    if (!found) throw new InputError(describeProjected(file));
    tally.totals = "none";
    if (found.how) tally.matched = `Features were matched to places by ${found.how}.`;
    for (const label of found.unmatched) tally.leaveOut(label, 0);
    for (const [part, polygons] of found.byPlace) {
      const { into } = gazetteer.parts[part];
      // GeoJSON winds outer rings anticlockwise, the opposite of the maps here.
      const rewound = polygons.map((rings) => rings.map((ring) => ring.toReversed()));
      partsOf.set(into, [...(partsOf.get(into) ?? []), rewound]);
      tally.keep(part, 0);
    }
  }
  const without = gazetteer.places.filter(({ id }) => !partsOf.has(id));
  if (without.length > 0)
    remind(`The boundaries have no polygon for ${listed(without.map(({ id, name }) => name || id))}.`);
  const features = [];
  for (const [id, parts] of sorted(partsOf)) {
    const coordinates = parts.length === 1 ? parts[0] : await dissolved(id, parts, warn);
    features.push({ type: "Feature", properties: { id }, geometry: { type: "MultiPolygon", coordinates } });
  }
  return `${JSON.stringify({ type: "FeatureCollection", features })}\n`;
}

/** A gap between parts that is below this share of the place's area comes from rounding, and is no lake or enclave. */
const SLIVER = 1e-4;

async function dissolved(id: string, parts: Rings[][], warn: Warn): Promise<Rings[]> {
  const { union } = (await import("polygon-clipping")).default;
  try {
    const [first, ...others] = parts as Geom[];
    const whole = union(first, ...others);
    const least = SLIVER * sum(whole.map(([outer]) => areaWithin(outer)));
    return whole.map((rings) => rings.filter((ring, k) => k === 0 || areaWithin(ring) > least));
  } catch {
    warn(
      `The polygons of ${quoted(id)} could not be joined, so the borders between its parts are still drawn.`,
    );
    return parts.flat();
  }
}

/** By the shoelace formula, in square degrees. */
function areaWithin(ring: number[][]): number {
  return Math.abs(sum(ring.slice(1).map(([x, y], k) => ring[k][0] * y - x * ring[k][1]))) / 2;
}
