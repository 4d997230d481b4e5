import { expect, test } from "vitest";
import { TradeEconomy } from "#src/economy/trade-economy.js";
import { forceAtWork } from "#src/epidemic/force.js";
import { Simulator, underGivenForce } from "#src/epidemic/simulator.js";
import { absenceIn, remaining, seededState } from "#src/epidemic/state.js";
import { frechetShape } from "#src/estimate/gravity.js";
import {
  compareDisclosure,
  estimate,
  exampleCity,
  plan,
  planLockdown,
  renderReport,
  withEstimates,
} from "#src/index.js";
import { sum } from "#src/numerics/vectors.js";
import { TRUE_BEHAVIOUR } from "#src/region/example/movement.js";
import { TRUE_OUTBREAK } from "#src/region/example/outbreak.js";
import { DISTANCE_DECAY } from "#src/region/example/people.js";
import { observedLevels } from "#src/region/observed.js";
import { problemOf } from "../models/lockdown/support.js";
import { describeWithData, nonFinite, realRegion, seededRandom, smallRegion } from "../support/regions.js";

const city = exampleCity();
const QUICK = { draws: 40 };

// From an independent NumPy program.
describeWithData("estimators on the real regions", () => {
  test.each([
    ["gravity", "seoul", {}, "distance", -0.18438, 5],
    ["transmission", "nym", { from: "2020-04-14", to: "2020-04-30" }, "r0", 6.299, 3],
    ["transmission", "seoul", { from: "2020-03-20", to: "2020-04-30" }, "r0", 1.746, 3],
  ])("%s on %s", async (estimator, name, options, key, expected, decimals) => {
    expect((await estimate(realRegion(name), estimator, options)).coefficients[key].estimate).toBeCloseTo(
      expected,
      decimals,
    );
  });

  test("activity stands in for daily flows", async () => {
    const [mobility, lags] = await Promise.all(
      ["mobility", "lags"].map((name) => estimate(realRegion("london"), name, QUICK)),
    );
    expect(mobility.coefficients["2020-04-15"].interval[1]).toBeLessThan(0.5);
    expect(Object.keys(lags.coefficients)).toHaveLength(23);
  });
});

// One outbreak gives R0 to about 2%, so several are pooled.
test("transmission recovers R0 over generated outbreaks", async () => {
  const { densityExponent, r0 } = TRUE_OUTBREAK;
  const fits = await Promise.all(
    [1, 2, 3, 4, 5, 6].map((seed) =>
      estimate(exampleCity({ seed }), "transmission", { ...QUICK, densityExponent }),
    ),
  );
  expect(sum(fits.map(({ coefficients }) => coefficients.r0.estimate)) / fits.length).toBeWithinShareOf(
    r0,
    0.03,
  );
  expect(renderReport(city, fits[0])).toContain('class="chart"');
});

test.each([
  ["gravity", {}, { distance: -DISTANCE_DECAY }, 0.01],
  ["gravity", { poisson: true }, { distance: -DISTANCE_DECAY }, 0.01],
  [
    "gravity",
    { spending: true },
    { logDistance: TRUE_BEHAVIOUR.logDistance, logMobility: TRUE_BEHAVIOUR.logMobility },
    0.03,
  ],
  [
    "gravity",
    { spending: true, poisson: true },
    { logDistance: TRUE_BEHAVIOUR.logDistance, logMobility: TRUE_BEHAVIOUR.logMobility },
    0.05,
  ],
  [
    "avoidance",
    {},
    {
      casesResponse: TRUE_BEHAVIOUR.casesResponse,
      visitsResponse: TRUE_BEHAVIOUR.visitsResponse,
      caution: TRUE_BEHAVIOUR.caution,
    },
    0.08,
  ],
])(
  "%s %j recovers the example city's true parameters, and draws its figure",
  async (estimator, options, truth, share) => {
    const result = await estimate(city, estimator, { ...QUICK, ...options });
    for (const [name, value] of Object.entries(truth))
      expect(result.coefficients[name].estimate).toBeWithinShareOf(value, share);
    expect(nonFinite(result)).toEqual([]);
    const page = renderReport(city, result);
    expect(page).toContain('class="chart"');
    expect(page).not.toMatch(/NaN|undefined|Infinity/);
  },
);

test("mobility is 1 on normal days, and each day's interval holds a known fall", async () => {
  const { mobility } = city;
  const rows = mobility.rows.map((_, k) =>
    mobility.rows[k % 28].map((trips) => (k < 28 ? trips : 0.7 * trips)),
  );
  const result = await estimate({ ...city, mobility: { ...mobility, rows } }, "mobility", { draws: 199 });
  const covers = Object.values(result.coefficients).map(({ interval: [low, high] }, k) =>
    Number(low < (k < 28 ? 1 : 0.7) && (k < 28 ? 1 : 0.7) < high),
  );
  expect(sum(covers) / covers.length).toBeGreaterThan(0.85);
  expect(result.coefficients["2030-04-01"].estimate).toBeCloseTo(0.7, 2);
  expect(renderReport(city, result)).toContain("mobility was 70% of normal");
});

test("lags finds the lag at which cases follow activity", async () => {
  const random = seededRandom(1);
  const levels = city.activity.rows.map((row) => row.map(() => 0.5 + random()));
  const rows = levels.map((row, day) =>
    row.map((_, i) =>
      Math.expm1(3 + 0.1 * i + day / 99 + 0.8 * Math.log(levels[day - 5]?.[i] ?? 1) + 0.1 * random()),
    ),
  );
  const region = {
    ...city,
    mobility: undefined,
    activity: { ...city.activity, rows: levels },
    cases: { ...city.cases, rows },
  };
  const result = await estimate(region, "lags", { lags: 8, ...QUICK });
  for (const [name, found] of Object.entries(result.coefficients))
    expect(found.estimate).toBeWithin(4 * found.standardError, ["lag5", "total"].includes(name) ? 0.8 : 0);
  expect(result.coefficients.lag5.standardError).toBeLessThan(0.005);
  expect(renderReport(region, result)).toContain("Elasticity of cases to mobility");
});

test("transmission recovers β and β̃ from an epidemic that spreads through shopping", async () => {
  const { problem, calibration } = problemOf(city, { shopping: 0.45, r0: 3, ascertainment: 1 });
  const { pairs, contact, compartments, asymptomatic, population } = problem;
  const economy = new TradeEconomy(problem, problem.trade, 1e-10);
  const observed = observedLevels(city, pairs);
  const simulator = new Simulator(underGivenForce(compartments, seededState(compartments, population)));
  const { state } = simulator;
  const [workers, hazard, force] = [0, 1, 2].map(() => population.slice());
  const rows = city.cases.rows.map((first, day) => {
    const levels = observed.on(city.cases.firstDay + day);
    remaining(population, state.people, absenceIn(compartments, asymptomatic), workers);
    economy.restrict(levels);
    economy.income(workers, 0);
    const values = economy
      .purchases()
      .map((bought, pair) => levels[pair] * pairs.values[pair] + 0.45 * bought);
    forceAtWork({ ...pairs, values }, contact, state.infectious, hazard, force);
    const cases = day === 0 ? first : force.map((rate, i) => rate * state.people[0][i]);
    simulator.stepWith(cases);
    return cases;
  });
  const { coefficients } = await estimate({ ...city, cases: { ...city.cases, rows } }, "transmission", {
    shopping: true,
    ascertainment: 1,
    from: "2030-01-20",
  });
  expect(coefficients.shopping.estimate).toBeCloseTo(0.45, 3);
  expect(coefficients.beta.estimate).toBeWithinShareOf(calibration.beta, 1e-3);
});

test("the Fréchet shape has the variation asked for", () => {
  // At ε = 4, 1 + CV² = Γ(1/2)/Γ(3/4)², with Γ(3/4) = 1.2254167024651776.
  expect(frechetShape(Math.sqrt(Math.sqrt(Math.PI) / 1.2254167024651776 ** 2 - 1))).toBeCloseTo(4, 9);
});

test("an estimate reaches the models over cordon.toml, is marked, and loses to an option", async () => {
  const [spread, avoidance] = await Promise.all(
    ["transmission", "avoidance"].map((name) => estimate(city, name, QUICK)),
  );
  const region = withEstimates(withEstimates(city, spread), avoidance);
  const short = { horizon: 9, policy: ["uniform"] };
  const { lockdown } = await plan(region, { ...short, only: ["lockdown"] });
  expect(lockdown.calibration.r0).toBe(spread.coefficients.r0.estimate);
  expect(renderReport(region, lockdown)).toMatch(/--r0<\/code><\/td><td[^>]*>[^<]*<\/td><td[^>]*>estimated/);
  expect((await planLockdown(region, { ...short, r0: 2 })).estimated).toEqual([]);
  expect((await compareDisclosure(region, { days: 30 })).borrowedFromSeoul).toEqual([
    "weekdayElasticity",
    "weekendElasticity",
  ]);
});

test.each([
  ["mobility", {}, /needs mobility\.csv/],
  ["lags", {}, /needs mobility\.csv/],
  ["avoidance", {}, /needs cases\.csv, and mobility\.csv/],
  ["gravity", { spending: true }, /needs spending\.csv/],
  ["transmission", {}, /too few cases/],
])("%s %j names what a small region lacks", (estimator, options, message) =>
  expect(estimate(smallRegion(), estimator, options)).rejects.toThrow(message),
);
