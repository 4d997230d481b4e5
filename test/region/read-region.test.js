import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkRegion } from "#src/index.js";
import { withEveryEntry } from "#src/numerics/sparse.js";
import { commutingShares } from "#src/region/commuting.js";
import { describeWithData, lines, realRegion, SMALL_FILES, smallRegion } from "../support/regions.js";

const data = ({ places, flows, cases }) => ({ places, flows, cases });
const edited = (file, from, to) => smallRegion({ [file]: SMALL_FILES[file].replaceAll(from, to) });
const extended = (file, row, options) => smallRegion({ [file]: `${SMALL_FILES[file]}${row}\n` }, options);
const twoPlaces = (...flows) =>
  smallRegion({
    "places.csv": lines("id,population", "A,100", "B,1000"),
    "flows.csv": lines("origin,destination,commuters", ...flows),
    "cases.csv": undefined,
  });
const shares = (region, mode) => [...withEveryEntry(commutingShares(region, mode)).values];

test("a clean region draws no warning, and check gives its totals", () => {
  const result = checkRegion(smallRegion());
  expect(result.warnings).toEqual([]);
  expect(result.places[0]).toEqual({
    id: "01001",
    name: "Centre",
    population: 20000,
    inflow: 16200,
    outflow: 8900,
    cases: 51,
  });
  expect(Object.keys(result.inputs)).toEqual(["places.csv", "flows.csv", "cases.csv"]);
});

test("rows in any order give the same region", () => {
  const shuffled = (text) => {
    const [header, ...rows] = text.trim().split("\n");
    return fc.shuffledSubarray(rows, { minLength: rows.length }).map((order) => lines(header, ...order));
  };
  const files = fc.record(
    Object.fromEntries(Object.entries(SMALL_FILES).map(([name, text]) => [name, shuffled(text)])),
  );
  fc.assert(
    fc.property(files, (given) => void expect(data(smallRegion(given))).toEqual(data(smallRegion()))),
  );
});

describe("as the clean file", () => {
  test.each([
    ["flowmap.blue headers", "flows.csv", "origin,destination,commuters", "origin,dest,count"],
    ["flepiMoP flows", "flows.csv", "origin,destination,commuters", "ori,dest,amount"],
    ["flepiMoP places", "places.csv", "id,", "subpop,"],
    ["ids without their zeros", "flows.csv", "01001", "1001"],
    ["ids as decimals", "cases.csv", "01001", "1001.0"],
    ["names for ids", "cases.csv", "01002", "northside"],
  ])("%s", (_, file, from, to) => {
    expect(data(edited(file, from, to))).toEqual(data(smallRegion()));
  });

  test.each([
    ["places.csv", "TOTAL,,67000,,,,", /places\.csv, row 5: left out as a total/],
    ["flows.csv", "Total,,31100", /left out 1 row with 31,100 commuters/],
    ["cases.csv", "Total,,70", /cases\.csv, row 6: left out as a total/],
    ["cases.csv", "2020-03-02,,4\n2020-03-02,99999,6", /left out 2 rows, totalling 10,.*"99999" and no id/],
  ])("with a warning: %s and %j", (file, row, warning) => {
    const region = extended(file, row);
    expect(data(region)).toEqual(data(smallRegion()));
    expect(region.warnings).toEqual([expect.stringMatching(warning)]);
  });
});

test.each([
  ["activity", "date,place,level\n2020-03-01,01001,0.5", "Total,,57"],
  ["visits", "date,place,visits\n2020-03-01,01001,5", "Total,,5"],
  ["mobility", "date,origin,destination,trips\n2020-03-01,01001,01002,5", "Total,,,5"],
  ["spending", "date,origin,destination,amount\n2020-03-01,01001,01002,5", "Total,,,5"],
  ["covariates", "date,tests\n2020-03-01,5", "Total,5"],
])("a total row under %s is left out", (table, text, total) => {
  const region = smallRegion({ [`${table}.csv`]: `${text}\n${total}\n` });
  expect(region[table]).toEqual(smallRegion({ [`${table}.csv`]: text })[table]);
  expect(region.warnings).toContainEqual(expect.stringContaining(`${table}.csv, row 3: left out as a total`));
});

test("remarks are no covariate, but a word among numbers is refused", () => {
  const covariates = (cell) => ({
    "covariates.csv": `date,tests,Remarks\n2020-03-01,5,see note 2\n2020-03-02,${cell},`,
  });
  const region = smallRegion(covariates("6"));
  expect(region.covariates.columns).toEqual([{ name: "tests", values: Float64Array.of(5, 6) }]);
  expect(region.warnings).toEqual([expect.stringContaining("left out Remarks")]);
  expect(() => smallRegion(covariates("six"))).toThrow(/covariates\.csv, row 3: tests is "six"/);
});

test("activity with no level at all is refused, not read as normal", () => {
  expect(() => smallRegion({ "activity.csv": "date,place,level\n2020-03-01,01001," })).toThrow(
    "activity.csv: the column level is empty",
  );
});

test("a place may be called NA", () => {
  const files = Object.fromEntries(
    Object.entries(SMALL_FILES).map(([name, text]) => [name, text.replaceAll("01002", "NA")]),
  );
  expect(checkRegion(smallRegion(files)).places.at(-1)).toMatchObject({ id: "NA", cases: 14 });
});

test.each([
  [() => smallRegion({ "places.csv": undefined }), /no places\.csv.*id, population/],
  [
    () => extended("places.csv", "01002,Again,5,1,1,1,1"),
    /places\.csv, row 5: the id "01002" is also on row 3/,
  ],
  [() => edited("places.csv", "35000", "-35000"), /places\.csv, row 3: population is -35000/],
  [
    () => extended("flows.csv", "01001,01009,5"),
    /flows\.csv, row 9: destination "01009" is not in places\.csv.*--outside-flows drop/,
  ],
  [() => edited("cases.csv", "0100", "X"), /cases\.csv, row 2: no row names a place/],
  [
    () => extended("cases.csv", "2120-03-01,01001,1"),
    /cases\.csv runs from 2020-03-01 \(row 2\) to 2120-03-01 \(row 6\)/,
  ],
  [() => smallRegion({ "cordon.toml": "[plan]\nr0 = two" }), /cordon\.toml, line 2/],
  [() => smallRegion({ "cordon.toml": "r0 = 2" }), /r0 is in no table/],
  [
    () => smallRegion({ "activity.csv": lines("date,place,level", "2020-03-01,01001,85") }),
    /activity\.csv, row 2: level is 85/,
  ],
  [
    () =>
      smallRegion({
        "places.csv": SMALL_FILES["places.csv"].replace("Farmland", "Centre"),
        "cases.csv": lines("date,place,cases", "2020-03-01,Centre,1"),
      }),
    /cases\.csv, row 2: place "Centre" could be 01001 or 01003/,
  ],
])("refusal %#: the message names the file and the place in it", (read, message) => {
  expect(read).toThrow(message);
  expect(read).toThrow(expect.objectContaining({ name: "InputError" }));
});

describe("flows", () => {
  test("to unlisted places can be dropped", () => {
    expect(extended("flows.csv", "01001,01009,5", { outsideFlows: "drop" }).flows).toEqual(
      smallRegion().flows,
    );
  });

  test("a repeated pair is summed, with a warning", () => {
    const region = extended("flows.csv", "01001,01002,100");
    expect(checkRegion(region).places[0].outflow).toBe(9000);
    expect(region.warnings).toEqual([expect.stringContaining("summed")]);
  });

  test("non-commuters follow the flows or stay", () => {
    const region = twoPlaces("A,A,10", "A,B,30", "B,B,500");
    expect(shares(region, "follow")).toEqual([0.25, 0.75, 0, 1]);
    expect(shares(region, "local")).toEqual([0.7, 0.3, 0, 1]);
  });

  test("outflow above population warns, and leaves no negative stayer", () => {
    const region = twoPlaces("A,B,120", "B,B,500");
    expect(region.warnings).toEqual([expect.stringMatching(/outnumber residents in A/)]);
    expect(shares(region, "local")).toEqual([0, 1, 0, 1]);
  });

  test("shares become counts", () => {
    const region = twoPlaces("A,A,0.25", "A,B,0.75", "B,B,1");
    expect([...region.flows.values]).toEqual([25, 75, 1000]);
    expect(region.warnings).toEqual([expect.stringContaining("read as shares")]);
  });

  test("with no own-place flows, the rest stay", () => {
    const region = twoPlaces("A,B,30", "B,A,10");
    expect(shares(region, "follow")).toEqual([0.7, 0.3, 0.01, 0.99]);
    expect(region.warnings).toEqual([expect.stringContaining("no flow from a place to itself")]);
  });

  test("a transposed matrix draws a hint", () => {
    expect(edited("flows.csv", "origin,destination", "destination,origin").warnings).toEqual([
      expect.stringContaining("looks transposed"),
    ]);
  });
});

describe("boundaries", () => {
  const square = [
    [0, 0],
    [0.1, 0],
    [0.1, 0.1],
    [0, 0.1],
    [0, 0],
  ];
  const withRing = (ring) =>
    smallRegion({
      "places.csv": lines("id,population", "01001,20000", "01002,35000", "01003,12000"),
      "boundaries.geojson": JSON.stringify({
        features: [{ properties: { GEOID: 1001 }, geometry: { type: "Polygon", coordinates: [ring] } }],
      }),
    });

  test.each([[square], [square.toReversed()]])("give area and position, wound either way", (ring) => {
    const { places, warnings } = withRing(ring);
    // A tenth of a degree on the equator is 11.1195 km.
    expect(places[0].areaKm2).toBeCloseTo(11.1195 ** 2, 2);
    expect(places[0].lat).toBeCloseTo(0.05, 6);
    expect(warnings).toEqual([expect.stringContaining("no polygon for 01002 and 01003")]);
  });

  test("projected coordinates are named and not drawn", () => {
    const { places, warnings } = withRing(square.map(([x, y]) => [530_000 + x, 180_000 + y]));
    expect(places[0].boundary).toBeUndefined();
    expect(warnings).toEqual([expect.stringContaining("projected")]);
  });
});

// Totals from each region's SOURCES.md.
describeWithData("real regions", () => {
  test.each([
    ["nym", 20, "outflow", 8_938_246],
    ["italy", 107, "cases", 2_071_744],
    ["nyc-zip", 177, "inflow", 3_145_599],
    ["us-counties", 3142, "cases", 1_063_110],
  ])("%s has %d places and the published total of %s", (name, count, field, total) => {
    const { places, warnings } = checkRegion(realRegion(name));
    expect(places).toHaveLength(count);
    expect(places.reduce((all, place) => all + place[field], 0)).toBe(total);
    expect(warnings.join()).not.toContain("transposed");
  });
});
