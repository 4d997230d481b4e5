import { describe, expect, test } from "vitest";
import { fatalityByPlace } from "#src/epidemic/fatality.js";
import { resolveDisease } from "#src/epidemic/given-disease.js";
import { checkRegion, fitEpidemic, planClosures } from "#src/index.js";
import { lines, smallRegion } from "../support/regions.js";

const GROUPS = { "groups.csv": lines("group,name,place", "town,The town,01001", "town,The town,01002") };
const AGES = {
  "ages.csv": lines(
    "place,age_0_19,age_20_29,age_30_54,age_55_64,65+",
    "01001,0,0,0,20000,0",
    "01002,0,35000,0,0,0",
  ),
};

test("a row is for a place, a group or the whole region, and an empty cell is not zero", () => {
  const { health } = smallRegion({
    ...GROUPS,
    "hospital.csv": lines(
      "date,place,admissions,occupied",
      "2020-03-01,01003,1,4",
      "2020-03-01,town,7,",
      "2020-03-01,,9,40",
    ),
  });
  const byPlaces = ({ series }) =>
    Object.fromEntries(series.map(({ area, values }) => [area.places, values[0]]));
  expect(byPlaces(health.admissions)).toEqual({ 2: 1, "0,1": 7, "0,1,2": 9 });
  expect(byPlaces(health.occupied)["0,1"] ?? Number.NaN).toBeNaN();
  expect(health.icu).toBeUndefined();
});

test("a group spelled in two cases is one, a row with no value is none, and an exponent settles the decimal mark", () => {
  const { health } = smallRegion({
    "groups.csv": lines("group,place", "town,01001", "TOWN,01002"),
    "beds.csv": lines("place,beds", ",", "town,1.250E+03"),
  });
  expect(health.beds).toEqual([{ area: { id: "town", name: "town", places: [0, 1] }, beds: 1250 }]);
});

test("fatality follows each place's ages, and a given one sets the mean", () => {
  const region = smallRegion(AGES);
  const usual = fatalityByPlace(region, resolveDisease([]));
  // Levin and others (2020): log10 of the percentage is −3.27 + 0.0524 · age.
  expect(usual[0]).toBeWithinShareOf(10 ** (-3.27 + 0.0524 * 60) / 100, 0.01);
  expect(usual[1]).toBeWithinShareOf(10 ** (-3.27 + 0.0524 * 25) / 100, 0.01);
  expect(usual[2]).toBeWithinShareOf((20 * usual[0] + 35 * usual[1]) / 55, 1e-9);
  const disease = resolveDisease([]);
  const given = fatalityByPlace(region, {
    values: { ...disease.values, fatality: 0.01 },
    given: ["fatality"],
  });
  expect((20 * given[0] + 35 * given[1]) / 55).toBeWithinShareOf(0.01, 1e-9);
});

describe.each([
  ["deaths.csv", lines("date,place,deaths", "2020-03-01,01001,few"), /deaths.csv, row 2.*few/],
  ["deaths.csv", lines("my,own", "notes,here"), /deaths.csv.*date/],
  ["hospital.csv", lines("date,place,occupied", "2020-03-01,01001,-4"), /hospital.csv, row 2/],
  ["surveys.csv", lines("date,place,share", "2020-03-01,01001,13"), /surveys.csv, row 2/],
  ["surveys.csv", lines("date,place,share,low,high", "2020-03-01,01001,0.1,0.2,0.3"), /row 2: low and high/],
  ["ages.csv", lines("place,age_0_9,age_20_plus", "01001,1,2"), /"age_20_plus" does not begin right after/],
  ["ages.csv", lines("place,age_0_19,age_20_59", "01001,1,2"), /Add a band such as age_60_plus/],
  ["groups.csv", lines("group,place", "01001,01002"), /groups.csv, row 2/],
])("a faulty %s", (file, content, message) => {
  const region = smallRegion({ [file]: content });

  test("stops the fit, and is a warning of the check", async () => {
    await expect(fitEpidemic(region)).rejects.toThrow(message);
    expect(checkRegion(region).warnings.join()).toMatch(message);
  });
});

test("a model that does not read a faulty table gives what it gave without it", async () => {
  const [without, beside] = await Promise.all(
    [{}, { "deaths.csv": "my,own\nnotes,here\n" }].map((files) => planClosures(smallRegion(files))),
  );
  expect({ ...beside, seconds: 0 }).toEqual({ ...without, seconds: 0 });
});
