import { importFiles, readRegion } from "#src/index.js";
import { sum } from "#src/numerics/vectors.js";
import { lines } from "./regions.js";

/** Three places whose ids are neither row numbers nor names. */
export const TOWNS = {
  "places.csv": lines(
    "id,name,population,lat,lon",
    "t1,Oak,41000,48.0,2.0",
    "t2,Elm,23000,48.1,2.2",
    "t3,Yew,9000,48.3,2.1",
  ),
  "flows.csv": lines(
    "origin,destination,commuters",
    "t1,t1,900",
    "t1,t2,101",
    "t2,t2,500",
    "t3,t1,70",
    "t3,t3,200",
  ),
};

export const readTowns = (files, options) => readRegion({ ...TOWNS, ...files }, options);

/** Imports some files, and reads the region that results. */
export async function importInto(files, options = {}, before = TOWNS) {
  const named = Object.entries(files).map(([name, content]) => ({ name, content }));
  const result = await importFiles({ files: named, region: before }, options);
  const after = { ...before, ...result.files };
  return { ...result, after, said: result.warnings.join("\n"), region: await readRegion(after) };
}

export const totalCases = ({ cases }) => sum(cases.rows.map(sum));
export const casesOf = ({ cases }, place) => cases.rows.map((row) => row[place]);
export const firstDate = ({ cases }) => new Date(cases.firstDay * 864e5).toISOString().slice(0, 10);

/** A row for each town and each of some dates. `cells` gives the rest of one row, or of several. */
export const rowsFor = (dates, cells) =>
  dates.flatMap((date, day) =>
    ["t1", "t2", "t3"].flatMap((id, place) =>
      [cells(day, place)].flat().map((rest) => `${date},${id},${rest}`),
    ),
  );

export const mayDates = (count) =>
  Array.from({ length: count }, (_, k) => new Date(Date.UTC(2022, 4, 2 + k)).toISOString().slice(0, 10));
