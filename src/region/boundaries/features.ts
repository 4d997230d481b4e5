import type { Position } from "geojson";
import { feature } from "topojson-client";
import { InputError } from "../../core/errors.js";
import { parseJson } from "../../tables/json-table.js";

export type Rings = Position[][];

export interface Feature {
  id?: unknown;
  properties: Record<string, unknown>;
  polygons: Rings[];
}

type Stored = Record<string, unknown>;

const isRecord = (value: unknown): value is Stored =>
  typeof value === "object" && value !== null && !Array.isArray(value);
const isFeature = (value: unknown) => isRecord(value) && isRecord(value.properties ?? {});
const isCollection = (value: unknown): value is { features: Stored[] } =>
  isRecord(value) && Array.isArray(value.features) && value.features.every(isFeature);

/** The layers that hold polygons, of GeoJSON, of TopoJSON, or of a list of GeoJSON collections. */
export function parseLayers(file: string, text: string): Feature[][] {
  const json = parseJson(file, text) as { type?: string; geometryType?: string } | null;
  if (json?.geometryType)
    throw new InputError(
      `${file} is Esri JSON, which Cordon does not read. Ask the service for f=geojson, or export it as GeoJSON.`,
    );
  const collections = json?.type === "Topology" ? fromTopology(file, json) : [json].flat();
  const isBare = collections.every((one) => (one as { type?: string } | null)?.type === "Feature");
  const layers: unknown[] = isBare ? [{ features: collections }] : collections;
  if (!layers.every(isCollection))
    throw new InputError(
      `${file} is not a GeoJSON FeatureCollection or TopoJSON. Export it as one, or remove it.`,
    );
  return layers
    .map(({ features }) =>
      features.map(({ id, properties, geometry }, k) => ({
        id,
        properties: (properties ?? {}) as Stored,
        polygons: polygonsOf(geometry, `${file}, feature ${k + 1}`),
      })),
    )
    .filter((layer) => layer.some(({ polygons }) => polygons.length > 0));
}

function polygonsOf(geometry: unknown, where: string): Rings[] {
  const { type, coordinates, geometries } = (geometry ?? {}) as Record<string, unknown>;
  if (type === "GeometryCollection" && Array.isArray(geometries))
    return geometries.flatMap((part) => polygonsOf(part, where));
  if (type !== "Polygon" && type !== "MultiPolygon") return [];
  const polygons = type === "Polygon" ? [coordinates] : coordinates;
  const listOf = (test: (item: unknown) => boolean) => (list: unknown) =>
    Array.isArray(list) && list.every(test);
  const isPosition = (point: unknown) =>
    Array.isArray(point) && Number.isFinite(point[0]) && Number.isFinite(point[1]);
  if (!listOf(listOf(listOf(isPosition)))(polygons))
    throw new InputError(`${where}: the coordinates are not rings of numbers. Export it again.`);
  return (polygons as Rings[])
    .filter(([outer]) => outer?.length >= 4)
    .map((rings) => rings.filter((ring) => ring.length >= 4));
}

function fromTopology(file: string, json: object): unknown[] {
  const topology = json as Parameters<typeof feature>[0];
  try {
    return Object.values(topology.objects)
      .map((layer) => feature(topology, layer))
      .map((layer) => ("features" in layer ? layer : { features: [layer] }));
  } catch {
    throw new InputError(
      `${file} is TopoJSON whose objects and arcs do not fit. Export it again, or remove it.`,
    );
  }
}
