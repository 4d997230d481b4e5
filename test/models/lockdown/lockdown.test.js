import { describe, expect, test } from "vitest";
import { NARROWER } from "#src/epidemic/policy.js";
import { exampleCity, planLockdown, readPolicy, resultTables } from "#src/index.js";
import { awkwardRegion, lines, nonFinite, SMALL_FILES, smallRegion } from "../../support/regions.js";

const SHORT = { horizon: 200 };
const HEADER = "from_day,to_day,origin,destination,level";
const score = async (region, csv, options) =>
  (await planLockdown(region, { ...SHORT, ...options, rules: readPolicy(region, csv) })).policies.evaluated;

test("the first day's infections and income equal a step worked by hand", async () => {
  const region = smallRegion({
    "places.csv": lines("id,population,area_km2,wage", "A,1000,2,36500", "B,100,1,73000"),
    "flows.csv": lines("origin,destination,commuters", "A,A,100", "A,B,900", "B,A,10", "B,B,90"),
    "cases.csv": undefined,
  });
  const rules = [{ fromDay: 0, toDay: 1, origin: "A", destination: "B", level: 0.5 }];
  const { calibration, policies } = await planLockdown(region, {
    horizon: 1,
    initialShare: 0.01,
    economy: "fixed-wages",
    rules,
  });
  // H = [[0.1, 0.45], [0.1, 0.9]] and I = [10, 1], so 1.1 infectious are in A and 5.4 in B.
  const [inA, inB] = [1.1 / 2, 5.4 / 1].map((density) => 0.363 * calibration.beta * density);
  const infections =
    990 * (1 - Math.exp(-0.1 * inA - 0.45 * inB)) + 99 * (1 - Math.exp(-0.1 * inA - 0.9 * inB));
  expect(policies.evaluated.daily.newInfections[0]).toBeCloseTo(infections, 3);
  // A's residents earn 0.1 · 100 + 0.9 · (0.46 + 0.54 · 0.5) · 200 a day, and B's 190.
  expect(policies.evaluated.daily.income[0]).toBeCloseTo(
    (0.99363 * (1000 * 141.4 + 100 * 190)) / (1100 * 190),
    7,
  );
  expect(policies.none.reproduction.values[0]).toBeCloseTo(2.5 * 0.99, 4);
});

test.each([1, 2, 3, 4, 5, 6])(
  "seed %d: searched from starts of its own, a wider family does as well as a narrower one",
  async (seed) => {
    const options = {
      ...SHORT,
      economy: seed % 2 ? "trade" : "fixed-wages",
      valueOfLife: [5, 45, 300][seed % 3],
    };
    const { policies } = await planLockdown(exampleCity({ places: 2 + seed, seed }), options);
    for (const [family, narrower] of Object.entries(NARROWER)) {
      expect(policies[family].status).toBe("converged");
      // The result takes the least over narrower families, so only these searches can show a fault.
      const own = policies[family].descents.filter(({ start }) => start === "strict" || start === "loose");
      const least = Math.min(...own.map(({ welfareLoss }) => welfareLoss));
      expect(own).toHaveLength(2);
      for (const other of ["none", ...narrower])
        expect(least).toBeLessThan(1.002 * policies[other].welfareLoss);
    }
  },
);

test.each(["trade", "fixed-wages"])(
  "%s: each written policy file scores as its plan did",
  async (economy) => {
    const region = smallRegion();
    const result = await planLockdown(region, { ...SHORT, economy, valueOfLife: 150 });
    for (const family of Object.keys(NARROWER)) {
      const scored = await score(region, resultTables(result)[`policy-${family}.csv`], {
        economy,
        valueOfLife: 150,
      });
      expect(result.policies[family].rules.length).toBeGreaterThan(0);
      expect(scored.welfareLoss).toBeWithinShareOf(result.policies[family].welfareLoss, 1e-9);
    }
  },
);

describe("a policy file", () => {
  test("later rows override earlier ones, and an empty place means all", async () => {
    const layered = lines(HEADER, "0,9999,,,0.5", "10,20,01002,,0.8", "0,9999,,01001,1");
    const spelledOut = lines(
      HEADER,
      "0,200,,01002,0.5",
      "0,200,,01003,0.5",
      "10,20,01002,01002,0.8",
      "10,20,Northside,1003,0.8",
    );
    expect(await score(smallRegion(), layered)).toMatchObject({
      welfareLoss: (await score(smallRegion(), spelledOut)).welfareLoss,
    });
  });

  test.each([
    ["0,10,,Atlantis,0.5", /row 2: destination "Atlantis" is not in places\.csv/],
    ["0,10,,,60", /row 2: level is 60\. It must be from 0\.01/],
    ["10,10,,,0.5", /row 2: days 10 to 10 are no period/],
  ])("%s is refused", (row, message) => {
    expect(() => readPolicy(smallRegion(), lines(HEADER, row))).toThrow(message);
  });
});

test("wages in another unit give the same policy", async () => {
  const inWon = smallRegion({ "places.csv": SMALL_FILES["places.csv"].replace(/000\n/g, "000000\n") });
  const [a, b] = await Promise.all(
    [smallRegion(), inWon].map((region) => planLockdown(region, { ...SHORT, policy: ["destination"] })),
  );
  expect(b.calibration.normalIncome).toBeWithinShareOf(1000 * a.calibration.normalIncome, 1e-12);
  expect(b.policies.destination.welfareLoss).toBeWithinShareOf(a.policies.destination.welfareLoss, 1e-6);
  for (const [k, rule] of a.policies.destination.rules.entries())
    expect(b.policies.destination.rules[k].level).toBeCloseTo(rule.level, 3);
});

test.each([
  ["awkward places", awkwardRegion(), {}],
  ["awkward places, fixed wages", awkwardRegion(), { economy: "fixed-wages", densityExponent: 0 }],
  ["one place", exampleCity({ places: 1 }), {}],
  ["one day", smallRegion(), { horizon: 1 }],
  ["no fatality, full telework", smallRegion(), { fatality: 0, telework: 1, economy: "fixed-wages" }],
  ["no value of life, no telework", smallRegion(), { valueOfLife: 0, telework: 0 }],
  ["an epidemic that dies out", smallRegion(), { r0: 0.3 }],
  ["measles", smallRegion(), { r0: 18, valueOfLife: 4500 }],
])("%s: every figure is finite and every search converges", async (_, region, options) => {
  const result = await planLockdown(region, { ...SHORT, ...options });
  expect(nonFinite(result)).toEqual([]);
  expect(Object.values(result.policies).map(({ status }) => status)).toEqual([
    "evaluated",
    ...Array(4).fill("converged"),
  ]);
});

test("with bare tables, the defaults adapt and say so, but a given option is refused", async () => {
  const bare = smallRegion({
    "places.csv": lines("id,population", "01001,20000", "01002,35000", "01003,12000"),
    "cases.csv": undefined,
  });
  const { options, calibration, warnings } = await planLockdown(bare, { ...SHORT, policy: ["uniform"] });
  expect(options).toMatchObject({ economy: "fixed-wages", densityExponent: 0, start: null });
  expect(calibration.seeded).toBe(true);
  expect(warnings.join("\n")).toMatch(
    /no area_km2.*\n.*no lat and lon.*\n.*no wage column.*\n.*no cases\.csv/,
  );
  await expect(planLockdown(bare, { economy: "trade" })).rejects.toThrow(
    /no lat and lon.*--economy fixed-wages/,
  );
  await expect(planLockdown(bare, { densityExponent: 1 })).rejects.toThrow(
    /no area_km2.*--density-exponent 0/,
  );
});

test("options are checked, and the caller's win over cordon.toml", async () => {
  const region = smallRegion({
    "cordon.toml": "[lockdown]\nvalue-of-life = 90\nr0 = 3\nstart = 2020-03-03\npolicy = ['uniform']",
  });
  const { options, defaults } = await planLockdown(region, { horizon: 5, r0: 2 });
  expect(options).toMatchObject({ valueOfLife: 90, r0: 2, start: "2020-03-03", telework: 0.46 });
  expect(defaults).toContain("telework");
  expect(defaults).not.toContain("valueOfLife");
  await expect(planLockdown(region, { telework: 46 })).rejects.toThrow(
    /telework must be a number from 0 to 1, not 46/,
  );
  await expect(planLockdown(region, { telwork: 0.4 })).rejects.toThrow(/telwork is not an option/);
});

test("near the tipping point, the rival strategy is reported", async () => {
  const { policies } = await planLockdown(exampleCity({ places: 4 }), {
    valueOfLife: 70,
    policy: ["uniform"],
  });
  const { rival, welfareLoss, deaths } = policies.uniform;
  expect(rival.welfareLoss).toBeGreaterThanOrEqual(welfareLoss);
  expect(rival.welfareLoss).toBeLessThan(1.05 * welfareLoss);
  expect(Math.max(rival.deaths / deaths, deaths / rival.deaths)).toBeGreaterThan(1.25);
});
