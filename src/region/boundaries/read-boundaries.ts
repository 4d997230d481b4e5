import { geoArea, geoCentroid } from "d3-geo";
import type { Position } from "geojson";
import type { Warn } from "../../core/errors.js";
import { listed } from "../../core/words.js";
import { EARTH_RADIUS_KM, hasPosition } from "../distances.js";
import type { PlaceFinder } from "../place-finder.js";
import { placeLabels } from "../region.js";
import { parseLayers, type Rings } from "./features.js";
import { type KnownPlaces, matchLayers } from "./match.js";

export interface Polygons {
  /** Wound for the sphere. */
  byPlace: Map<number, Rings[]>;
  /** The property by which features were matched to places. Empty if none matched. */
  how: string;
  /** A label for each feature that is no place's. */
  unmatched: string[];
}

/** Undefined if the coordinates are projected. */
export function polygonsByPlace(
  file: string,
  text: string,
  known: KnownPlaces,
  warn: Warn,
): Polygons | undefined {
  const { features = [], places = [], how = "", doubt } = matchLayers(parseLayers(file, text), known) ?? {};
  const isProjected = (ring: Position[]) =>
    ring.some((point) => Math.abs(point[0]) > 360 || Math.abs(point[1]) > 90);
  if (features.some(({ polygons }) => polygons.flat().some(isProjected))) return undefined;
  if (doubt) warn(`${file}: ${doubt}`);
  const found: Polygons = { byPlace: new Map(), how, unmatched: [] };
  features.forEach(({ id, properties, polygons }, k) => {
    const place = places[k];
    if (place === undefined)
      found.unmatched.push(
        String(id ?? Object.values(properties).findLast((value) => typeof value === "string") ?? ""),
      );
    else if (polygons.length > 0)
      found.byPlace.set(place, [...(found.byPlace.get(place) ?? []), ...polygons.map(windForSphere)]);
  });
  return found;
}

export const describeProjected = (file: string) =>
  `${file} has projected coordinates and no projection that Cordon knows, so it was not used. Export it in longitude and latitude (EPSG:4326), or as a shapefile with its .prj.`;

/** Gives each place its boundary, and from it any area or position that places.csv lacks. Returns how they were matched. */
export function attachBoundaries(
  file: string,
  text: string,
  finder: PlaceFinder,
  warn: Warn,
): string | undefined {
  const polygons = polygonsByPlace(file, text, finder, warn);
  if (!polygons) {
    warn(describeProjected(file));
    return undefined;
  }
  for (const [place, coordinates] of polygons.byPlace)
    finder.places[place].boundary = { type: "MultiPolygon", coordinates };
  for (const place of finder.places) {
    if (place.areaKm2 !== undefined && hasPosition(place)) continue;
    const area = place.boundary ? geoArea(place.boundary) * EARTH_RADIUS_KM ** 2 : 0;
    if (!place.boundary || area === 0) continue;
    place.areaKm2 ??= area;
    if (!hasPosition(place)) [place.lon, place.lat] = geoCentroid(place.boundary);
  }
  const without = placeLabels(finder).filter((_, i) => !finder.places[i].boundary);
  if (without.length > 0)
    warn(`${file} has no polygon for ${listed(without)}. Give each feature an id from places.csv.`);
  return polygons.how || undefined;
}

/** On a sphere the winding says which side is inside: a ring wound the wrong way covers the rest of the globe. */
function windForSphere(rings: Rings): Rings {
  return rings.map((ring, k) => {
    return coversGlobe(ring) === (k === 0) ? ring.toReversed() : ring;
  });
}

/** A flat map gives the winding far faster, unless the ring is so thin or so large that the curve of its edges could turn it. */
function coversGlobe(ring: Position[]): boolean {
  const [lon, lat] = ring[0];
  let [twiceArea, reach] = [0, 0];
  for (let k = 1; k < ring.length; k++) {
    const east = ring[k][0] - lon;
    const north = ring[k][1] - lat;
    twiceArea += (ring[k - 1][0] - lon) * north - (ring[k - 1][1] - lat) * east;
    reach = Math.max(reach, Math.abs(east), Math.abs(north));
  }
  const isClear = Math.abs(lat) < 70 && Math.abs(twiceArea) > 0.2 * reach ** 3 + 1e-9;
  return isClear ? twiceArea > 0 : geoArea({ type: "Polygon", coordinates: [ring] }) > 2 * Math.PI;
}
