import { isShapefilePart, isShp, stemOf, zippedShapefiles } from "../region/boundaries/open-boundaries.js";
import { gather } from "../tables/bytes.js";
import { dataAmong, isWorkbook, isZip, unzip } from "../tables/zip.js";
import { chunksOf, type ImportFile } from "./blocks.js";
/** A file to recognise. A shapefile is one file here, with its `parts` by name. */
export interface OpenedFile extends ImportFile {
  parts?: Record<string, Uint8Array | string>;
}

/** The files with each zip of several opened, and each shapefile gathered. */
export async function openFiles(files: readonly ImportFile[]): Promise<OpenedFile[]> {
  const loose = (await Promise.all(files.map(unzipped))).flat();
  const opened: OpenedFile[] = [];
  for (const file of loose) {
    const isPartOf = (other: ImportFile) => stemOf(other.name) === stemOf(file.name);
    if (isShapefilePart(file.name) && loose.some((other) => isShp(other.name) && isPartOf(other))) continue;
    const own = isShp(file.name)
      ? loose.filter((other) => isPartOf(other) && (other === file || isShapefilePart(other.name)))
      : [];
    const parts = await Promise.all(own.map(async (part) => [part.name, await bytesIn(part)]));
    opened.push(parts.length > 0 ? { ...file, parts: Object.fromEntries(parts) } : file);
  }
  return opened;
}

const bytesIn = (file: ImportFile) => gather(file.name, chunksOf(file));

async function unzipped(file: ImportFile): Promise<OpenedFile[]> {
  for await (const head of chunksOf(file)) {
    if (isZip(head)) break;
    return [file];
  }
  const archive = await bytesIn(file);
  if (!isZip(archive)) return [file];
  const parts = zippedShapefiles(file.name, archive);
  if (parts) return [{ ...file, parts }];
  const several = unzip(file.name, archive, (paths) =>
    isWorkbook(paths) || dataAmong(paths).length < 2 ? [] : dataAmong(paths),
  );
  const inside = Object.entries(several).map(([path, content]) => ({
    name: `${file.name}/${path}`,
    content,
  }));
  return inside.length > 0 ? inside : [{ ...file, content: archive }];
}
