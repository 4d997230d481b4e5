import { randomNormal } from "d3-random";
import { describe, expect, test } from "vitest";
import { dayOf } from "#src/core/days.js";
import { driverCalendar } from "#src/models/fit/drivers/calendar.js";
import { effectsOnCommuting } from "#src/models/fit/drivers/on-commuting.js";
import { priorOfMeasure } from "#src/models/fit/drivers/priors.js";
import { seededRandom } from "#src/numerics/random.js";

describe("the calendar", () => {
  const first = dayOf("2030-01-01");
  const places = [{ lat: 50 }, { lat: -50 }, { lat: 10 }];
  const row = (from, to, level) => ({ measure: "masks", area: { places: [0] }, from, to, level });
  const measures = [row(first + 14, first + 69, 1), row(first + 70, null, 0.25)];
  const calendar = driverCalendar({ places, health: { measures } }, first, 182, 4, Infinity);

  test("keeps how far a measure is below its highest level", () => {
    const [{ inForce, lifted }] = calendar.measures;
    expect([...lifted.values[5]]).toEqual([0, 0, 0]);
    expect(inForce.values.at(-1)[0]).toBeWithin(1e-12, 0.25);
    expect(lifted.values.at(-1)[0]).toBeWithin(1e-12, 0.75);
    expect(lifted.atKnots[20][0]).toBeWithin(1e-4, 0.75);
  });

  test("has winter in January in the north, in July in the south, and never in the tropics", () => {
    const [january, july] = [calendar.season[2], calendar.season.at(-2)];
    for (const [i, winter] of [1, -1, 0].entries()) {
      expect(january[i]).toBeWithin(0.02, winter);
      expect(july[i]).toBeWithin(0.02, -winter);
    }
  });
});

test("a lockdown's prior does not count again the measures that are listed beside it", () => {
  const [whole, schools, least] = ["lockdown", "schools", "stay-at-home"].map((name) => priorOfMeasure(name));
  expect(priorOfMeasure("lockdown", [["schools", 1]]).mean + schools.mean).toBeWithin(1e-12, whole.mean);
  const many = ["schools", "workplaces", "gatherings"].map((name) => [name, 1]);
  expect(priorOfMeasure("lockdown", many)).toEqual(least);
});

test("a measure's cut in commuting is recovered beside a drift, and though it comes where commuting is low", () => {
  const normal = randomNormal.source(seededRandom(1))();
  const population = new Float64Array(20).fill(1000);
  const weeks = (valueIn) =>
    Array.from({ length: 40 }, (_, week) => population.map((_, i) => valueIn(week, i)));
  const measure = weeks((week, i) => (i < 10 && week >= 10 + 2 * i ? -1 : 0));
  const commuting = weeks(
    (week, i) => 0.2 * measure[week][i] + 0.01 * week - (i < 10 ? 0.3 : 0) + 0.02 * normal(),
  );
  const [cut] = effectsOnCommuting(commuting, [measure], { population, firstDay: 0, mobilityTo: 280 });
  expect(cut).toBeWithin(0.02, 0.2);
});
