import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkRegion, importFiles, readRegion } from "#src/index.js";
import { sum } from "#src/numerics/vectors.js";
import { exampleFiles } from "#src/region/example/example-city.js";
import { lines, SMALL_FILES } from "../support/regions.js";

const PLACES = { "places.csv": SMALL_FILES["places.csv"] };
const run = (files, options, region = PLACES, crosswalk = undefined) =>
  importFiles(
    {
      files: Object.entries(files).map(([name, content]) => ({ name, content })),
      region,
      crosswalk: crosswalk && { name: "crosswalk.csv", content: crosswalk },
    },
    options,
  );
const LODES = "w_geocode,h_geocode,S000,SA01";

describe("publishers' layouts", () => {
  test("LODES has work before home, and is summed to a level across gzipped files", async () => {
    const { files, reports } = await run(
      {
        "main.csv.gz": gzipSync(
          lines(LODES, "010010201001000,010020202001001,3,1", "10010201001001,010020209001001,4,0"),
        ),
        "aux.csv": lines(LODES, "010010201001000,130010201001000,5,5", "010010201001000,010020202001001,1,1"),
      },
      { level: "county" },
    );
    expect(files["flows.csv"]).toBe(lines("origin,destination,commuters", "01002,01001,8"));
    expect(reports[1].outside).toEqual({ rows: 1, amount: 5, largest: ["13001"] });
  });

  test("a streamed file loses no row at the joins of its blocks, and names a bad row by its own number", async () => {
    const rows = Array.from(
      { length: 90_000 },
      (_, k) => `01001${String(k).padStart(10, "0")},010020202001001,${k % 7},0`,
    );
    const stream = (text) =>
      async function* () {
        const bytes = gzipSync(text);
        for (let at = 0; at < bytes.length; at += 9973) yield bytes.subarray(at, at + 9973);
      };
    const text = `${LODES}\r\n${rows.join("\r\n")}`;
    const { files } = await run({ "od.gz": stream(text) }, { level: "county" });
    expect(files["flows.csv"]).toContain(`01002,01001,${sum(rows.map((_, k) => k % 7))}\n`);
    await expect(run({ "od.gz": stream(`${text}\r\n1,1,many,0`) }, { level: "county" })).rejects.toThrow(
      /od.gz, row 90002: commuters is "many"/,
    );
  });

  test("the ACS table as the Census Bureau lays it out", async () => {
    const codes = "State FIPS Code,County FIPS Code,State Name,County Name";
    const table = lines(
      "Table 1. Residence County to Workplace County",
      "Residence,,,,Place of Work",
      `${codes},${codes},Workers in Commuting Flow,Margin of Error`,
      '01,001,A,B,001,002,A,C,"1,205",40',
      "01,001,A,B,,,Canada,,7,9",
      "",
      "Footnotes:",
      "1 Some words on the margins.",
    );
    expect((await run({ "table1.csv": table })).files["flows.csv"]).toBe(
      lines("origin,destination,commuters", "01001,01002,1205"),
    );
  });

  test("GeoDS files of single days make one table", async () => {
    const day = (date, people) =>
      lines("geoid_o,geoid_d,date_range,visitor_flows,pop_flows", `01001,01002,${date},2,${people}`);
    expect(
      (await run({ b: day("2020-04-02", "31.0"), a: day("2020-04-01", "20.0") })).files["mobility.csv"],
    ).toBe(lines("date,origin,destination,trips", "2020-04-01,01001,01002,20", "2020-04-02,01001,01002,31"));
  });

  test("snapshots are dated by their names, and stay running totals", async () => {
    const snapshot = (count) => lines("ZIP,Positive,cases", "NA,9,0", `1001,${count},0`);
    const { files } = await run(
      { "t_2020-04-01.csv": snapshot(10), "t_2020-04-05.csv": snapshot(30) },
      { columns: ["place=ZIP", "cumulative_cases=Positive"] },
    );
    expect(files["cases.csv"]).toBe(
      lines("date,place,cumulative_cases", "2020-04-01,01001,10", "2020-04-05,01001,30"),
    );
  });

  test("the user's columns win over headers that Cordon knows", async () => {
    const { files } = await run(
      { f: lines("origin,destination,n", "1001,1002,5") },
      { columns: ["origin=destination", "destination=origin", "commuters=n"] },
    );
    expect(files["flows.csv"]).toContain("01002,01001,5");
  });

  test.each([
    [
      { "deaths.csv": lines("countyFIPS,County Name,State,stateFIPS,1/22/2020", "1001,A,AL,1,0") },
      { as: "cases" },
      /counts deaths/,
    ],
    [
      { od: lines(LODES, "1.001E+13,1.002E+13,1,1") },
      { level: "county" },
      /row 2: a spreadsheet has rounded/,
    ],
    [{ od: lines(LODES, "010010201001000,010020202001001,3,1") }, {}, /Set --level/],
    [{ x: lines("a,b", "1,2") }, {}, /x is in no layout.*"a" and "b".*--columns/],
    [{ x: lines("a,b", "1,2") }, { as: "cases", columns: ["place=zip"] }, /no column for .*zip/],
    [{ x: "" }, {}, /x is empty/],
    [
      { a: SMALL_FILES["cases.csv"], b: SMALL_FILES["cases.csv"].replace(",30", ",31") },
      {},
      /disagree on Centre on 2020-03-01/,
    ],
    [{ n: lines("usual residence : district,Centre", '"Centre,Farmland",4') }, {}, /--merge 01003=01001/],
    [{}, { keep: ["Atlantis"] }, /no place is "Atlantis"/],
    [{}, { merge: ["01001=01002", "01002=01001"] }, /circle/],
  ])("refuses %j", (files, options, message) => expect(run(files, options)).rejects.toThrow(message));
});

describe("choosing and merging", () => {
  const city = exampleFiles({ places: 8 });
  const totalsOf = (region) => ({
    population: sum(region.places.map((place) => place.population)),
    area: sum(region.places.map((place) => place.areaKm2)),
    flows: sum(region.flows.values),
    cases: sum(region.cases.rows.map(sum)),
    trips: sum(region.mobility.pairs.values),
    spending: sum(region.spending.pairs.values),
    visits: sum(region.visits.rows.map(sum)),
    // By the shoelace formula, which does not change when a vertex on a straight border is dropped.
    drawnArea: sum(
      region.places
        .flatMap(({ boundary }) => boundary.coordinates.flat())
        .flatMap((ring) => ring.slice(1).map(([x, y], k) => (x - ring[k][0]) * (y + ring[k][1]))),
    ),
  });

  test("any crosswalk conserves every total", async () => {
    const before = await readRegion(city);
    const property = fc.asyncProperty(
      fc.array(fc.constantFrom("north", "south", before.places[0].id), { minLength: 7, maxLength: 7 }),
      async (targets) => {
        const crosswalk = lines(
          "zip,borough",
          ...targets.map((target, k) => `${before.places[k + 1].id},${target}`),
        );
        const after = await readRegion({ ...city, ...(await run({}, {}, city, crosswalk)).files });
        expect(after.places).toHaveLength(new Set([before.places[0].id, ...targets]).size);
        for (const [name, total] of Object.entries(totalsOf(before)))
          expect(totalsOf(after)[name]).toBeWithinShareOf(total, 1e-9);
      },
    );
    await fc.assert(property, { seed: 3, numRuns: 5 });
  });

  test("wages and activity are averaged, and later files follow the merge", async () => {
    const { files } = await run({}, { merge: ["Farmland=01001"] }, SMALL_FILES);
    const region = { ...SMALL_FILES, ...files };
    expect((await readRegion(region)).places[0]).toMatchObject({
      name: "Centre",
      population: 32000,
      wage: (20 * 52000 + 12 * 30000) / 32,
    });
    const later = await run(
      { a: lines("date,place,level", "2020-03-01,Farmland,0.2", "2020-03-01,1001,1") },
      {},
      region,
    );
    expect(later.files["activity.csv"]).toContain("2020-03-01,01001,0.7\n");
  });

  test("a subset keeps its own rows and counts the rest", async () => {
    const { files, reports } = await run({}, { keep: ["centre", "01002*"] }, SMALL_FILES);
    expect(checkRegion(await readRegion(files)).places.map(({ outflow, cases }) => [outflow, cases])).toEqual(
      [
        [8900, 51],
        [16500, 14],
      ],
    );
    expect(reports.map(({ outside }) => outside.amount)).toEqual([5700, 5]);
  });

  test("a crosswalk cannot split a place", () =>
    expect(run({}, {}, SMALL_FILES, lines("a,b", "01001,x", "01001,y"))).rejects.toThrow(
      /row 3: "01001" goes into another place on row 2/,
    ));
});

test("a crosswalk that spells one target in two ways draws a warning, and one that merges nothing is refused", async () => {
  const merged = (...rows) => run({}, {}, SMALL_FILES, lines("id,into", ...rows));
  expect((await merged("01001,North", "01002,North")).warnings).toEqual([]);
  expect((await merged("01001,North", "01002,NORTH.")).warnings).toEqual([
    expect.stringContaining('crosswalk.csv: "North" and "NORTH." are spelled apart'),
  ]);
  await expect(merged("01001,")).rejects.toThrow("crosswalk.csv has no row with both a place and");
});
