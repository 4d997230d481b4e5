import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { sum } from "#src/numerics/vectors.js";
import { casesOf, firstDate, importInto, mayDates, rowsFor, totalCases } from "../support/reading.js";
import { lines } from "../support/regions.js";

describe("a file whose columns are named is a plain table", () => {
  test.each([
    ["activity", "date,area_name,index", ["level=index"], "0.7", "2022-05-02,t1,0.7"],
    ["cases", "when,where,n", ["date=when", "place=where", "cases=n"], "3", "2022-05-02,t1,3"],
  ])("of %s", async (as, header, columns, value, row) => {
    const { reports, files } = await importInto(
      { "x.csv": lines(header, ...rowsFor(mayDates(2), () => value)) },
      { as, columns },
    );
    expect([reports[0].layout, files[`${as}.csv`]]).toEqual([
      "a plain table",
      expect.stringContaining(`${row}\n`),
    ]);
  });

  test("of flows, whose codes --level still cuts", async () => {
    const files = {
      "x.csv": lines("a,b,n", "010010201001000,010030202001001,3", "010010201001001,010030202001001,4"),
    };
    const columns = ["origin=a", "destination=b", "commuters=n"];
    const { reports, region } = await importInto(
      files,
      { columns, level: "county" },
      { "places.csv": lines("id,population", "01001,90", "01003,70") },
    );
    expect([reports[0].layout, sum(region.flows.values)]).toEqual(["a plain table", 7]);
  });
});

describe("dates", () => {
  const spanOf = async (header, dates, options) => {
    const { region } = await importInto(
      { "x.csv": lines(`${header},place,cases`, ...rowsFor(dates, () => 7)) },
      options,
    );
    return [firstDate(region), region.cases.rows.length, Math.round(totalCases(region))];
  };

  test.each([
    ["Jahr,KW", ["2020,53", "2021,1"], { columns: ["date=Jahr+KW"] }, ["2020-12-28", 14, 42]],
    ["year,week", ["2022,18", "2022,19"], { columns: ["date=week"] }, ["2022-05-02", 14, 42]],
    ["d,m,y", ["30,4,2022", "1,5,2022"], { columns: ["date=y+m+d"] }, ["2022-04-30", 2, 42]],
    [
      "week_commencing",
      ["2022-05-02", "2022-05-09"],
      { columns: ["date=week_commencing"] },
      ["2022-05-02", 14, 42],
    ],
    ["date", ["2022-05-02", "2022-05-09"], { dateMarks: "start" }, ["2022-05-02", 14, 42]],
    ["date", ["2022-05-02", "2022-05-09"], {}, ["2022-04-26", 14, 42]],
  ])("under %s as %j", async (header, dates, options, span) => {
    expect(await spanOf(header, dates, options)).toEqual(span);
  });

  test("a row with no date and the notes below are left out, with their cases named", async () => {
    const { region, said } = await importInto({
      "x.csv": lines(
        "date,place,cases",
        ...rowsFor(mayDates(2), () => 4),
        "unknown,t1,9",
        "Counts are provisional, and may change.",
      ),
    });
    expect([totalCases(region), said]).toEqual([
      24,
      expect.stringContaining("1 row with 9 cases and no date"),
    ]);
  });

  test("GeoDS files head the date in two ways", async () => {
    const day = (header, date) =>
      lines(`geoid_o,geoid_d,${header},visitor_flows,pop_flows`, `t1,t2,${date},1,15`);
    const { region } = await importInto({
      "a.csv": day("date", "2019-06-01"),
      "b.csv": day("date_range", "2019-06-02"),
    });
    expect(region.mobility.days).toHaveLength(2);
  });
});

describe("JSON", () => {
  const records = [
    { date: "2022-05-02", place: "t1", cases: 3 },
    { date: "2022-05-03", place: "t2", cases: 8 },
  ];
  test.each([
    ["records", JSON.stringify(records)],
    ["records under a key", JSON.stringify({ length: 2, data: records })],
    ["a record a line", records.map((record) => JSON.stringify(record)).join("\n")],
    ["features with no shapes", JSON.stringify({ features: records.map((attributes) => ({ attributes })) })],
  ])("%s", async (_, text) => {
    expect(totalCases((await importInto({ "x.json": text })).region)).toBe(11);
  });
});

describe("line lists", () => {
  const PEOPLE = [
    "1,2022-05-02,t1,34",
    "2,2022-05-02,Oak,61",
    "3,2022-05-09,t1,8",
    "3,2022-05-09,t1,8",
    "4,2022-05-17,t2,40",
  ];
  const options = { as: "cases", columns: ["date=onset", "place=town"] };

  test("each person counts once, and a day with no row has no case", async () => {
    const { region, reports } = await importInto({ "x.csv": lines("id,onset,town,age", ...PEOPLE) }, options);
    expect(casesOf(region, 0)).toEqual([2, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0]);
    expect(reports[0]).toMatchObject({ layout: "a line list", kept: { rows: 4, amount: 4 } });
  });

  test("a table of counts under an unknown header does not pass for one", async () => {
    const files = { "x.csv": lines("id,onset,town,AnzahlFall", ...PEOPLE) };
    await expect(importInto(files, options)).rejects.toThrow(/"cases=AnzahlFall".*--line-list/);
    expect(totalCases((await importInto(files, { ...options, lineList: true })).region)).toBe(4);
  });

  test("of deaths", async () => {
    const { files } = await importInto(
      { "x.csv": lines("id,onset,town,age", ...PEOPLE) },
      { ...options, as: "deaths" },
    );
    expect(files["deaths.csv"]).toMatch(/2022-05-02,t1,2\n(.*\n)*2022-05-03,t1,0\n/);
  });
});

test("a zip of several tables imports each", async () => {
  const encoded = (...rows) => new TextEncoder().encode(lines(...rows));
  const { reports } = await importInto({
    "all.zip": zipSync({
      "data/a.csv": encoded("date,place,cases", "2022-05-02,t1,3"),
      "data/b.csv": encoded("date,place,deaths", "2022-05-02,t1,1"),
      "README.txt": encoded("Notes"),
    }),
  });
  expect(reports.map(({ into }) => into)).toEqual(["cases.csv", "deaths.csv"]);
});

describe("Google's areas", () => {
  const google = (...areas) => ({
    "g.csv": lines(
      "country_region_code,sub_region_1,sub_region_2,census_fips_code,date,workplaces_percent_change_from_baseline",
      ...areas.map(([area, change]) => `${area},2022-05-02,${change}`),
    ),
  });
  const levels = ({ region }) => [...region.activity.rows[0]];

  test("the country and the tier that hold most places are taken, and the summary names the matches", async () => {
    const result = await importInto(
      google(
        ["BE,Oak,,", -1],
        ["FR,Oak,,", -2],
        ["FR,Oak,Oak,", -30],
        ["FR,Oak,Elm,", -40],
        ["FR,Ivy,Elm,", -3],
        ["FR,Oak,Yew,", -50],
      ),
    );
    expect(levels(result)).toEqual([0.7, 0.6, 0.5]);
    expect(result.reports[0].matched).toContain('Elm as "Elm, Oak, FR"');
  });

  test("a tie between countries is refused", async () => {
    const files = google(["BE,Oak,,", -10], ["NL,Oak,,", -20]);
    await expect(importInto(files)).rejects.toThrow(/--where country_region_code/);
    expect(levels(await importInto(files, { where: ["country_region_code=NL"] }))[0]).toBe(0.8);
  });

  test("a US code is not given to a district of another name", async () => {
    const files = google(["US,Arizona,Apache County,04001", -20]);
    const named = (name) => ({ "places.csv": lines("id,name,population", `04001,${name},900`) });
    await expect(importInto(files, {}, named("Abla"))).rejects.toThrow(/Apache County.*Abla/);
    expect(levels(await importInto(files, {}, named("Apache AZ")))).toEqual([0.8]);
  });
});
