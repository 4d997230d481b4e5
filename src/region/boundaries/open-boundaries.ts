import { bytesOf } from "../../tables/bytes.js";
import { parseJson } from "../../tables/json-table.js";
import type { Content } from "../../tables/unpack.js";
import { unpack } from "../../tables/unpack.js";
import { isZip, unzip } from "../../tables/zip.js";
// Whatever needs a projection or a binary reader is turned into GeoJSON here. Those libraries load only when they are needed.

/** Beside its .shp. */
export const isShapefilePart = (name: string) => /\.(dbf|prj|cpg|shx|sbn|sbx|qix|qpj|shp\.xml)$/i.test(name);
export const isShp = (name: string) => /\.shp$/i.test(name);
export const stemOf = (name: string) => name.replace(/\.(shp\.xml|\w+)$/i, "").toLowerCase();

/** Every shapefile among some files, as the layers of one GeoJSON text. */
export async function shapefilesAsText(
  file: string,
  files: Record<string, Uint8Array | string>,
): Promise<string> {
  const { readShapefile } = await import("./shapefile.js");
  const paths = Object.keys(files);
  const layers = paths.filter(isShp).map((shp) =>
    readShapefile(file, (extension) => {
      const found = paths.find((path) => path.toLowerCase() === `${stemOf(shp)}.${extension}`);
      return found === undefined ? undefined : bytesOf(files[found]);
    }),
  );
  return JSON.stringify(layers);
}

/** Undefined unless the bytes are a zip that holds a shapefile. */
export function zippedShapefiles(
  file: string,
  content: Uint8Array | string,
): Record<string, Uint8Array> | undefined {
  if (typeof content === "string" || !isZip(content)) return undefined;
  const files = unzip(file, content, (paths) =>
    paths.some(isShp) ? paths.filter((path) => isShp(path) || isShapefilePart(path)) : [],
  );
  return Object.keys(files).length > 0 ? files : undefined;
}

const NAMED_PROJECTION = /"crs"\s*:\s*\{.{0,200}?EPSG:+(?:[\d.]*:)?(\d+)/s;
const IN_DEGREES = ["4326", "4258", "4269", "4283"];

/** GeoJSON that names its projection, in longitude and latitude. Any other text is passed on. */
export async function inDegrees(file: string, text: string): Promise<string> {
  const code = NAMED_PROJECTION.exec(text)?.[1];
  if (!code || IN_DEGREES.includes(code)) return text;
  const { projectionOfCode, unprojecting } = await import("./projection.js");
  const projection = projectionOfCode(code);
  const json = parseJson(file, text);
  // Some files keep the name of a projection that they are no longer in.
  const isProjected = /"coordinates"\s*:[\s[]*-?\d{4}/.test(text);
  return projection && isProjected ? JSON.stringify(unprojecting(file, projection)(json)) : text;
}

/** A region's boundaries, ready for `attachBoundaries`. */
export async function openBoundaries(
  name: string,
  files: Record<string, Uint8Array | string>,
): Promise<Content> {
  const parts = isShp(name) ? files : zippedShapefiles(name, files[name]);
  if (parts) return shapefilesAsText(name, parts);
  const content = await unpack(name, files[name]);
  if (Array.isArray(content)) return content;
  const text = typeof content === "string" ? content : new TextDecoder().decode(content);
  const converted = await inDegrees(name, text);
  return converted === text ? content : converted;
}
