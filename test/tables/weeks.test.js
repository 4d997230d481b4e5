import { expect, test } from "vitest";
import { checkRegion } from "#src/index.js";
import { importInto, readTowns } from "../support/reading.js";
import { lines } from "../support/regions.js";

const weekly = (header, ...weeks) => lines(`${header},place,cases`, ...weeks.map((week) => `${week},t1,21`));

// The CDC's calendar: week 53 of 2014 ended on 3 January 2015, and ISO's 2014 has 52 weeks.
test.each([
  ["MMWR year,MMWR week", ["2015,1", "2015,2"], {}, "2015-01-04", "2015-01-17", false],
  ["year,epiweek", ["2015,1", "2015,2"], {}, "2015-01-04", "2015-01-17", true],
  ["year,week", ["2014,53", "2015,1"], {}, "2014-12-28", "2015-01-10", true],
  ["year,week", ["2015,1", "2015,2"], {}, "2014-12-29", "2015-01-11", false],
  ["year,week", ["2015,1", "2015,2"], { datePeriod: "mmwr-week" }, "2015-01-04", "2015-01-17", false],
  ["year,epiweek", ["2015,1", "2015,2"], { datePeriod: "iso-week" }, "2014-12-29", "2015-01-11", false],
  ["epiweek", ["201453", "201501"], {}, "2014-12-28", "2015-01-10", true],
])("%s %j with %j runs from %s to %s", async (header, weeks, options, from, to, isGuessed) => {
  const { caseDates, warnings } = checkRegion(
    await readTowns({ "cases.csv": weekly(header, ...weeks) }, options),
  );
  expect(caseDates).toEqual({ from, to });
  expect(/MMWR weeks/.test(warnings.join())).toBe(isGuessed);
  expect(warnings.join()).not.toMatch(/did not use/);
});

test("columns that the user names keep their system of weeks", async () => {
  const file = weekly("Season (MMWR),Number", "2015,1", "2015,2");
  const { region } = await importInto(
    { "x.csv": file },
    { columns: ["date=Season (MMWR)+Number"], datePeriod: "week" },
  );
  expect(checkRegion(region).caseDates).toEqual({ from: "2015-01-04", to: "2015-01-17" });
});
