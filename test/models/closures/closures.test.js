import { describe, expect, test } from "vitest";
import { exampleCity, planClosures, readLevels, renderReport, resultTables } from "#src/index.js";
import { drawRates } from "#src/models/closures/draws.js";
import { centralInterval, quantile } from "#src/numerics/vectors.js";
import { parseRegion } from "#src/region/parse-region.js";
import { awkwardRegion, lines, nonFinite, smallRegion } from "../../support/regions.js";

const city = exampleCity();
const STRENGTH = (1.12 * (0.14 + 0.55 * 0.86)) / 0.29;

/** Two places with no link. Each one's R is its level times its share of the day out times βm/γ. */
const islands = (columns = "", a = "", b = "") =>
  parseRegion({
    "places.csv": lines(`id,population,jobs,home_hours${columns}`, `A,1000,300,0${a}`, `B,4000,100,12${b}`),
    "flows.csv": lines("origin,destination,commuters", "A,A,300", "B,B,100"),
    "cases.csv": lines(
      "date,place,cases",
      "2020-03-01,A,100",
      "2020-03-04,A,20",
      "2020-03-04,B,5",
      "2020-03-07,A,80",
      "2020-03-07,B,3",
    ),
  });

test("two islands have the levels worked out by hand", async () => {
  const contain = await planClosures(islands(), { goal: "contain" });
  expect(contain.levels[0].level).toBeCloseTo(1 / STRENGTH, 6);
  expect(contain.levels[1].level).toBeCloseTo(2 / STRENGTH, 6);
  expect(contain.uniformLevel).toBeCloseTo(1 / STRENGTH, 12);
  const decline = await planClosures(islands());
  expect(decline.options).toMatchObject({ goal: "decline", date: "2020-03-04" });
  expect(decline.levels[0].level).toBeCloseTo(1 / (0.8 * STRENGTH), 9);
  // Letting A's infections exceed its recoveries by a share raises its level by that share, on 3/4 of the jobs.
  expect(decline.binding[0]).toMatchObject({
    id: "A",
    infectious: 20,
    price: expect.closeTo(0.75 / (0.8 * STRENGTH), 9),
  });
  expect(decline.levels[0]).toMatchObject({ limitedBy: "A", costPerJob: expect.closeTo(1, 9) });
});

describe("limits on the planner", () => {
  test("a fixed place keeps its level and leaves the sums, by column or by flag", async () => {
    const byColumn = await planClosures(islands(",fixed_activity", ",0.3", ","), { goal: "contain" });
    const byFlag = await planClosures(islands(), { goal: "contain", outside: ["A"], outsideLevel: 0.3 });
    expect(byFlag.levels).toEqual(byColumn.levels);
    expect(byColumn.levels[0]).toMatchObject({ level: 0.3, outside: true });
    expect(byColumn.efficiency).toBeCloseTo(2 / STRENGTH, 6);
    expect(byColumn.outsideCurve.highestLevel).toBeCloseTo(1 / STRENGTH, 10);
  });

  test.each(["contain", "decline", "decline-total"])(
    "%s: an infeasible problem names the place, and the level that mends it",
    async (goal) => {
      const options = { goal, outside: ["A01", "A02", "A16"], r0: 8, nonCommuters: "follow" };
      const { status, infeasibility, upperBound } = await planClosures(city, options);
      expect({ status, upperBound }).toEqual({ status: "infeasible", upperBound: null });
      expect(infeasibility.places).toContain("A01");
      expect(options.outside).toEqual(expect.arrayContaining(infeasibility.places));
      const at = async (factor) =>
        (await planClosures(city, { ...options, outsideLevel: factor * infeasibility.highestOutsideLevel }))
          .status;
      expect([await at(0.999), await at(1.001)]).toEqual(["optimal", "infeasible"]);
    },
  );

  test("efficiency falls as the outside opens, and targeting gains at every level", async () => {
    const { outsideCurve } = await planClosures(city, {
      goal: "contain",
      outside: ["A10", "A11"],
      outsideLevel: 0.2,
    });
    expect(outsideCurve.points.length).toBeGreaterThan(3);
    outsideCurve.points.forEach(({ efficiency, uniformEfficiency }, k, points) => {
      expect(efficiency).toBeGreaterThan(uniformEfficiency + 1e-3);
      expect(efficiency).toBeLessThan(points[k - 1]?.efficiency ?? 1);
    });
  });

  test("a floor binds, is exactly attainable at the uniform level, and is infeasible above it", async () => {
    const at = (floor) => planClosures(city, { goal: "contain", r0: 2.5, floor });
    const [free, floored, tight, over] = await Promise.all([0, 0.39, 0.4, 0.41].map(at));
    expect(Math.min(...floored.levels.map(({ level }) => level))).toBe(0.39);
    expect(floored.efficiency).toBeLessThan(free.efficiency);
    expect(tight).toMatchObject({ status: "optimal", efficiency: expect.closeTo(0.4, 9) });
    expect(over.infeasibility.highestFloor).toBeCloseTo(0.4, 9);
  });

  test("tiers respect floors, hold through the schedule, and may be infeasible", async () => {
    const tiers = [0, 0.25, 0.5, 1];
    const { levels, schedule } = await planClosures(city, {
      goal: "contain",
      floor: 0.1,
      tiers,
      resolveEvery: 28,
    });
    const used = new Set([
      ...levels.map(({ level }) => level),
      ...schedule.periods.flatMap((period) => period.levels),
    ]);
    expect([0.25, 0.5, 1]).toEqual(expect.arrayContaining([...used]));
    expect((await planClosures(city, { goal: "contain", tiers: [0.5, 1] })).status).toBe("infeasible");
    await expect(planClosures(city, { floor: 0.6, tiers: [0, 0.5] })).rejects.toThrow(/below the floor/);
  });
});

describe("simulation", () => {
  const alone = parseRegion({
    "places.csv": lines("id,population", "A,1000000"),
    "flows.csv": lines("origin,destination,commuters", "A,A,9"),
  });

  test("one place reaches the final size of Kermack and McKendrick", async () => {
    const { courses } = await planClosures(alone, { r0: 2, days: 500, initialShare: 0.01 });
    const left = 0.99 - courses.open.newInfections[500] / 1e6;
    expect(Math.log(0.99 / left)).toBeCloseTo(2 * (1 - left), 6);
  });

  test("with everything closed, the infectious recover exponentially", async () => {
    const { courses } = await planClosures(alone, { levels: [{ id: "A", level: 0 }], days: 20 });
    expect(courses.evaluated.infected[20]).toBeWithinShareOf(100 * Math.exp(-0.29 * 20), 1e-5);
  });

  test("infections rise when open and fall under the schedule, which begins with the plan", async () => {
    const { courses, schedule, levels } = await planClosures(city, { days: 30 });
    expect(courses.open.infected[5]).toBeGreaterThan(2 * courses.open.infected[0]);
    expect(schedule.course.infected[30]).toBeLessThan(schedule.course.infected[0]);
    expect(schedule.periods.map(({ toDay }) => toDay)).toEqual([7, 14, 21, 28, 30]);
    expect(schedule.periods[0].levels).toEqual(levels.map(({ level }) => level));
    expect(schedule.periods[4].efficiency).toBeGreaterThan(schedule.periods[0].efficiency);
  });
});

describe("draws", () => {
  const centre = {
    contactRate: 1.12,
    onsetRate: 0.27,
    recoveryRate: 0.29,
    clinicalShare: 0.14,
    subclinicalDiscount: 0.55,
  };

  test("have the published median and ratio of interval ends", () => {
    const sample = Float64Array.from(drawRates(centre, 10_000, 1), (draw) => draw.subclinicalDiscount).sort();
    expect(quantile(sample, 0.5)).toBeWithinShareOf(0.55, 0.005);
    expect(quantile(sample, 0.975) / quantile(sample, 0.025)).toBeWithinShareOf(0.62 / 0.46, 0.02);
  });

  test("give the band that solving every draw gives", async () => {
    const { uncertainty } = await planClosures(islands(), { goal: "contain", draws: 41, seed: 3 });
    const each = await Promise.all(
      drawRates(centre, 41, 3).map((disease) => planClosures(islands(), { goal: "contain", ...disease })),
    );
    for (const [k, end] of centralInterval(each.map(({ efficiency }) => efficiency)).entries()) {
      expect(uncertainty.band[k].efficiency).toBeCloseTo(end, 6);
    }
  });
});

test("a written plan scores as itself", async () => {
  const result = await planClosures(city, { goal: "contain" });
  const levels = readLevels(city, resultTables(result)["closures-levels.csv"]);
  const { evaluated } = await planClosures(city, { goal: "contain", levels });
  expect(evaluated).toMatchObject({ efficiency: result.efficiency, meetsGoal: true });
  expect(() => readLevels(city, lines("id,level", "A01,1", "Exchange,0"))).toThrow(/row 3: row 2 already/);
});

test.each([
  [city, { date: "2031-01-01" }, /--date 2031-01-01 needs cases.*2030-01-07 to 2030-05-16/],
  [smallRegion({ "cases.csv": undefined }), { goal: "decline" }, /needs cases\.csv.*--goal contain/],
  [city, { outside: ["Atlantis"] }, /--outside "Atlantis" is not one place/],
  [city, { outsideLevel: 0.5 }, /--outside-level has no place/],
  [islands(), { outside: ["A", "B"] }, /No place under the planner's control/],
  [city, { seroprevalence: 0.0001 }, /cannot square with a --seroprevalence/],
])("refusal %#", (region, options, message) =>
  expect(planClosures(region, options)).rejects.toThrow(message),
);

test.each([
  [
    "awkward places",
    awkwardRegion({
      "cases.csv": lines(
        "date,place,cases",
        "2020-03-01,town,12",
        "2020-03-03,dormitory,3",
        "2020-03-03,town,9",
        "2020-03-07,town,9",
      ),
    }),
    /keep \d/,
  ],
  ["no need", city, /No closure is needed/, { r0: 0.8, goal: "contain" }],
  [
    "little gain",
    islands(),
    /Targeting gains little/,
    { goal: "contain", outside: ["B"], outsideLevel: 0.1, draws: 20 },
  ],
  ["infeasible", city, /No plan can.*A plan would exist if the floor/, { floor: 0.9 }],
  ["tiers", city, /Allowing only the tiers 0%, 50% and 100%/, { tiers: [0, 0.5, 1] }],
])(
  "%s: the figures are finite and the report says so plainly",
  async (_, region, words, options = { r0: 3 }) => {
    const result = await planClosures(region, options);
    const page = renderReport(region, result);
    expect(nonFinite(result)).toEqual([]);
    expect(page).toMatch(words);
    expect(page).not.toMatch(/NaN|undefined|Infinity/);
  },
);
