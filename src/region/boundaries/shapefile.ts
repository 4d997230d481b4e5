import { parseDbf, parseShp } from "shpjs";
import { InputError } from "../../core/errors.js";
import { damaged, viewOf } from "../../tables/bytes.js";
import { unprojecting } from "./projection.js";

/** A GeoJSON collection, in longitude and latitude if there is a .prj. `part` gives the file beside it with an extension. */
export function readShapefile(file: string, part: (extension: string) => Uint8Array | undefined): unknown {
  const [shp, dbf] = [part("shp"), part("dbf")];
  const [prj, cpg] = ["prj", "cpg"].map((extension) => new TextDecoder().decode(part(extension)).trim());
  if (!shp || !dbf)
    throw new InputError(
      `${file} has no .dbf beside it, which holds the places' ids. Give all the shapefile's parts, or a zip of them.`,
    );
  try {
    // The header gives the length in words of two bytes.
    if (2 * viewOf(shp).getInt32(24) > shp.length) throw new Error("it is shorter than its header says");
    const shapes = parseShp(shp);
    const isUnicode = () => !JSON.stringify(parseDbf(dbf, "utf-8")).includes("\uFFFD");
    const records = parseDbf(
      dbf,
      CODE_PAGES[cpg.replace(/^\D*/, "")] ?? (cpg || (isUnicode() ? "utf-8" : "windows-1252")),
    );
    if (records.length !== shapes.length)
      throw new Error(`it has ${shapes.length} shapes and ${records.length} records`);
    const collection = { features: shapes.map((geometry, k) => ({ geometry, properties: records[k] })) };
    return /^PROJ/.test(prj) ? unprojecting(file, prj)(collection) : collection;
  } catch (error) {
    throw damaged(file, error);
  }
}

/** Windows' numbers for the encodings that have other names on the web. */
const CODE_PAGES: Record<string, string> = {
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
  65001: "utf-8",
  88591: "latin1",
};
