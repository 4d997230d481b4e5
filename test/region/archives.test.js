import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { zipSync } from "fflate";
import { expect, test } from "vitest";
import { readRegion } from "#src/index.js";
import { importInto, mayDates, readTowns, rowsFor, TOWNS, totalCases } from "../support/reading.js";
import { lines } from "../support/regions.js";

const encoded = (text) => new TextEncoder().encode(text);
const CASES = encoded(
  lines("date,place,cases", ...rowsFor(mayDates(40), (day, place) => (day * 7 + place * 13) % 23)),
);
const WHOLE = await readTowns({ "cases.csv": CASES });
const zippedTowns = (folder) =>
  zipSync(
    Object.fromEntries(
      Object.entries({ ...TOWNS, "cases.csv": CASES }).map(([name, content]) => [
        folder + name,
        typeof content === "string" ? encoded(content) : content,
      ]),
    ),
  );

test.each([
  ["a gzip", gzipSync(CASES), (bytes) => readTowns({ "cases.csv.gz": bytes })],
  ["an imported gzip", gzipSync(CASES), async (bytes) => (await importInto({ "x.gz": bytes })).region],
  ["a zip", zipSync({ "c.csv": CASES }), (bytes) => readTowns({ "cases.zip": bytes })],
  [
    "a zip with no compression",
    zipSync({ "c.csv": CASES }, { level: 0 }),
    (bytes) => readTowns({ "cases.zip": bytes }),
  ],
  ["a zipped region", zippedTowns(""), (bytes) => readRegion({ "towns.zip": bytes })],
])("%s that is cut or altered is refused, unless its contents are untouched", async (_, archive, read) => {
  expect((await read(archive)).cases.rows).toEqual(WHOLE.cases.rows);
  await fc.assert(
    fc.asyncProperty(fc.noBias(fc.nat(archive.length - 1)), fc.nat(8), async (at, bit) => {
      const isCut = bit === 8;
      const damaged = isCut
        ? archive.slice(0, at)
        : Uint8Array.from(archive, (byte, k) => (k === at ? byte ^ (1 << bit) : byte));
      const region = await read(damaged).catch((error) => void expect(error.name).toBe("InputError"));
      if (region) expect([isCut, region.cases?.rows]).toEqual([false, WHOLE.cases.rows]);
    }),
    { seed: 16, numRuns: 150 },
  );
});

test("a gzip of several members is read whole", async () => {
  const members = Buffer.concat([gzipSync(CASES.subarray(0, 900)), gzipSync(CASES.subarray(900))]);
  expect(totalCases(await readTowns({ "cases.csv.gz": members }))).toBe(totalCases(WHOLE));
});

test("an operating system's files in a zip are passed over, and a region may lie in a folder of it", async () => {
  const cluttered = zipSync({ "c.csv": CASES, ".DS_Store": encoded("x"), "__MACOSX/._c.csv": encoded("x") });
  expect(totalCases(await readTowns({ "cases.csv.zip": cluttered }))).toBe(totalCases(WHOLE));
  expect((await readRegion({ "towns.zip": zippedTowns("data/towns/") })).inputs).toEqual(WHOLE.inputs);
});
