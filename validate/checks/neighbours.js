// New York City's closures against the level at which its ten neighbouring counties stay open.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import Papa from "papaparse";
import { planClosures, readRegion } from "#built/index.js";
import { sum } from "#built/numerics/vectors.js";
import { region } from "../../bench/measure.js";
import { asPrinted } from "../figures.js";

const table = (file) =>
  Papa.parse(readFileSync(join(region("nyc-zip"), file), "utf8"), { header: true, skipEmptyLines: true })
    .data;
const csvFormat = (rows, columns) => Papa.unparse(rows, { columns });

/** The survey counts flows by borough. Each is split over the borough's ZIP codes: by resident workers at home, and by jobs at work. */
function flowsWithNeighbours(zips, cityFlows) {
  const workers = new Map(zips.map(({ id }) => [id, 0]));
  for (const { origin, commuters } of cityFlows) workers.set(origin, workers.get(origin) + Number(commuters));
  const partsOf = (county, weightOf) => {
    const inside = zips.filter((zip) => zip.county === county);
    const all = sum(inside.map(weightOf));
    return inside.length > 0 ? inside.map((zip) => [zip.id, weightOf(zip) / all]) : [[county, 1]];
  };
  const isBorough = (county) => zips.some((zip) => zip.county === county);
  const crossing = table("neighbours-flows.csv")
    .filter(({ origin, destination }) => !isBorough(origin) || !isBorough(destination))
    .flatMap((flow) =>
      partsOf(flow.origin, ({ id }) => workers.get(id)).flatMap(([origin, from]) =>
        partsOf(flow.destination, ({ jobs }) => Number(jobs)).map(([destination, to]) => ({
          origin,
          destination,
          commuters: flow.commuters * from * to,
        })),
      ),
    );
  return [...cityFlows, ...crossing];
}

async function efficiencies() {
  const [zips, counties, cases] = ["places.csv", "neighbours-places.csv", "cases.csv"].map(table);
  const dates = new Set(cases.map(({ date }) => date));
  const wider = await readRegion({
    "places.csv": csvFormat([...zips, ...counties], ["id", "name", "population", "jobs"]),
    "flows.csv": csvFormat(flowsWithNeighbours(zips, table("flows.csv"))),
    "cases.csv": csvFormat([
      ...cases,
      ...table("neighbours-cases.csv").filter(({ date }) => dates.has(date)),
    ]),
  });
  const options = {
    goal: "decline",
    date: "2020-04-18",
    ascertainment: 0.0617,
    outside: counties.map(({ id }) => id),
    draws: 0,
  };
  const planAt = (outsideLevel) => planClosures(wider, { ...options, outsideLevel });
  const figures = [];
  for (const [level, printed] of [
    [0, "0.459"],
    [0.4, "0.409"],
    [0.8, "0.350"],
  ]) {
    figures.push(asPrinted(`at ${level}`, (await planAt(level)).efficiency, printed));
  }
  const { infeasibility } = await planAt(1);
  return [...figures, asPrinted("highest level with a plan", infeasibility.highestOutsideLevel, "0.856")];
}

export default { "paper closures with neighbours": efficiencies };
