import type { Place } from "./region.js";

export const EARTH_RADIUS_KM = 6371;

export function hasPosition(place: Place): boolean {
  return place.lat !== undefined && place.lon !== undefined;
}

/** Great-circle distance by the haversine formula; NaN if either place has no position. */
export function kilometresBetween(a: Place, b: Place): number {
  const radians = (degrees = Number.NaN) => (degrees * Math.PI) / 180;
  const haversine = (angle: number) => Math.sin(angle / 2) ** 2;
  const [latA, latB] = [radians(a.lat), radians(b.lat)];
  const h =
    haversine(latB - latA) + Math.cos(latA) * Math.cos(latB) * haversine(radians(b.lon) - radians(a.lon));
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.sqrt(Math.min(h, 1)));
}
