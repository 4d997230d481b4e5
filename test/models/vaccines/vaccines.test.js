import { expect, test } from "vitest";
import { allocateVaccines, readPolicy, renderReport, resultTables } from "#built/index.js";
import { sum } from "#built/numerics/vectors.js";
import { city, remembering } from "../../claims/support.js";
import { lines, nonFinite } from "../../support/regions.js";

const context = remembering();
const QUICK = { start: "2030-02-10", weeks: 6, draws: 8 };
const regionWith = (files) => city({ files: { "cordon.toml": "[fit]\nbacktests = 0", ...files } });
const allocate = (files, options) => allocateVaccines(regionWith(files), { ...QUICK, ...options }, context);

test("the best allocation beats every rule, a floor costs lives, and the report has a map", async () => {
  const result = await allocate({}, { dosesPerWeek: 4000 });
  const { none, best, floor, ...rules } = result.allocations;
  for (const { deaths } of Object.values(rules)) {
    expect(deaths).toBeGreaterThan(best.deaths);
    expect(deaths).toBeLessThan(none.deaths);
  }
  expect(floor.deaths).toBeGreaterThanOrEqual(best.deaths);
  expect(floor.deaths).toBeLessThan(rules.population.deaths);
  expect(sum(result.places.map((place) => place.deathsPrevented))).toBeCloseTo(
    rules.population.excess.estimate,
    6,
  );
  expect(nonFinite(result)).toEqual([]);
  const page = renderReport(regionWith({}), result);
  expect(page).toContain('class="map');
  expect(page).not.toMatch(/NaN|undefined|Infinity/);
  expect(resultTables(result)["vaccines-doses.csv"].trim().split("\n")).toHaveLength(1 + 3 * 6);
});

test("a difference of one death, or of less, is put in words that fit it", async () => {
  const result = await allocate({}, { dosesPerWeek: 4000 });
  const pageWithFloorCosting = (deaths) => {
    result.allocations.floor.excess.estimate = deaths;
    return renderReport(regionWith({}), result);
  };
  expect(pageWithFloorCosting(0.2)).toContain("as good as the best, to within one death");
  expect(pageWithFloorCosting(1.2)).toContain("1 more person dies than");
  expect(pageWithFloorCosting(2.2)).toContain("2 more people die than");
});

test("with no dose, every allocation is the one with no vaccine", async () => {
  const { allocations } = await allocate({}, { dosesPerWeek: 0 });
  for (const { deaths } of Object.values(allocations)) expect(deaths).toBe(allocations.none.deaths);
});

test("doses.csv sets each week's supply, and what it leaves out is named", async () => {
  const doses = lines("date,doses", "2030-02-01,7", "2030-02-10,100", "2030-02-16,50", "2030-02-24,300");
  const { supply, warnings, inputs } = await allocate({ "doses.csv": doses });
  expect(supply).toEqual([150, 0, 300, 0, 0, 0]);
  expect(warnings.join()).toMatch(/doses\.csv: left out 7 doses/);
  expect(Object.keys(inputs)).toContain("doses.csv");
  await expect(allocate({ "doses.csv": lines("date,doses", "2030-02-10,many") })).rejects.toThrow(
    /doses\.csv.*row 2/s,
  );
});

test("a restriction lowers the deaths", async () => {
  const rules = readPolicy(regionWith({}), lines("from_day,to_day,origin,destination,level", "0,42,,,0.3"));
  const [open, restricted] = await Promise.all([allocate({}), allocate({}, { rules })]);
  expect(restricted.allocations.none.deaths).toBeLessThan(0.9 * open.allocations.none.deaths);
});

test("doses that no place can give are reported, and an efficacy that cannot be is refused", async () => {
  expect((await allocate({}, { dosesPerWeek: 1e7 })).warnings.join()).toMatch(/cannot be given/);
  await expect(allocate({}, { deathEfficacy: 0.5 })).rejects.toThrow(/below --infection-efficacy/);
});
