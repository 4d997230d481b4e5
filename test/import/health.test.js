import { describe, expect, test } from "vitest";
import { importFiles, readRegion } from "#src/index.js";
import { lines, SMALL_FILES } from "../support/regions.js";

const PLACES = { "places.csv": SMALL_FILES["places.csv"] };
const HEALTH = {
  ...SMALL_FILES,
  "groups.csv": lines("group,name,place", "town,The town,01001", "town,The town,01002"),
  "deaths.csv": lines("date,place,deaths", "2020-03-01,01001,2", "2020-03-01,01002,3", "2020-03-01,01003,0"),
  "hospital.csv": lines("date,place,admissions,occupied", "2020-03-01,town,7,", "2020-03-01,,9,40"),
  "surveys.csv": lines("date,place,share", "2020-03-02,01001,0.11", "2020-03-02,01002,0.22"),
  "ages.csv": lines("place,age_0_59,age_60_plus", "01001,15000,5000", "01002,30000,5000", "01003,8000,4000"),
  "beds.csv": lines("place,beds", "01001,100", "01003,5"),
};
const run = (files, options, region = PLACES) =>
  importFiles(
    { files: Object.entries(files).map(([name, content]) => ({ name, content })), region },
    options,
  );

describe("publishers' deaths", () => {
  const TOTALS = lines("date,place,cumulative_deaths", "2020-04-13,01001,1", "2020-04-14,01001,4");

  test.each([
    [
      "time_series.csv",
      lines("UID,FIPS,Admin2,Combined_Key,Population,4/13/20,4/14/20", "8,1001.0,A,A,9,1,4"),
      {},
    ],
    [
      "covid_deaths.csv",
      lines("countyFIPS,County Name,State,stateFIPS,4/13/2020,4/14/2020", "1001,A,AL,1,1,4"),
      {},
    ],
    [
      "us-counties.csv",
      lines(
        "date,county,state,fips,cases,deaths",
        "2020-04-13,A,AL,01001,50,1",
        "2020-04-14,A,AL,01001,70,4",
      ),
      { as: "deaths" },
    ],
  ])("%s", async (name, content, options) => {
    const { files } = await run({ [name]: content }, options);
    expect(files).toEqual({ "deaths.csv": TOTALS });
  });

  test("the Protezione Civile's national file is for the whole region", async () => {
    const file = lines(
      "data,stato,terapia_intensiva,totale_ospedalizzati,deceduti",
      "2020-02-24T18:00:00,ITA,26,127,7",
    );
    expect((await run({ file }, { as: "hospital" })).files).toEqual({
      "hospital.csv": lines("date,place,occupied,icu", "2020-02-24,,127,26"),
    });
    expect((await run({ file }, { as: "deaths" })).files["deaths.csv"]).toContain("2020-02-24,,7");
  });

  test("a second row for a day is refused", async () => {
    const file = lines("date,place,deaths", "2020-03-01,01001,2", "2020-03-01,01001,3");
    await expect(run({ file }, {})).rejects.toThrow(/file, row 3: row 2 has this place and date too/);
  });
});

describe("merging and keeping places", () => {
  test("counts add, shares are weighted by people, and a group inside one place stays", async () => {
    const { files } = await run({}, { merge: ["01002=01001"] }, HEALTH);
    expect(files["deaths.csv"]).toBe(lines("date,place,deaths", "2020-03-01,01001,5", "2020-03-01,01003,0"));
    expect(files["surveys.csv"]).toContain("2020-03-02,01001,0.18");
    expect(files["ages.csv"]).toContain("01001,45000,10000");
    expect(files["beds.csv"]).toContain("01001,100");
    const { health } = await readRegion({ ...HEALTH, ...files });
    expect(health.faults).toEqual({});
    expect(health.admissions.series.map(({ values }) => values[0]).sort()).toEqual([7, 9]);
  });

  test("a merge across a group's border drops the group, and says so", async () => {
    const { files, warnings } = await run({}, { merge: ["01003=01002"] }, HEALTH);
    expect(warnings.join()).toMatch(/1 group .*"town"/);
    expect(files["hospital.csv"]).not.toContain("town");
    // Half of the merged place was not surveyed.
    expect(files["surveys.csv"]).not.toMatch(/01002,0/);
  });

  test("a part of the region does not keep the whole region's counts", async () => {
    const { files } = await run({}, { keep: ["01001", "01002"] }, HEALTH);
    expect(files["hospital.csv"]).toBe(lines("date,place,admissions,occupied", "2020-03-01,town,7,"));
  });
});
