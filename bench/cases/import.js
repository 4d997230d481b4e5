import { createWriteStream } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { seededRandom } from "#built/numerics/random.js";
import { cordon, cost, scratch } from "../measure.js";

/** Generated rows in LODES' layout: 62 counties of 5,000 blocks each, in order of workplace. */
function* lodesText(rows) {
  const random = seededRandom(1);
  const block = (share) => {
    const index = Math.floor(310_000 * share);
    return `${36001 + 2 * Math.floor(index / 5000)}${1_000_000_000 + (index % 5000) * 1009}`;
  };
  yield "w_geocode,h_geocode,S000,SA01,SA02,SA03,SE01,SE02,SE03,SI01,SI02,SI03,createdate\n";
  for (let done = 0; done < rows; done += 10_000) {
    const line = (_, k) => `${block((done + k) / rows)},${block(random())},1,0,1,0,0,1,0,0,0,1,20211018\n`;
    yield Array.from({ length: 10_000 }, line).join("");
  }
}

async function importLodes(rows) {
  const file = join(scratch(), "od.csv.gz");
  await pipeline(lodesText(rows), createGzip({ level: 1 }), createWriteStream(file));
  return cordon(["import", scratch(), file], "--level county");
}

export default {
  "import lodes": async () => cost(await importLodes(5e6), 30, 500),
  async "import tenfold lodes"() {
    const [small, large] = [await importLodes(5e6), await importLodes(5e7)];
    return [
      ...cost(large, 300, 500),
      { value: large.seconds / small.seconds, unit: "times the time of a tenth the rows", most: 11 },
      { value: large.megabytes / small.megabytes, unit: "times its memory", most: 1.25 },
    ];
  },
};
