import proj4 from "proj4";
import { InputError } from "../../core/errors.js";
import { roundTo } from "../../numerics/vectors.js";

const GRS80 = "+ellps=GRS80 +units=m";
const OSGB_SHIFT = "+towgs84=446.448,-125.157,542.06,0.15,0.247,0.842,-20.489";

/** National grids by EPSG code, for GeoJSON that names one. proj4 itself knows UTM on WGS 84 and the web's Mercator. */
const GRIDS: Record<string, string> = {
  2154: `+proj=lcc +lat_0=46.5 +lon_0=3 +lat_1=49 +lat_2=44 +x_0=700000 +y_0=6600000 ${GRS80}`,
  3035: `+proj=laea +lat_0=52 +lon_0=10 +x_0=4321000 +y_0=3210000 ${GRS80}`,
  27700: `+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy ${OSGB_SHIFT} +units=m`,
  28992:
    "+proj=sterea +lat_0=52.1561605555556 +lon_0=5.38763888888889 +k=0.9999079 +x_0=155000 +y_0=463000 +ellps=bessel +towgs84=565.417,50.3319,465.552,-0.398957,0.343988,-1.8774,4.0725 +units=m",
};

export function projectionOfCode(code: string): string | undefined {
  const zone = /^258(2[89]|3[0-8])$/.exec(code)?.[1];
  if (zone) return `+proj=utm +zone=${zone} ${GRS80}`;
  return GRIDS[code] ?? (proj4.defs(`EPSG:${code}`) ? `EPSG:${code}` : undefined);
}

/** A function that gives a copy of some GeoJSON in longitude and latitude. `projection` is WKT or a PROJ string. */
export function unprojecting(file: string, projection: string): (json: unknown) => unknown {
  let toDegrees: (point: number[]) => number[];
  try {
    const converter = proj4(projection, "EPSG:4326");
    toDegrees = ([x, y]) => converter.forward([x, y]).map((degrees) => roundTo(degrees, 7));
  } catch {
    throw new InputError(
      `${file} has a projection that Cordon does not know. Export it in longitude and latitude (EPSG:4326).`,
    );
  }
  const convert = (coordinates: unknown): unknown =>
    !Array.isArray(coordinates)
      ? coordinates
      : typeof coordinates[0] === "number"
        ? toDegrees(coordinates)
        : coordinates.map(convert);
  return (json) =>
    JSON.parse(JSON.stringify(json, (key, value) => (key === "coordinates" ? convert(value) : value)));
}
