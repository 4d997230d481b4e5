import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { dayOf } from "#src/core/days.js";
import { checkRegion, importFiles, readRegion } from "#src/index.js";
import { measureLevels } from "#src/region/health/read-measures.js";
import { importInto, readTowns, TOWNS } from "../support/reading.js";
import { describeWithData, lines, realPath } from "../support/regions.js";

const HEADER = "measure,place,start,end,level";
const rowsOf = ({ files }) => files["measures.csv"].trim().split(/\r?\n/).slice(1);
const levelsOn = ({ health, places }, name, date) => [
  ...measureLevels(
    health.measures.filter(({ measure }) => measure === name),
    places.length,
    dayOf(date),
  ),
];

describe("measures.csv", () => {
  test("has both ends included, the strictest of rows that overlap, and Cordon's names for known measures", async () => {
    const region = await readTowns({
      "measures.csv": lines(
        HEADER,
        "School closure.,,2022-05-02,2022-05-10,0.5",
        "schools,Elm,2022-05-05,,",
        "Tier 4,t3,2022-05-06,,",
      ),
    });
    expect(["01", "02", "10", "11"].map((day) => levelsOn(region, "schools", `2022-05-${day}`))).toEqual([
      [0, 0, 0],
      [0.5, 0.5, 0.5],
      [0.5, 1, 0.5],
      [0, 1, 0],
    ]);
    expect(levelsOn(region, "Tier 4", "2023-01-01")).toEqual([0, 0, 1]);
    expect(checkRegion(region).health).toMatchObject([
      { name: "measures", total: 2, places: 3, from: "2022-05-02" },
    ]);
  });

  test.each([
    ["masks,t1,2022-05-09,2022-05-02,1", /measures.csv, row 2: "masks" ends before it starts/],
    [",t1,2022-05-02,,1", /row 2: the measure is empty/],
    ["masks,t1,2022-05-02,,75", /row 2: level/],
  ])("with %s is not read", async (row, fault) => {
    const { health } = await readTowns({ "measures.csv": lines(HEADER, row) });
    expect(health.faults["measures.csv"]).toMatch(fault);
  });

  test("is averaged by population where places merge, and holds for a part of the region", async () => {
    const before = {
      ...TOWNS,
      "measures.csv": lines(HEADER, "curfew,t2,2022-05-02,2022-05-09,1", "masks,,2022-05-04,,1"),
    };
    expect(rowsOf(await importInto({}, { merge: ["t2=t1"] }, before))).toEqual([
      `curfew,t1,2022-05-02,2022-05-09,${(23 / 64).toFixed(3)}`,
      "masks,,2022-05-04,,1",
    ]);
    expect(rowsOf(await importInto({}, { keep: ["t1", "t3"] }, before))).toEqual(["masks,,2022-05-04,,1"]);
  });
});

describe("Oxford's tracker", () => {
  const SCHOOLS = ["schools,t1,2022-05-03,2022-05-04,0.5", "schools,t1,2022-05-05,2022-05-05,1"];
  const days = (territory) =>
    ["0,", "2,0", ",", "3,1"].map((cells, k) => `Freedonia,${territory},2022050${2 + k},${cells},some note`);
  const long = (territory) =>
    lines("CountryName,RegionName,Date,C1M_School closing,C1M_Flag,C1M_Notes", ...days(territory));
  const wide = (cells) =>
    lines(
      "country_code,country_name,region_name,02May2022,03May2022,04May2022,05May2022",
      `FRE,Freedonia,Oak,${cells}`,
    );

  test("gives the same spans from either layout", async () => {
    expect(rowsOf(await importInto({ "OxCGRT.csv": long("Oak") }))).toEqual(SCHOOLS);
    expect(
      rowsOf(await importInto({ "c1_school_closing.csv": wide("0,2,,3"), "c1_flag.csv": wide(",0,,1") })),
    ).toEqual(SCHOOLS);
  });

  test("gives a lone country's rows to the whole region", async () => {
    expect(rowsOf(await importInto({ "OxCGRT.csv": long("") }))).toEqual(
      SCHOOLS.map((row) => row.replace("t1", "")),
    );
  });

  test("warns of steps without flags, and refuses flags without steps", async () => {
    expect((await importInto({ "c1_school_closing.csv": wide("0,2,,3") })).said).toContain(
      "flags for schools were not given",
    );
    await expect(importInto({ "c1_flag.csv": wide(",0,,1") })).rejects.toThrow("came without their steps");
  });
});

describeWithData("Oxford's real files", () => {
  const read = (...path) => readFileSync(realPath("us-states", ...path));
  const region = () => ({ "places.csv": read("places.csv") });
  const imported = async (pattern) => {
    const names = readdirSync(realPath("us-states", "more", "raw")).filter((name) => pattern.test(name));
    const files = names.map((name) => ({ name, content: read("more", "raw", name) }));
    return readRegion({ ...region(), ...(await importFiles({ files, region: region() })).files });
  };
  const STATES = ["06", "34", "36", "46", "48"];

  test("the time series give the levels that a separate program made of them", async () => {
    const [own, clean] = [
      await imported(/timeseries/),
      await readRegion({ ...region(), "measures.csv": read("more", "measures.csv") }),
    ];
    const inStates = (levels) => levels.filter((_, i) => STATES.includes(own.places[i].id));
    for (const name of ["schools", "workplaces", "stay-at-home"])
      for (const date of ["03-01", "03-13", "03-17", "03-22", "04-15", "05-20", "06-30"].map(
        (day) => `2020-${day}`,
      ))
        expect(inStates(levelsOn(own, name, date)), `${name} ${date}`).toEqual(
          inStates(levelsOn(clean, name, date)),
        );
  });

  test("the file by state and day gives seven measures in five states", async () => {
    expect(checkRegion(await imported(/subnational/)).health).toMatchObject([
      { name: "measures", places: 5, total: 7 },
    ]);
  });
});
