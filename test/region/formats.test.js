import { gzipSync } from "node:zlib";
import { utils, write } from "@e965/xlsx";
import fc from "fast-check";
import { zipSync } from "fflate";
import { parquetWriteBuffer } from "hyparquet-writer";
import { describe, expect, test } from "vitest";
import { dateOf, dayOf } from "#src/core/days.js";
import { checkRegion, InputError, plan, readRegion, renderReport } from "#src/index.js";
import { lines, SMALL_FILES, smallRegion } from "../support/regions.js";

const clean = smallRegion();
const dataOf = ({ places, flows, cases }) => ({ places, flows, firstDay: cases.firstDay, cases: cases.rows });
const rowsOf = (file) =>
  SMALL_FILES[file]
    .trim()
    .split("\n")
    .map((row) => row.split(","));

/** Typed as a spreadsheet would: numbers lose their leading zeros, and dates are dates. */
const typed = (cell) =>
  /^\d{4}-/.test(cell) ? new Date(cell) : Number.isNaN(Number(cell)) ? cell : Number(cell);

function workbook(rows, bookType) {
  const book = utils.book_new();
  utils.book_append_sheet(book, utils.aoa_to_sheet([["About these figures"]]), "Notes");
  utils.book_append_sheet(
    book,
    utils.aoa_to_sheet([["A title"], [], ...rows.map((row) => row.map(typed))], { UTC: true }),
    "Data",
  );
  return write(book, { type: "buffer", bookType });
}

const parquet = ([header, ...rows]) =>
  new Uint8Array(
    parquetWriteBuffer({
      columnData: header.map((name, k) => ({ name, data: rows.map((row) => typed(row[k])) })),
    }),
  );

describe("packed tables", () => {
  test.each([
    ["csv.gz", (file) => gzipSync(SMALL_FILES[file])],
    ["csv.zip", (file) => zipSync({ [file]: Buffer.from(SMALL_FILES[file]) })],
    ["xlsx", (file) => workbook(rowsOf(file), "xlsx")],
    ["xls", (file) => workbook(rowsOf(file), "xls")],
    ["parquet", (file) => parquet(rowsOf(file))],
    ["csv", (file) => workbook(rowsOf(file), "xlsx")],
  ])("a .%s file reads as its clean twin", async (ending, pack) => {
    const region = await readRegion({
      "places.csv": SMALL_FILES["places.csv"],
      [`Flows.${ending}`]: pack("flows.csv"),
      [`cases.${ending}`]: pack("cases.csv"),
    });
    expect(dataOf(region)).toEqual(dataOf(clean));
    expect(Object.keys(region.inputs)).toEqual(["places.csv", `Flows.${ending}`, `cases.${ending}`]);
  });

  test("a typed 1.234 is a fraction, even among counts", async () => {
    const flows = workbook(
      [
        ["origin", "destination", "commuters"],
        ["1001", "1001", "1.234"],
        ["1002", "1001", "70"],
      ],
      "xlsx",
    );
    expect((await readRegion({ ...SMALL_FILES, "flows.csv": flows })).flows.values[0]).toBe(1.234);
  });

  test.each([
    [gzipSync(SMALL_FILES["cases.csv"]).subarray(0, 40)],
    [workbook(rowsOf("cases.csv"), "xlsx").subarray(0, 900)],
    [parquet(rowsOf("cases.csv")).subarray(0, 60)],
  ])("a file cut short is refused by name", (content) =>
    expect(readRegion({ ...SMALL_FILES, "cases.csv": content })).rejects.toThrow(/^cases.csv is damaged/),
  );

  test("of two forms of one table, the plain one is read and the other named", async () => {
    const region = await readRegion({ ...SMALL_FILES, "cases.xlsx": "not read" });
    expect(region.warnings).toEqual(["cases.xlsx was not read, because there is also cases.csv."]);
  });
});

describe("limits", () => {
  test("unpacked bytes", async () => {
    const member = gzipSync(Buffer.alloc(2 ** 24, "0"));
    const bomb = Buffer.concat(Array(40).fill(member));
    await expect(readRegion({ ...SMALL_FILES, "cases.csv": bomb })).rejects.toThrow(
      /cases.csv holds more than the limit of 256 MB/,
    );
  });

  test.each([
    ["places.csv", `id,population\n${"a,1\n".repeat(50_001)}`, /50,001 rows, over the limit of 50,000/],
    ["cases.csv", `date,place,cases\n${",,\n".repeat(12_000_001)}`, /over the limit of 12,000,000/],
  ])("rows of %s", (file, content, message) =>
    expect(() => smallRegion({ [file]: content })).toThrow(message),
  );
});

describe("wide tables", () => {
  test.each([
    [
      "a matrix",
      {
        "flows.csv": lines(
          ",01001,01002,01003",
          "01001,8000,900,",
          "01002,7000,9500,400",
          "01003,1200,0,4100",
        ),
      },
    ],
    [
      "R's write.csv",
      {
        "flows.csv": lines(
          '"","X01001","X01002","X01003"',
          '"01001",8000,900,0',
          '"01002",7000,9500,400',
          '"01003",1200,0,4100',
        ),
      },
    ],
    [
      "R's write.table",
      {
        "flows.csv": lines(
          "1001\t1002\t1003",
          "1001\t8000\t900\t0",
          "1002\t7000\t9500\t400",
          "1003\t1200\t0\t4100",
        ),
      },
    ],
    [
      "workplaces down",
      {
        "flows.csv": lines(
          "work \\ home,Centre,Northside,Farmland",
          "Centre,8000,7000,1200",
          "Northside,900,9500,0",
          "Farmland,0,400,4100",
        ),
      },
    ],
    [
      "totals",
      {
        "flows.csv": lines(
          "Trips",
          "home;1001;1002;1003;Total",
          "1001;8.000;900;0;8.900",
          "1002;7.000;9.500;400;16.900",
          "1003;1.200;0;4.100;5.300",
          "Total;16.200;10.400;4.500;31.100",
        ),
      },
    ],
    [
      "dates across",
      {
        "cases.csv": lines(
          "n,name,3/1/20,3/2/20,3/3/20",
          "7,Centre,30,21,0",
          "8,Northside,0,14,0",
          "9,Farmland,0,0,5",
        ),
      },
    ],
    [
      "dates down",
      {
        "cases.csv": lines(
          "Datum;1001;1002;1003",
          "01.03.2020;30;0;0",
          "02.03.2020;21;14;0",
          "03.03.2020;0;0;5",
        ),
      },
    ],
    [
      "totals beside new cases",
      {
        "cases.csv": lines(
          "day,Centre total,Centre new,Northside total,Farmland total",
          "20.03.01.10,30,30,0,0",
          "2020.03.02.10,51,21,14,0",
          "2020.03.03.00,51,0,14,5",
        ),
      },
    ],
  ])("%s", (_, files) => expect(dataOf(smallRegion(files))).toEqual(dataOf(clean)));

  test("any counts read the same long, across and down", () => {
    const ids = clean.places.map(({ id }) => id);
    const counts = fc.array(fc.array(fc.nat(5000), { minLength: 3, maxLength: 3 }), {
      minLength: 1,
      maxLength: 15,
    });
    const property = fc.property(counts, fc.constantFrom(",", ";", "\t"), (days, separator) => {
      const dates = days.map((_, k) => dateOf(dayOf("2021-12-25") + k));
      const read = (rows) =>
        smallRegion({ "cases.csv": lines(...rows.map((row) => row.join(separator))) }).cases.rows.map(
          (row) => [...row],
        );
      expect(
        read([
          ["date", "place", "cases"],
          ...days.flatMap((row, k) => row.map((count, i) => [dates[k], ids[i], count])),
        ]),
      ).toEqual(days);
      expect(read([["place", ...dates], ...ids.map((id, i) => [id, ...days.map((row) => row[i])])])).toEqual(
        days,
      );
      expect(read([["date", ...ids], ...days.map((row, k) => [dates[k], ...row])])).toEqual(days);
    });
    fc.assert(property, { seed: 7, numRuns: 60 });
  });

  test("a month of rising counts is a running total, unless the option says otherwise", () => {
    const rows = Array.from(
      { length: 30 },
      (_, k) => `${dateOf(dayOf("2020-03-01") + k)},${10 * k},${k === 9 ? 6 : k}`,
    );
    const files = { "cases.csv": lines("date,Centre,Northside", ...rows) };
    const totalOf = (region) => checkRegion(region).places[0].cases;
    expect(totalOf(smallRegion(files))).toBe(290);
    expect(smallRegion(files).warnings[0]).toContain("read as running totals");
    expect(totalOf(smallRegion(files, { caseCounts: "daily" }))).toBe(4350);
  });

  test.each([
    ["flows.csv", lines("n,a,b,c", "1,01001,01002,5", "2,01002,01003,7")],
    ["cases.csv", lines("when,x,y", "2020-03-01,1001,1002", "2020-03-02,1003,1002")],
  ])("a long %s with unknown headers is not taken for a wide one", (file, content) =>
    expect(() => smallRegion({ [file]: content })).toThrow(/no column for/),
  );
});

describe("nothing is counted twice", () => {
  test("a parent among the places", () => {
    const region = smallRegion({
      "places.csv": SMALL_FILES["places.csv"].replace("\n", "\n01,The State,67000,234,10,20,40000\n"),
    });
    expect(dataOf(region)).toEqual(dataOf(clean));
    expect(region.warnings).toEqual([expect.stringContaining('"The State" as a total')]);
  });

  test("a tier of restrictions, which changes over time, loses no row", () => {
    const cases = SMALL_FILES["cases.csv"].replace("cases", "cases,tier").replace(/,(\d+)$/gm, ",$1,tier $1");
    expect(dataOf(smallRegion({ "cases.csv": cases }))).toEqual(dataOf(clean));
  });

  test("an island stays, whatever its size", () => {
    expect(
      smallRegion({ "places.csv": `${SMALL_FILES["places.csv"]}09,Isle,90000,9,11,21,1\n` }).places,
    ).toHaveLength(4);
  });

  test.each([
    lines(
      "date,place,area type,cases",
      "2020-03-01,1001,Upper tier,33",
      "2020-03-01,1001,Lower tier,30",
      "2020-03-02,1001,Lower tier,21",
      "2020-03-02,1002,Upper tier,14",
      "2020-03-03,1003,Lower tier,5",
    ),
    `${SMALL_FILES["cases.csv"]}2020-03-01,Centre,30\n2020-03-02,Centre,21\n`,
  ])("a place at two tiers", (cases) => {
    const region = smallRegion({ "cases.csv": cases });
    expect(dataOf(region)).toEqual(dataOf(clean));
    expect(region.warnings).toEqual([expect.stringMatching(/another tier|counted once/)]);
  });
});

test("TopoJSON gives the same boundaries as GeoJSON", () => {
  const ring = [
    [20, 10],
    [20.1, 10],
    [20.1, 10.1],
    [20, 10],
  ];
  const geojson = { features: [{ id: "01001", geometry: { type: "Polygon", coordinates: [ring] } }] };
  const topology = {
    type: "Topology",
    arcs: [ring],
    objects: {
      all: {
        type: "GeometryCollection",
        geometries: [{ type: "Polygon", arcs: [[0]], properties: { fips: 1001 } }],
      },
    },
  };
  const { boundary } = smallRegion({ "boundaries.topojson": JSON.stringify(topology) }).places[0];
  expect(boundary.coordinates[0][0]).toHaveLength(4);
  expect(boundary).toEqual(smallRegion({ "boundaries.geojson": JSON.stringify(geojson) }).places[0].boundary);
  expect(() => smallRegion({ "boundaries.geojson": JSON.stringify({ ...topology, arcs: [] }) })).toThrow(
    InputError,
  );
});

describe("the data report", () => {
  test("counts the places that report on each date, before repairs", () => {
    const result = checkRegion(clean);
    expect(result.coverage).toEqual([
      { table: "cases", from: "2020-03-01", to: "2020-03-03", places: [1, 2, 1] },
    ]);
    expect(renderReport(clean, result)).toMatch(/5 models can run[\s\S]*no row in cases/);
  });

  test.each([[{}], [{ "cases.csv": undefined }]])("names the models that plan then runs", async (files) => {
    const region = smallRegion(files);
    const { models } = checkRegion(region);
    const blocked = ["lockdown", "closures", "spread", "disclosure"].filter((model) => !models[model].runs);
    expect(Object.keys((await plan(region, { horizon: 20, policy: ["uniform"] })).skipped)).toEqual(blocked);
  });
});
