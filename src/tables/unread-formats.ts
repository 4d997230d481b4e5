import { InputError } from "../core/errors.js";

const UNPACK = "Unpack it, and name the files in it";
const AS_GEOJSON = "Export it as GeoJSON, in QGIS or with: ogr2ogr -t_srs EPSG:4326 out.geojson FILE";

/** How a file begins, read as Latin-1; what it then is; and how to get a form that is read. */
const FORMATS: [RegExp, string, string][] = [
  [/^%PDF/, "a PDF", "Ask the publisher for the table, or copy it into a spreadsheet and save that as CSV"],
  [/^7z\xbc\xaf/, "a 7-Zip archive", UNPACK],
  [/^Rar!/, "a RAR archive", UNPACK],
  [/^BZh\d1AY/, "packed with bzip2", "Unpack it with bunzip2"],
  [/^\xfd7zXZ/, "packed with xz", "Unpack it with unxz"],
  [/^\x28\xb5\x2f\xfd/, "packed with Zstandard", "Unpack it with unzstd"],
  [/^.{257}ustar/s, "a tar archive", UNPACK],
  [/^SQLite format 3.{53}GP/s, "a GeoPackage", AS_GEOJSON],
  [
    /^SQLite format 3/,
    "an SQLite database",
    'Export a table with: sqlite3 -header -csv FILE "select * from TABLE"',
  ],
  [/^fgb\cC/, "FlatGeobuf", AS_GEOJSON],
  [
    /^\0\0'\n/,
    "one part of a shapefile",
    "Import the .shp with its .dbf and .prj beside it, or all of them in a zip",
  ],
  [/^(RD[XA]\d\n|X\n\0\0\0)/, "an R data file", "In R, save the table with write.csv"],
  [/^(<stata_dta>|[\x71-\x73][\cA\cB]\cA\0)/, "a Stata file", "In Stata, use export delimited"],
  [/^\$FL[23]/, "an SPSS file", "In SPSS, use Save As, and choose CSV"],
  [/^(\0{12}\xc2\xea\x81|HEADER RECORD\*{7})/, "a SAS file", "In SAS, use proc export with dbms=csv"],
  [/^(ARROW1|FEA1)/, "an Arrow or Feather file", "Save the table as Parquet or CSV"],
  [/^(\x89HDF|CDF[\cA\cB\cE])/, "an HDF5 or NetCDF file", "Save the table as CSV"],
  [/^MATLAB \d/, "a MATLAB file", "In MATLAB, use writetable"],
  [/^\x80[\cB-\cE]./s, "a Python pickle", "In Python, save the table with to_csv"],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, "a picture", "Ask the publisher for the table"],
  [/^\W*(<\?xml[^>]*>\s*)?<kml/i, "KML", AS_GEOJSON],
  [/^\W*<\?xml.*opengis\.net\/(gml|wfs)/is, "GML", AS_GEOJSON],
  [
    /^\W*<(!doctype html|html)/i,
    "a web page",
    "Download the data file itself, by the page's raw or download link",
  ],
  [/^\W*<\?xml/i, "XML", "Download the CSV form, or open it in a spreadsheet and save that as CSV"],
  [/^\W*CHARSET=.*AXIS-VERSION/s, "a PC-Axis file", "Download the CSV form"],
  [/^version https:\/\/git-lfs/, "a Git LFS pointer", "Fetch the file itself with: git lfs pull"],
];

const HEAD_BYTES = 1024;

/** Names a format that Cordon does not read, with the way to export it. */
export function refuseUnreadFormat(file: string, content: Uint8Array | string): void {
  const head =
    typeof content === "string"
      ? content.slice(0, HEAD_BYTES)
      : String.fromCharCode(...content.subarray(0, HEAD_BYTES));
  const [, format, fix] = FORMATS.find(([begins]) => begins.test(head)) ?? [];
  if (format) throw new InputError(`${file} is ${format}, which Cordon does not read. ${fix}.`);
}
