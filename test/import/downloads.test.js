import { chmodSync, cpSync, readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readFolder } from "#built/cli/load-region.js";
import { checkRegion, InputError, importFiles, readRegion } from "#built/index.js";
import { cordon, scratch } from "../support/command.js";
import { sampleOf } from "../support/long.js";
import { describeWithData, realPath, realRegion } from "../support/regions.js";

const raw = (region, ...names) =>
  names.map((name) => ({ name, content: readFileSync(realPath(region, "raw", name)) }));
const clean = (region, file) => readFileSync(realPath(region, file), "utf8");
const rowsOf = (text) => text.trim().split(/\r?\n/).sort();
const into = (region, name, options) =>
  importFiles({ files: raw(region, name), region: { "places.csv": clean(region, "places.csv") } }, options);

/** The people, cases or deaths, else the rows, in each file for its region's places, from a separate Python program. Of running totals it takes the last. The rest must be refused. */
const KEPT = {
  "england-wales/LocalAuthorityDistricts2011.csv": 322,
  "england-wales/lad_december_2019_boundaries_bfc.csv": 333,
  "england-wales/nomis_wu01ew.csv": 20683717,
  "england-wales/phw_tests_by_specimen_date.csv": 91040,
  "italy/dpc-covid19-ita-andamento-nazionale.csv": 74159,
  "italy/dpc-covid19-ita-province_2020-06-30.csv": 235839,
  "italy/limits_IT_provinces.topo.json": 107,
  "london/coronavirus-cases_latest.csv": 27121,
  "london/covid-19-cases-uk_2020-06-30.csv": 27652,
  "london/deaths-within-28-days.csv": 6094,
  "london/google_activity_by_London_Borough.csv": 3552,
  "london/lad_december_2019_boundaries_bfc.csv": 32,
  "london/nomis_wu01ew.csv": 2926149,
  "london/ons_mye5_mid2019.csv": 8952268,
  "nyc-zip/zip2zip.csv": 1513177,
  "nym/DL-us-m50_index.csv": 7920,
  "nym/Global_Mobility_Report.csv": 2520,
  "nym/co-est2019-alldata.csv": 19467622,
  "nym/commute_data_2011-2015_doubled.csv": 17876492,
  "nym/covid_confirmed_usafacts.csv": 65201,
  "nym/deaths-by-date-of-report.csv": 43652,
  "nym/time_series_covid19_confirmed_US.csv": 547150,
  "nym/time_series_covid19_confirmed_US_2020-04.csv": 316583,
  "nym/us-counties.csv": 138783,
  "seoul/district-case-trend.csv": 16862,
};

describeWithData("real downloads", () => {
  test("London's cases and flows, rebuilt, equal the clean ones", async () => {
    const files = raw(
      "london",
      "ons_mye5_mid2019.csv",
      "lad_december_2019_boundaries_bfc.csv",
      "nomis_wu01ew.csv",
      "coronavirus-cases_latest.csv",
    );
    const built = await importFiles(
      { files },
      { merge: ["E09000001=E09000033"], from: "2020-02-01", to: "2020-06-04" },
    );
    for (const file of ["cases.csv", "flows.csv"])
      expect(rowsOf(built.files[file])).toEqual(rowsOf(clean("london", file)));
    for (const [i, place] of (await readRegion(built.files)).places.entries()) {
      expect(place.population).toBe(realRegion("london").places[i].population);
      expect(place.areaKm2).toBeWithin(0.006, realRegion("london").places[i].areaKm2);
    }
  });

  test("New York's cases, flows and activity, rebuilt, equal the clean ones", async () => {
    const keep = realRegion("nym").places.map(({ id }) => id);
    const files = raw(
      "nym",
      "co-est2019-alldata.csv",
      "time_series_covid19_confirmed_US.csv",
      "commute_data_2011-2015_doubled.csv",
    );
    const built = await importFiles({ files }, { keep, from: "2020-03-01", to: "2020-08-31", scale: 0.5 });
    for (const file of ["cases.csv", "flows.csv"])
      expect(rowsOf(built.files[file])).toEqual(rowsOf(clean("nym", file)));
    const { files: extra } = await importFiles({
      files: raw("nym", "Global_Mobility_Report.csv"),
      region: built.files,
    });
    const { firstDay, rows } = realRegion("nym").activity;
    expect((await readRegion({ ...built.files, ...extra })).activity).toMatchObject({ firstDay, rows });
  });

  test("every file is read right, or refused with its name and the fix", async () => {
    const outcomes = {};
    for (const region of ["england-wales", "italy", "london", "nyc-zip", "nym", "seoul"]) {
      for (const name of readdirSync(realPath(region, "raw"))) {
        try {
          const [{ kept }] = (await into(region, name)).reports;
          outcomes[`${region}/${name}`] = kept.amount ?? kept.rows;
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          expect(error.message).toContain(name);
          expect(error.message).toMatch(/--(columns|level)/);
        }
      }
    }
    expect(outcomes).toEqual(KEPT);
  });

  test.each([
    ["us-counties.csv", /five boroughs as one place, "New York City"/],
    ["time_series_covid19_confirmed_US_2020-04.csv", /not one case in Bronx.*such as New York/],
    ["commute_data_2011-2015_doubled.csv", /every count is even/],
  ])("%s draws a warning", async (name, warning) =>
    expect((await into("nym", name)).warnings.join()).toMatch(warning),
  );

  test("with the boroughs merged, the New York Times' city row counts", async () => {
    const merge = ["36005", "36047", "36061", "36081", "36085"].map((id) => `${id}=New York City`);
    const { files } = await importFiles(
      { files: raw("nym", "us-counties.csv"), region: readFolder(realPath("nym")) },
      { merge },
    );
    const [, published] = /2020-04-14,New York City,New York,,(\d+)/.exec(
      clean("nym", "raw/us-counties.csv"),
    );
    expect(checkRegion(await readRegion(files)).places.at(-1)).toMatchObject({
      id: "New York City",
      cases: Number(published),
    });
  });

  test("ZIP codes merge into boroughs, with totals conserved", async () => {
    const [crosswalk] = raw("nyc-zip", "data-by-modzcta.csv");
    const { files } = await importFiles(
      { region: readFolder(realPath("nyc-zip")), crosswalk },
      { crosswalkColumns: ["MODIFIED_ZCTA", "BOROUGH_GROUP"] },
    );
    const [zips, boroughs] = [realRegion("nyc-zip"), await readRegion(files)].map(
      (region) => checkRegion(region).places,
    );
    expect(boroughs.map(({ id }) => id)).toEqual([
      "Bronx",
      "Brooklyn",
      "Manhattan",
      "Queens",
      "Staten Island",
    ]);
    const total = (places, field) => places.reduce((all, place) => all + place[field], 0);
    for (const field of ["population", "outflow", "cases"])
      expect(total(boroughs, field)).toBeWithinShareOf(total(zips, field), 1e-9);
  });

  test("a real LODES file and a real workbook", async () => {
    const { files } = await importFiles(
      { files: raw("nyc-zip", "nj_od_aux_JT00_2019.csv") },
      { level: "county" },
    );
    const jobs = rowsOf(clean("nyc-zip", "raw/nj_od_aux_JT00_2019.csv")).reduce(
      (all, row) => all + (Number(row.split(",")[2]) || 0),
      0,
    );
    expect(files["flows.csv"]).toBe(`origin,destination,commuters\n36085,34017,${jobs}\n`);
    const named = await into("seoul", "mobility-district-codes.xlsx", {
      as: "places",
      columns: ["id=시군구"],
    });
    expect(named.reports[0].kept.places).toBe(25);
  });
});

describeWithData("the tutorial", () => {
  test("runs as written, and its figures are the ones printed", () => {
    const text = readFileSync("docs/tutorial.md", "utf8");
    const cwd = scratch();
    cpSync(realPath("london", "raw"), cwd, { recursive: true });
    chmodSync(cwd, 0o700);
    // The last two commands are plans.
    const { size } = sampleOf({ quick: 3, whole: 5 });
    const commands = [...text.matchAll(/^cordon (.*)$/gm)];
    expect(commands).toHaveLength(5);
    const runs = commands.slice(0, size).map(([, line]) => cordon(line.replaceAll('"', "").split(" "), cwd));
    expect(runs.map(({ status }) => status)).toEqual(runs.map(() => 0));
    for (const [figure] of text.matchAll(/\d+(,\d{3})+/g)) expect(runs[0].stdout).toContain(figure);
  });
});
