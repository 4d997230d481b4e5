// The trade model beyond the size at which every pair of places can be held.
import { expect, test } from "vitest";
import { exampleCity, planLockdown } from "#built/index.js";

const { settings: _, ...city } = exampleCity({ places: 1001 });
const region = { ...city, settings: {}, activity: undefined };
const TRADE = { economy: "trade", r0: 2.5, horizon: 8, start: "2030-02-10", policy: ["destination"] };

test("on request it runs, its markets clear, and a uniform level moves prices as the equations say", async () => {
  const rules = [{ fromDay: 0, toDay: 8, level: 0.5 }];
  const { policies, calibration, options } = await planLockdown(region, { ...TRADE, rules });
  expect(calibration.localSpending).toBeCloseTo(0.55, 6);
  expect([policies.destination.status, policies.evaluated.status]).toEqual(["converged", "evaluated"]);
  expect(policies.evaluated.marketResidual).toBeLessThanOrEqual(1e-6);
  const { telework, restrictionCost } = options;
  expect(policies.evaluated.daily.income[0] / policies.none.daily.income[0]).toBeWithinShareOf(
    (telework + (1 - telework) * 0.5) * 0.5 ** restrictionCost,
    1e-6,
  );
});

test("what needs every pair or hospital limits is refused, and the default stays fixed wages", async () => {
  await expect(planLockdown(region, { ...TRADE, shopping: 0.5 })).rejects.toThrow(
    /at most 1,000 places with --shopping/,
  );
  await expect(planLockdown(region, { ...TRADE, bedShare: 0.3 })).rejects.toThrow(
    /at most 1,000 places within hospital limits/,
  );
  const rules = [{ fromDay: 0, toDay: 8, origin: "A0001", destination: "A0002", level: 0.5 }];
  await expect(planLockdown(region, { ...TRADE, rules })).rejects.toThrow(/both origins and destinations/);
  const { options, warnings } = await planLockdown(region, {
    ...TRADE,
    economy: undefined,
    policy: ["uniform"],
  });
  expect(options.economy).toBe("fixed-wages");
  expect(warnings.join()).toContain("--economy trade lets them respond");
});
