import { expect, test } from "vitest";
import { withDefaults } from "#src/core/options.js";
import { compareDisclosure, exampleCity, renderReport } from "#src/index.js";
import { disclosureOptions } from "#src/models/disclosure/options.js";
import { Choice } from "#src/models/disclosure/solver/choice.js";
import { buildCity } from "#src/models/disclosure/solver/city.js";
import { Epidemic, FULL } from "#src/models/disclosure/solver/epidemic.js";
import { earlyReproduction, targetsReached } from "#src/models/disclosure/solver/searches.js";
import { forEachEntry } from "#src/numerics/sparse.js";
import { sum } from "#src/numerics/vectors.js";
import {
  awkwardRegion,
  describeWithData,
  lines,
  nonFinite,
  realRegion,
  SMALL_FILES,
  seededRandom,
  smallRegion,
} from "../../support/regions.js";

const cityOf = (region, options) =>
  buildCity(region, withDefaults(disclosureOptions, options).values, () => {});
const example = exampleCity({ places: 8 });
const noPause = async () => {};

// Expected figures are from an independent NumPy program.
describeWithData("disclosure on seoul", () => {
  test("equals the reference program within 0.1%", async () => {
    const { scenarios, lockdownShare } = await compareDisclosure(realRegion("seoul"), {
      start: "2020-01-30",
    });
    const expected = {
      none: [849_180, 23_091, 0.000554, 0.02427],
      cases: [808_216, 21_507, 0.000924, 0.03047],
      visits: [821_230, 22_148, 0.000785, 0.02871],
      full: [779_559, 20_576, 0.001221, 0.03488],
      lockdown: [779_559, 21_011, 0.003775, 0.028],
    };
    for (const [name, figures] of Object.entries(expected)) {
      for (const [k, field] of ["detected", "deaths", "welfareLoss", "feltLoss"].entries())
        expect(scenarios[name][field]).toBeWithinShareOf(figures[k], 1e-3);
    }
    expect(lockdownShare).toBeWithinShareOf(0.09667, 1e-3);
    expect(scenarios.partial.detected).toBeCloseTo(
      (scenarios.cases.detected + scenarios.visits.detected) / 2,
      6,
    );
  });

  test("calibrated to 861 cases and 90% undetected, meets both, near the paper's β and d", async () => {
    const options = { start: "2020-01-30", calibrate: true, targetDate: "2020-05-31", targetCases: 861 };
    const { beta, detection, places, calibration } = await compareDisclosure(realRegion("seoul"), options);
    expect(sum(places.map(({ modelled }) => modelled))).toBeCloseTo(861, 2);
    expect(calibration).toMatchObject({ status: "converged", undetected: expect.closeTo(0.9, 6) });
    expect(beta).toBeWithinShareOf(0.1524, 0.05);
    expect(detection).toBeWithinShareOf(0.0163, 0.05);
  });
});

test.each([0, 1, 2, 3, 4])("seed %d: people are conserved, and each place's choices sum to one", (seed) => {
  const random = seededRandom(seed);
  const city = cityOf(seed === 0 ? awkwardRegion() : exampleCity({ places: 3 * seed, seed }), {
    beta: 2 * random(),
    detection: 0.3 * random(),
    caution: 0.1 * random(),
  });
  const epidemic = new Epidemic(city, {
    cases: 30 * random(),
    visits: 30 * random(),
    lockdown: { from: 20, to: 40, share: random() },
  });
  const goesOut = city.quarantined.slice();
  while (epidemic.day < 90) {
    epidemic.step();
    for (const { susceptible, infectious, quarantined, recovered, population, choice } of epidemic.groups) {
      choice.expectation(
        goesOut.map(() => 1),
        goesOut,
      );
      for (const [i, people] of population.entries()) {
        expect(susceptible[i] + infectious[i] + quarantined[i] + recovered[i]).toBeWithin(
          1e-9 * people,
          people,
        );
        expect(Math.min(susceptible[i], infectious[i], quarantined[i])).toBeGreaterThanOrEqual(0);
        expect(goesOut[i] + choice.homeShare(i)).toBeCloseTo(1, 12);
      }
    }
  }
});

test("the closed forms for choices and both welfare measures agree with Fréchet draws", () => {
  const [shares] = cityOf(smallRegion(), {}).shares;
  const [home, elasticity, place] = [0.3, 4.5, 1];
  const choice = new Choice(shares);
  choice.cost.set([0.4, 0.1, 0]);
  choice.decide(shares, home, elasticity);
  const options = [{ scale: home, cost: 0 }];
  forEachEntry(
    shares,
    (i, j, share) => i === place && options.push({ scale: (1 - home) * share, cost: choice.cost[j] }),
  );

  const random = seededRandom(1);
  const totals = { normal: 0, felt: 0, material: 0, home: 0 };
  const draws = 400_000;
  for (let draw = 0; draw < draws; draw++) {
    const tastes = options.map(({ scale }) => (scale / -Math.log(random())) ** (1 / elasticity));
    const feared = tastes.map((taste, k) => taste * Math.exp(-options[k].cost));
    const chosen = feared.indexOf(Math.max(...feared));
    totals.normal += Math.max(...tastes);
    totals.felt += feared[chosen];
    totals.material += tastes[chosen];
    totals.home += Number(chosen === 0);
  }
  const { felt, material } = choice.welfare(Float64Array.of(0, 1, 0));
  expect(1 - felt).toBeWithinShareOf(1 - totals.felt / totals.normal, 0.01);
  expect(1 - material).toBeWithinShareOf(1 - totals.material / totals.normal, 0.02);
  expect(choice.homeShare(place)).toBeCloseTo(totals.home / draws, 2);
});

test("calibration recovers the rates that made its targets", async () => {
  const truth = { beta: 0.21, detection: 0.03 };
  const { detected, undetected } = await targetsReached(
    cityOf(example, { ...truth, targetDate: "2030-02-20" }),
    noPause,
  );
  const result = await compareDisclosure(example, {
    weekdayHome: [0.17, 0.61],
    weekendHome: [0.46, 0.67],
    calibrate: true,
    targetDate: "2030-02-20",
    targetCases: detected,
    undetected,
    days: 60,
  });
  expect(result).toMatchObject({
    beta: expect.closeTo(truth.beta, 5),
    detection: expect.closeTo(truth.detection, 5),
  });
});

test("each threshold is enough to bring R to 1, and a tenth less is not", async () => {
  const region = smallRegion({
    "places.csv": SMALL_FILES["places.csv"].replace(/,(\d\d)000,/g, ",$1000000,"),
  });
  const { thresholds } = await compareDisclosure(region);
  const city = cityOf(region, {});
  const at = (factor) => [
    earlyReproduction(city, factor * thresholds.response, noPause),
    earlyReproduction({ ...city, detection: factor * thresholds.detection * city.detection }, 1, noPause),
  ];
  expect(Math.max(...(await Promise.all(at(1))))).toBeLessThanOrEqual(1);
  expect(Math.min(...(await Promise.all(at(0.9))))).toBeGreaterThan(1);
});

test("a lockdown after the epidemic matches nothing and says so; one at the peak matches; a given share is kept", async () => {
  const [late, timed, fixed] = await Promise.all(
    [{ lockdownFrom: 620 }, { lockdownFrom: "estimate" }, { lockdownShare: 0.3 }].map((options) =>
      compareDisclosure(example, { beta: 0.25, ...options }),
    ),
  );
  expect(late).toMatchObject({
    lockdownShare: null,
    warnings: expect.arrayContaining([expect.stringContaining("No lockdown on days 620 to 719")]),
  });
  expect(renderReport(example, late)).toContain("cannot be compared at equal effect");
  expect(timed.scenarios.lockdown.detected).toBeWithinShareOf(timed.scenarios.full.detected, 1e-6);
  expect(fixed.lockdownShare).toBe(0.3);
});

test("weekend flows apply on Saturday and Sunday only", () => {
  const weekend = lines("origin,destination,commuters", "01001,01003,5", "01002,01003,5", "01003,01003,5");
  const epidemic = new Epidemic(cityOf(smallRegion({ "flows-weekend.csv": weekend }), {}), FULL);
  // 1 March 2020 was a Sunday.
  const centreIsEmpty = Array.from({ length: 8 }, () => {
    epidemic.step();
    return epidemic.present[0] === 0;
  });
  expect(centreIsEmpty).toEqual([true, false, false, false, false, false, true, true]);
});

test("gravity shares give nearly the same epidemic in a city that obeys gravity", async () => {
  const fitted = await compareDisclosure(example, { gravityShares: true });
  expect(fitted.scenarios.full.detected).toBeWithinShareOf(
    (await compareDisclosure(example)).scenarios.full.detected,
    1e-3,
  );
});

test.each([
  ["awkward places", awkwardRegion()],
  ["one place", exampleCity({ places: 1 })],
])("%s: the figures are finite, and the report gives its three caveats", async (_, region) => {
  const result = await compareDisclosure(region, { lockdownFrom: "estimate" });
  const page = renderReport(region, result);
  expect(nonFinite(result)).toEqual([]);
  expect(page).not.toMatch(/NaN|undefined|Infinity/);
  for (const caveat of [
    /how welfare is measured/,
    /Neither measure prices lost privacy/,
    /measured in Seoul/,
  ])
    expect(page).toMatch(caveat);
});

test.each([
  [smallRegion({ "cases.csv": undefined }), {}, /Add cases\.csv/],
  [smallRegion(), { start: "2020-02-01" }, /--start 2020-02-01 must be from the first case/],
  [smallRegion(), { calibrate: true }, /--calibrate needs 10 days/],
  [smallRegion(), { calibrate: true, targetDate: "2020-06-01" }, /ends before --target-date.*--target-cases/],
  [smallRegion(), { fatality: [0.1, 0.2, 0.3] }, /fatality must be one or two values/],
])("refusal %#", (region, options, message) =>
  expect(compareDisclosure(region, options)).rejects.toThrow(message),
);
