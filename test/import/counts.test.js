// Tables of counts, beds, ages and surveys as offices publish them.
import { describe, expect, test } from "vitest";
import { dayOf } from "#src/core/days.js";
import { fatalityByPlace, warnOfWideBands } from "#src/epidemic/fatality.js";
import { resolveDisease } from "#src/epidemic/given-disease.js";
import { checkRegion, resultTables } from "#src/index.js";
import { regionAsOf } from "#src/region/counts/of-region.js";
import { releaseDays } from "#src/region/counts/releases.js";
import { importInto, mayDates, readTowns, rowsFor, TOWNS } from "../support/reading.js";
import { lines } from "../support/regions.js";

const DATES = mayDates(4);
const totalOf = (region, name) => {
  const { series, health } = checkRegion(region);
  return [...series, ...health].find((one) => one.name === name)?.total;
};

describe("import reads", () => {
  test.each([
    [
      "a wide table with remarks",
      lines(
        "date,Oak,Elm,Yew,remark",
        ...DATES.map((date, k) => `${date},4,2,1,${k > 1 ? `press note ${k}` : ""}`),
      ),
      { as: "cases" },
      "cases",
      28,
    ],
    [
      "a column for each series and place",
      lines("date,cases_Oak,cases_Elm,deaths_Oak,deaths_Elm", ...DATES.map((date) => `${date},50,40,2,1`)),
      { as: "deaths" },
      "deaths",
      12,
    ],
    [
      "running totals of admissions",
      lines("date,place,cumulative_admissions", ...rowsFor(DATES, (day) => 5 * (day + 1))),
      {},
      "admissions",
      60,
    ],
    [
      "beds by hospital",
      lines(
        "place,hospital,owner,beds",
        "t1,St Anne,church,90",
        "t1,General,state,210",
        "t2,Cottage,state,40",
      ),
      { as: "beds" },
      "beds",
      340,
    ],
    [
      "a row for each place and age band",
      lines(
        "place,age_group,population",
        ...["t1", "t2"].flatMap((id) => [`${id},Under 20,5000`, `${id},20 to 79,15000`, `${id},80+,1000`]),
      ),
      { as: "ages" },
      "ages",
      42_000,
    ],
    [
      "a remainder for each county",
      lines(
        "date,place,county,deaths",
        ...rowsFor(DATES, (_, place) => `${place ? "East" : "West"},5`),
        `${DATES[1]},,East,1`,
        `${DATES[1]},,West,1`,
      ),
      { as: "deaths" },
      "deaths",
      60,
    ],
  ])("%s", async (_, text, options, name, total) => {
    const { region } = await importInto({ "x.csv": text }, options);
    expect(totalOf(region, name) - (checkRegion(region).series[0]?.unplaced ?? 0)).toBe(total);
  });

  test("a negative number of beds in use as unknown, as check does", async () => {
    const text = lines(
      "date,place,admissions,occupied",
      ...rowsFor(DATES, (day, place) => `3,${day === 2 && place === 1 ? -1 : 11}`),
    );
    const [imported, own] = [await importInto({ "x.csv": text }), await readTowns({ "hospital.csv": text })];
    for (const region of [imported.region, own]) {
      expect(totalOf(region, "admissions")).toBe(36);
      expect(region.health.occupied.series[1].values[2]).toBeNaN();
    }
    expect([imported.said, checkRegion(own).warnings.join()]).toEqual([
      expect.stringMatching(/negative/),
      expect.stringMatching(/negative/),
    ]);
  });

  test.each(["00", "zz"])(
    "places without their country, whose id is %s, even if it lacks an island",
    async (id) => {
      const text = lines(
        "id,name,population",
        "p1,Oak,500000",
        `${id},Nationwide,900000`,
        "p2,Elm,300000",
        "p3,Yew,100000",
        "p9,Skerry,4000",
      );
      const { region } = await importInto({ "x.csv": text }, {}, {});
      expect(checkRegion(region).region.population).toBe(904_000);
    },
  );

  test("places without the rows that stand for no place", async () => {
    const text = lines("id,name,population", "p1,Oak,500", ",Not stated,", "p2,Elm,300");
    const { region, said } = await importInto({ "x.csv": text }, {}, {});
    expect(region.places).toHaveLength(2);
    expect(said).toContain("1 row");
  });
});

describe("import's summary has the total that check finds", () => {
  test.each([
    [
      "beside a column of totals",
      lines("date,Oak,Elm,Yew,total", ...DATES.map((date) => `${date},4,2,1,7`)),
      "deaths",
      28,
    ],
    [
      "after a revision",
      lines("date,place,cumulative_cases", ...rowsFor(DATES, (day) => [10, 20, 90, 25][day])),
      "cases",
      75,
    ],
  ])("%s", async (_, text, as, amount) => {
    const result = await importInto({ "x.csv": text }, { as });
    expect(result.reports[0].kept).toMatchObject({ places: 3, amount });
    expect(totalOf(result.region, as)).toBe(amount);
  });
});

describe("releases survive import", () => {
  const release = (asOf, count) => rowsFor(DATES, () => `${count},${asOf}`);
  const header = "date,place,deaths,as_of";

  test("from several files, and when places are merged later", async () => {
    const first = await importInto({
      "x.csv": lines(header, ...release("2022-05-06", 1), ...release("2022-05-07", 2)),
      "y.csv": lines(header, ...release("2022-05-08", 3)),
    });
    const merged = await importInto({}, { merge: ["t2=t1"] }, first.after);
    for (const { region } of [first, merged]) {
      expect(releaseDays(region.health.deaths.releases)).toHaveLength(3);
      expect(totalOf(region, "deaths")).toBe(36);
      expect(totalOf(regionAsOf(region, dayOf("2022-05-07")), "deaths")).toBe(24);
    }
  });
});

describe("a region's own health tables", () => {
  test("are read under their usual other headers", async () => {
    const region = await readTowns({
      "beds.csv": lines("place,beds,ICU", "t1,100,7", "t2,50,4"),
      "hospital.csv": lines("date,place,hospitalised,icu_patients", ...rowsFor(DATES, () => "8,2")),
      "surveys.csv": lines("date,place,share,lower_ci,upper_ci", "2022-05-03,,0.1,0.03,0.3"),
    });
    expect(["icuBeds", "occupied", "icu"].map((name) => totalOf(region, name))).toEqual([11, 24, 6]);
    expect(region.health.surveys[0].interval).toEqual([0.03, 0.3]);
  });

  test("draw a warning for a column of counts that is not read", async () => {
    const region = await readTowns({
      "hospital.csv": lines("date,place,admissions,ventilated", ...rowsFor(DATES, (day) => `3,${day}`)),
    });
    expect(checkRegion(region).warnings.join()).toContain("ventilated");
  });

  test("draw a warning where no row has a number of beds", async () => {
    const region = await readTowns({ "beds.csv": lines("place,beds", "t1,", "t2,") });
    expect(checkRegion(region).warnings.join()).toContain("no number of beds in any row");
  });

  test("keep only the total of a survey by age", async () => {
    const rows = ["All ages,0.2", "0-39,0.3", "40-69,0.15", "70+,0.05"].map((rest) => `2022-05-03,,${rest}`);
    const { health } = await readTowns({ "surveys.csv": lines("date,place,age,share", ...rows) });
    expect(health.surveys.map(({ share }) => share)).toEqual([0.2]);
  });

  test("draw one warning for a hidden count", async () => {
    const { warnings } = await readTowns({
      "cases.csv": lines(
        "date,place,cases",
        ...rowsFor(DATES, (day, place) => (day === 1 && place === 2 ? "<5" : 9)),
      ),
    });
    expect(warnings).toHaveLength(1);
  });
});

test("check accounts for every row and column", async () => {
  const text = lines(
    "date,place,deaths,clerk",
    ...rowsFor(DATES, () => "6,Lee"),
    "2022-05-03,Atlantis,9,Lee",
    "2022-05-04,,1,Lee",
  );
  const result = checkRegion(await readTowns({ "deaths.csv": text }));
  const account = result.files.find(({ file }) => file === "deaths.csv");
  expect(account).toMatchObject({ rows: 14, rowsUsed: 12 });
  expect(account.leftOut.map(({ rows, total }) => [rows, total])).toEqual([
    [1, 9],
    [1, 1],
  ]);
  expect(account.columns).toContainEqual({ header: "clerk", usedAs: null });
  expect(result.series).toMatchObject([
    {
      name: "deaths",
      from: DATES[0],
      to: DATES[3],
      total: 73,
      unplaced: 1,
      spans: [{ days: 1, counts: 12 }],
    },
  ]);
  expect(resultTables(result)["check-files.csv"]).toContain("deaths.csv,column,clerk,,,");
  expect(result.files.map(({ file }) => file)).toEqual([...Object.keys(TOWNS), "deaths.csv"]);
});

describe("fatality by age", () => {
  // A population that thins out in a straight line from 55 to 97.
  const peopleAged = (from, to) => {
    let people = 0;
    for (let age = from; age <= Math.min(to, 97); age++)
      people += Math.round(1000 * Math.min(1, (97 - age) / 42));
    return people;
  };
  const inBands = (starts) => {
    const bands = starts.map((from, k) => [from, (starts[k + 1] ?? 200) - 1]);
    const header = bands.map(([from, to]) => `age_${from}_${to > 100 ? "plus" : to}`);
    return readTowns({
      "ages.csv": lines(`place,${header}`, `t1,${bands.map((band) => peopleAged(...band))}`),
    });
  };

  test("is nearly the same from wide bands as from narrow ones, and only the wide draw a warning", async () => {
    const disease = resolveDisease([]);
    const regions = [await inBands([0, 18, 65]), await inBands(Array.from({ length: 19 }, (_, k) => 5 * k))];
    const [wide, narrow] = regions.map((region) => fatalityByPlace(region, disease)[0]);
    expect(wide).toBeWithinShareOf(narrow, 0.15);
    const warnings = [];
    for (const region of regions) warnOfWideBands(region, disease, (message) => warnings.push(message));
    expect(warnings).toEqual([expect.stringContaining("begins at 65")]);
  });
});
