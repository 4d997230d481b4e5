import { utils, write } from "@e965/xlsx";
import { expect, test } from "vitest";
import { checkRegion } from "#src/index.js";
import { importInto } from "../support/reading.js";

function workbook(rows, ...merges) {
  const sheet = { ...utils.aoa_to_sheet(rows), "!merges": merges.map(utils.decode_range) };
  return write({ SheetNames: ["Counts"], Sheets: { Counts: sheet } }, { type: "buffer", bookType: "xlsx" });
}

const deathsIn = async (content, options, name = "x.xlsx") => {
  const { region } = await importInto({ [name]: content }, options);
  return checkRegion(region).health.find((series) => series.name === "deaths");
};

test("a place that is merged down its rows holds for each of them", async () => {
  const rows = [
    ["place", "date", "deaths"],
    ["Oak", "2022-05-02", 1],
    [null, "2022-05-03", 2],
    ["Elm", "2022-05-02", 4],
  ];
  expect(await deathsIn(workbook(rows, "A2:A3"))).toMatchObject({ areas: 2, places: 2, total: 7 });
});

test("so do a date and a year, but a merged count is counted once", async () => {
  const rows = [
    ["year", "week", "place", "deaths"],
    [2022, 18, "Oak", 5],
    [null, null, "Elm", null],
    [null, 19, "Oak", 3],
    [null, null, "Elm", 2],
  ];
  const book = workbook(rows, "A2:A5", "B2:B3", "B4:B5", "D2:D3");
  expect(await deathsIn(book)).toMatchObject({ from: "2022-05-08", to: "2022-05-15", total: 10 });
});

test.each([
  [
    "beside the first labels",
    [
      ["Date", "Town", "Cases", null, "Deaths"],
      [null, null, "New", "Total", "New", "Total"],
    ],
    ["A2:A3"],
  ],
  [
    "above them",
    [
      [null, null, "Cases", null, "Deaths"],
      ["Date", "Town", "New", "Total", "New", "Total"],
    ],
    [],
  ],
])("two rows of headers are joined, with the upper %s", async (_, headers, merges) => {
  const rows = [
    ["Weekly bulletin"],
    ...headers,
    ["2022-05-08", "Oak", 30, 30, 3, 3],
    ["2022-05-15", "Oak", 50, 80, 4, 7],
  ];
  const options = { as: "deaths", columns: ["place=Town", "deaths=Deaths New"] };
  expect(await deathsIn(workbook(rows, ...merges), options)).toMatchObject({ total: 7 });
  expect(await deathsIn(rows.map((row) => row.join()).join("\n"), options, "x.csv")).toMatchObject({
    total: 7,
  });
});

test("a row of HXL tags under the header is no data", async () => {
  const file = "date,place,deaths\n#date+reported,#adm1 +name,#affected+killed\n2022-05-08,Oak,6\n";
  expect(await deathsIn(file, {}, "x.csv")).toMatchObject({ total: 6 });
});
