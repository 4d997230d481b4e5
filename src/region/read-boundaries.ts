import { geoArea, geoCentroid } from "d3-geo";
import type { Position } from "geojson";
import { feature } from "topojson-client";
import * as z from "zod";
import { InputError, type Warn } from "../core/errors.js";
import { listed } from "../core/words.js";
import { EARTH_RADIUS_KM, hasPosition } from "./distances.js";
import type { PlaceFinder } from "./place-finder.js";
import { placeLabels } from "./region.js";

const featureSchema = z.object({
  id: z.unknown().optional(),
  properties: z.record(z.string(), z.unknown()).nullish(),
  geometry: z.object({ type: z.string(), coordinates: z.unknown().optional() }).nullish(),
});
type Feature = z.infer<typeof featureSchema>;
export type Rings = Position[][];

/** Each of the finder's places' polygons, wound for the sphere; undefined if the coordinates are projected. */
export function polygonsByPlace(
  file: string,
  text: string,
  finder: Pick<PlaceFinder, "candidates">,
  onUnmatched?: (label: string) => void,
): Map<number, Rings[]> | undefined {
  const features = parseFeatures(file, text);
  const polygons = features.map((one, k) => polygonsOf(one, `${file}, feature ${k + 1}`));
  if (polygons.flat(3).some(([lon, lat]) => Math.abs(lon) > 360 || Math.abs(lat) > 90)) return undefined;
  const byPlace = new Map<number, Rings[]>();
  matchFeatures(features, finder).forEach((place, k) => {
    if (place === undefined)
      onUnmatched?.(String(features[k].id ?? Object.values(features[k].properties ?? {})[0] ?? ""));
    if (place === undefined || polygons[k].length === 0) return;
    byPlace.set(place, [...(byPlace.get(place) ?? []), ...polygons[k].map(windForSphere)]);
  });
  return byPlace;
}

export const describeProjected = (file: string) =>
  `${file} has projected coordinates, so it was not used. Export it in longitude and latitude (EPSG:4326).`;

/** Gives each place its boundary, and from it any area or position that places.csv lacks. */
export function attachBoundaries(file: string, text: string, finder: PlaceFinder, warn: Warn): void {
  const polygons = polygonsByPlace(file, text, finder);
  if (!polygons) {
    warn(describeProjected(file));
    return;
  }
  for (const [place, coordinates] of polygons)
    finder.places[place].boundary = { type: "MultiPolygon", coordinates };
  for (const place of finder.places) {
    const area = place.boundary ? geoArea(place.boundary) * EARTH_RADIUS_KM ** 2 : 0;
    if (!place.boundary || area === 0) continue;
    place.areaKm2 ??= area;
    if (!hasPosition(place)) [place.lon, place.lat] = geoCentroid(place.boundary);
  }
  const without = placeLabels(finder).filter((_, i) => !finder.places[i].boundary);
  if (without.length > 0) {
    warn(`${file} has no polygon for ${listed(without)}. Give each feature an id from places.csv.`);
  }
}

function parseFeatures(file: string, text: string): Feature[] {
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF+/, ""));
  } catch (error) {
    throw new InputError(
      `${file} is not valid JSON (${(error as Error).message}). Export it again, or remove it.`,
    );
  }
  const collection = z.object({ features: z.array(featureSchema) }).safeParse(fromTopology(file, json));
  if (collection.success) return collection.data.features;
  throw new InputError(
    `${file} is not a GeoJSON FeatureCollection or TopoJSON. Export it as one, or remove it.`,
  );
}

function polygonsOf({ geometry }: Feature, where: string): Rings[] {
  if (geometry?.type !== "Polygon" && geometry?.type !== "MultiPolygon") return [];
  const polygons = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
  const listOf = (test: (item: unknown) => boolean) => (list: unknown) =>
    Array.isArray(list) && list.every(test);
  const isPosition = (point: unknown) =>
    Array.isArray(point) && Number.isFinite(point[0]) && Number.isFinite(point[1]);
  if (!listOf(listOf(listOf(isPosition)))(polygons)) {
    throw new InputError(`${where}: the coordinates are not rings of numbers. Export it again.`);
  }
  return (polygons as Rings[])
    .filter(([outer]) => outer?.length >= 4)
    .map((rings) => rings.filter((ring) => ring.length >= 4));
}

/** The place of each feature, by whichever of its ids and properties finds the most places. */
function matchFeatures(features: Feature[], finder: Pick<PlaceFinder, "candidates">): (number | undefined)[] {
  const find = (value: unknown) => {
    const candidates =
      typeof value === "string" || typeof value === "number" ? finder.candidates(`${value}`.trim()) : [];
    return candidates.length === 1 ? candidates[0] : undefined;
  };
  const byProperty = (key: string) => features.map(({ properties }) => find(properties?.[key]));
  const keys = Object.keys(features[0]?.properties ?? {});
  const matchings = [byProperty("id"), features.map(({ id }) => find(id)), ...keys.map(byProperty)];
  const found = (matching: (number | undefined)[]) => new Set([undefined, ...matching]).size;
  return matchings.reduce((best, matching) => (found(matching) > found(best) ? matching : best));
}

/** On a sphere the winding says which side is inside: a ring wound the wrong way covers the rest of the globe. */
function windForSphere(rings: Rings): Rings {
  return rings.map((ring, k) => {
    const coversGlobe = geoArea({ type: "Polygon", coordinates: [ring] }) > 2 * Math.PI;
    return coversGlobe === (k === 0) ? ring.toReversed() : ring;
  });
}

/** The features of a TopoJSON topology's largest layer. Anything else is passed through. */
function fromTopology(file: string, json: unknown): unknown {
  const topology = json as Parameters<typeof feature>[0] | null;
  if (topology?.type !== "Topology") return json;
  try {
    const layers = Object.values(topology.objects).map((layer) => feature(topology, layer));
    const lists = layers.map((layer) => ("features" in layer ? layer.features : [layer]));
    return { features: lists.reduce((a, b) => (b.length > a.length ? b : a)) };
  } catch {
    throw new InputError(
      `${file} is TopoJSON whose objects and arcs do not fit. Export it again, or remove it.`,
    );
  }
}
