import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { dateAfter, dayOf } from "#src/core/days.js";
import { USUAL_COST } from "#src/economy/measured-cost.js";
import { checkRegion, planLockdown } from "#src/index.js";
import { sum } from "#src/numerics/vectors.js";
import { simulateTask } from "#src/planner/simulate.js";
import { describeWithData, lines, realPath, smallRegion } from "../../support/regions.js";
import { problemOf } from "./support.js";

const MEASURED = { costModel: "measured", horizon: 10 };

async function firstDaysLoss(level, options = {}) {
  const region = smallRegion({ "cases.csv": undefined });
  const { problem } = problemOf(region, { ...MEASURED, initialShare: 1e-12, ...options });
  const policy = { family: "uniform", breaks: [0, 10], levels: Float64Array.of(level) };
  return 1 - (await simulateTask.run({ problem, policy }, {})).daily.income[0];
}

test("the loss follows the square of the cut, and the share of work that needs a commute", async () => {
  expect(await firstDaysLoss(0.5)).toBeWithin(1e-7, 0.16);
  expect(await firstDaysLoss(0.9)).toBeWithin(1e-7, 0.0064);
  expect(await firstDaysLoss(0.5, { telework: 0.73 })).toBeWithin(1e-7, 0.08);
});

test("an assumed epidemic keeps the paper's cost, and the two economies are never mixed", async () => {
  expect(problemOf(smallRegion()).calibration.measuredCost).toBeNull();
  await expect(planLockdown(smallRegion(), { ...MEASURED, economy: "trade" })).rejects.toThrow(
    "cannot go with --economy trade",
  );
  const { warnings } = await planLockdown(smallRegion(), {
    ...MEASURED,
    policy: ["uniform"],
    substitution: 3,
  });
  expect(warnings.join()).toMatch(/--substitution.*the cost is measured/);
});

describe("output.csv", () => {
  // Commuting is halved throughout 2019, and output is 8% down: half of the usual loss.
  const activity = lines(
    "date,place,level",
    ...["01001", "01002", "01003"].flatMap((place) =>
      Array.from({ length: 365 }, (_, day) => `${dateAfter("2019-01-01", day)},${place},0.5`),
    ),
  );
  const quarters = ["2019-03-31", "2019-06-30", "2019-09-30", "2019-12-31"].map((date) => `${date},,0.92`);
  const withOutput = (...rows) =>
    smallRegion({ "activity.csv": activity, "output.csv": lines("date,place,level", ...rows) });
  const costOn = (start, region = withOutput(...quarters)) =>
    problemOf(region, { ...MEASURED, start }).calibration.measuredCost;

  test("moves the scale toward the region's own, and narrows its doubt", () => {
    const { scale, doubt, periods } = costOn("2020-03-04");
    expect(periods).toBe(4);
    expect(scale).toBeWithinShareOf(0.32, 0.15);
    expect(doubt).toBeLessThan(USUAL_COST.doubt / 2);
  });

  test("is read only up to the start", () => {
    expect(costOn("2019-07-01").periods).toBe(2);
    expect(costOn("2019-03-31")).toEqual({ ...USUAL_COST, periods: 0 });
  });

  test("counts a place once, where the region has a row too", () => {
    const places = quarters.map((row) => row.replace(",,", ",01002,"));
    expect(costOn("2020-03-04", withOutput(...quarters, ...places))).toEqual(costOn("2020-03-04"));
  });

  test("does not stretch a period over a missing row", () => {
    const [, afterGap] = withOutput(quarters[0], quarters[2], quarters[3]).health.output;
    expect(afterGap.from).toBe(dayOf("2019-07-01"));
  });

  test("shows in check", async () => {
    const { health } = await checkRegion(withOutput(...quarters));
    expect(health).toContainEqual(expect.objectContaining({ name: "output", to: "2019-12-31" }));
  });

  test.each([
    [["2019-03-31,,100", "2019-06-30,,92"], /output.csv.*2.*Divide output by its normal value/],
    [["2019-01-01,,1", "2019-04-01,,0.9"], /output.csv.*Date each period by its last day/],
    [["2019-03-31,,0.9"], /output.csv.*Add this place's period before it/],
    [[...quarters, "2019-06-30,,0.8"], /output.csv.*another level for 2019-06-30/],
  ])("%j stops a measured cost, and not the paper's", (rows, message) => {
    expect(() => costOn("2020-03-04", withOutput(...rows))).toThrow(message);
    expect(problemOf(withOutput(...rows)).calibration.measuredCost).toBeNull();
  });
});

describeWithData("the usual cost", () => {
  const rowsOf = (file) =>
    readFileSync(realPath("countries", file), "utf8")
      .trim()
      .split(/\r?\n/)
      .slice(1)
      .map((line) => line.split(","));

  test("is the least-squares curve of 43 countries' last three quarters of 2020", () => {
    const weeks = new Map(rowsOf("activity.csv").map(([date, id, level]) => [`${id} ${dayOf(date)}`, level]));
    // Each row of activity is the week up to a Sunday, and day 3 was one.
    const cutOn = (id, day) => Math.max(1 - weeks.get(`${id} ${day + ((7 - ((day - 3) % 7)) % 7)}`), 0);
    const lengths = { "2020-06-30": 91, "2020-09-30": 92, "2020-12-31": 92 };
    const points = rowsOf("output.csv").flatMap(([date, id, level]) => {
      if (!lengths[date] || ["GBR", "USA"].includes(id)) return [];
      const squares = Array.from({ length: lengths[date] }, (_, back) => cutOn(id, dayOf(date) - back) ** 2);
      return Number.isNaN(sum(squares)) ? [] : [[sum(squares) / squares.length, 1 - level]];
    });
    expect(points).toHaveLength(3 * 43);
    const slope = sum(points.map(([x, y]) => x * y)) / sum(points.map(([x]) => x * x));
    expect(USUAL_COST.scale).toBeWithin(0.005, slope);
  });
});
