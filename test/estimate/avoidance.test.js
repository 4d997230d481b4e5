import { expect, test } from "vitest";
import { kindOfDay } from "#built/core/days.js";
import { estimate, exampleCity } from "#built/index.js";
import { blockDraws } from "#built/numerics/regression/bootstrap.js";
import { productDraws, regressProducts } from "#built/numerics/regression/two-way-draws.js";
import { seededRandom } from "../support/regions.js";

const city = exampleCity({ places: 8 });
const [WEEKDAY, WEEKEND] = [4, 5];

/** Generated trips that follow the regression's own equation, with 1% of noise. */
function tripsWith(onWeekdays, onWeekends, seed) {
  const { mobility, cases } = city;
  const random = seededRandom(seed);
  const rows = mobility.days.map((day) => {
    const recent = cases.rows.slice(
      Math.max(day - 14 - cases.firstDay, 0),
      Math.max(day - cases.firstDay, 0),
    );
    const elasticity = kindOfDay(day) ? WEEKEND * onWeekends : WEEKDAY * onWeekdays;
    return Float64Array.from(
      mobility.pairs.columns,
      (j) => 1000 * (1 + recent.reduce((all, row) => all + row[j], 0)) ** -elasticity * (1 + 0.01 * random()),
    );
  });
  return { ...mobility, rows };
}

const run = (mobility, mobilityByAge) =>
  estimate(
    {
      ...city,
      visits: undefined,
      mobility,
      mobilityByAge,
      settings: { disclosure: { weekdayElasticity: WEEKDAY, weekendElasticity: WEEKEND } },
    },
    "avoidance",
    { draws: 30 },
  );

test("each age group's response is recovered, and reaches the disclosure model", async () => {
  const { coefficients, settings } = await run(tripsWith(0.015, 0.015, 1), [
    tripsWith(0.01, 0.01, 2),
    tripsWith(0.03, 0.03, 3),
  ]);
  expect(coefficients.casesResponseYoung.estimate).toBeWithinShareOf(0.01, 0.03);
  expect(coefficients.casesResponseOld.estimate).toBeWithinShareOf(0.03, 0.03);
  expect(settings.disclosure.casesResponse).toEqual([
    coefficients.casesResponseYoung.estimate,
    coefficients.casesResponseOld.estimate,
  ]);
});

test("the weekday elasticity and what weekends add are recovered", async () => {
  const { coefficients } = await run(tripsWith(0.01, 0.03, 1));
  expect(coefficients.casesWeekday.estimate).toBeWithinShareOf(-WEEKDAY * 0.01, 0.03);
  expect(coefficients.casesWeekend.estimate).toBeWithinShareOf(WEEKDAY * 0.01 - WEEKEND * 0.03, 0.03);
});

test("the bootstrap from sums gives the draws of the one that refits every row", async () => {
  const random = seededRandom(4);
  const [size, days] = [7, 5];
  const rows = { length: size * size * days };
  const [runs, destinations] = [(_, row) => row / size, (_, row) => row % size].map((of) =>
    Int32Array.from(rows, of),
  );
  const origins = runs.map((run) => run % size);
  const [signal, noise, weights] = [0, 1, 2].map(() => Float64Array.from(rows, () => 0.1 + random()));
  const outcome = signal.map((value, row) => 2 * value + noise[row] + destinations[row]);
  const resampling = () => ({ draws: 12, random: seededRandom(5), checkpoint: async () => {} });
  const runStart = Int32Array.from({ length: size * days + 1 }, (_, run) => run * size);
  const { samples: fast } = await productDraws(
    { columns: [signal, outcome], weights, runStart, origins, destinations },
    size,
    resampling(),
  );
  const slow = await blockDraws(
    { outcome, columns: [signal], effects: [runs, destinations], weights },
    { ...resampling(), ways: [origins, destinations] },
  );
  expect([fast.length, slow.length]).toEqual([12, 12]);
  for (const [k, products] of fast.entries())
    expect(regressProducts(products, [[1, 0]])[0]).toBeCloseTo(slow[k][0], 4);
});
