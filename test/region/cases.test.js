import fc from "fast-check";
import { expect, test } from "vitest";
import { dateOf, dayOf } from "#src/core/days.js";
import { ascertainments } from "#src/region/infections.js";
import { lines, smallRegion } from "../support/regions.js";

const FIRST = dayOf("2020-03-01");

/** The first place's daily cases from a series; null leaves out a row. */
function read(column, series, step = 1, otherRows = []) {
  const rows = series.flatMap((value, k) =>
    value === null ? [] : [`${dateOf(FIRST + step * k)},01001,${value}`],
  );
  const { cases, warnings } = smallRegion({
    "cases.csv": lines(`date,place,${column}`, ...rows, ...otherRows),
  });
  return {
    daily: cases.rows.map((row) => row[0]),
    firstDate: dateOf(cases.firstDay),
    warnings: warnings.join("\n"),
  };
}

test.each([
  ["cumulative_cases", [32, 31, 35], [31, 0, 4], /Earlier days were lowered/],
  ["cases", [5, 3, -4, 2], [4, 0, 0, 2], /1 time, by 4 cases/],
  ["cases", [2, -5, 4], [0, 0, 1], /lowered/],
  ["cumulative_cases", [10, 0, 0, 16, 17], [10, 2, 2, 2, 1], /drops to 0 in Centre/],
  ["cumulative_cases", [10, 12, 0], [10, 2, 0], /drops to 0 in Centre/],
  ["cumulative_cases", [10, null, 16], [10, 3, 3], /2020-03-02.*interpolated/],
  ["cases", [10, null, 6], [10, 0, 6], /2020-03-02.*no cases/],
  ["cases", [1, 3, 3, 8, 20], [1, 3, 3, 8, 20], /looks cumulative/],
])("%s %j becomes %j, with a warning", (column, series, daily, warning) => {
  const result = read(column, series);
  expect(result.daily).toEqual(daily);
  expect(result.warnings).toMatch(warning);
});

test("one place's absent daily row is zero, without a warning", () => {
  expect(read("cases", [4, null, 2], 1, ["2020-03-02,01002,1"])).toMatchObject({
    daily: [4, 0, 2],
    warnings: "",
  });
});

test("weekly counts are spread over the week that they close", () => {
  const { daily, firstDate, warnings } = read("cases", [14, 7], 7);
  expect(daily).toEqual([2, 2, 2, 2, 2, 2, 2, 1, 1, 1, 1, 1, 1, 1]);
  expect(firstDate).toBe("2020-02-24");
  expect(warnings).toContain("7 days apart");
});

test("two different totals for one place and date are refused", () => {
  expect(() => read("cumulative_cases", [5, 6], 1, ["2020-03-02,01001,9"])).toThrow(
    /row 4: row 3 has this place and date too, with another value/,
  );
});

test("repairs leave no negative count, keep the final total, and agree between the two forms", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1, maxLength: 30 }), (totals) => {
      const { daily } = read("cumulative_cases", totals);
      expect(Math.min(...daily)).toBeGreaterThanOrEqual(0);
      expect(daily.reduce((a, b) => a + b)).toBe(totals.at(-1));
      expect(
        read(
          "cases",
          totals.map((total, k) => total - (totals[k - 1] ?? 0)),
        ).daily,
      ).toEqual(daily);
    }),
  );
});

test("an ascertainment that infects more than everyone names the place and the least that fits", () => {
  const region = smallRegion();
  expect(() => ascertainments(region, 0.001, Infinity)).toThrow(
    /Centre has 51 cases.*--ascertainment to at least 0\.0025[56]/,
  );
  expect([...ascertainments(region, 0.00256, Infinity)]).toEqual([0.00256, 0.00256, 0.00256]);
});
