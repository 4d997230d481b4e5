import { expect, test } from "vitest";
import { estimateSpread, renderReport } from "#built/index.js";
import { sum } from "#built/numerics/vectors.js";
import { lines, smallRegion } from "../../support/regions.js";
import { railFrom, simulatedRegion, TRUTH, WINDOW } from "./support.js";

const QUICK = { ...WINDOW, decay: TRUTH.decay, forecastDays: 0, paths: 16 };
const region = simulatedRegion(1);
const ids = region.places.map(({ id }) => id);

test("the effect of a network from a file is recovered, and each day's spread is split by network", async () => {
  const truth = { local: [0.15, 0.15], "work-to-home": [0.15, 0.15], rail: 0.1, days: 3000 };
  const rail = lines("origin,destination,passengers", ...ids.map((id, i) => `${ids[railFrom(i)]},${id},500`));
  const withRail = {
    ...simulatedRegion(2, "active", truth),
    further: smallRegion({ "network-rail.csv": rail }).further,
  };
  const options = { ...QUICK, policyDate: undefined };
  const result = await estimateSpread(withRail, { ...options, networks: ["work-to-home", "rail"] });
  expect(result.fit.effects.rail.before).toBeWithin(0.015, 0.1);
  expect(result.fit.effects["work-to-home"].before).toBeWithin(0.03, 0.15);
  for (const day of result.days)
    expect(day.networks.rail + day.networks["work-to-home"]).toBeCloseTo(day.network, 8);
  expect(sum(result.days.map((day) => day.networks.rail))).toBeGreaterThan(0);
  expect(renderReport(withRail, result)).not.toMatch(/NaN|undefined/);
  await expect(estimateSpread(withRail, { ...options, networks: ["air"] })).rejects.toThrow(
    /"air" is not a network.*rail/,
  );
});

test("the user's own set scores as the search scores it", async () => {
  const { targets } = await estimateSpread(region, { ...QUICK, close: 2 });
  const { ownSet } = await estimateSpread(region, { ...QUICK, closePlaces: targets[1].places });
  expect(ownSet.expectedCases).toBe(targets[1].expectedCases);
  await expect(estimateSpread(region, { ...QUICK, closePlaces: ["nowhere"] })).rejects.toThrow(/nowhere/);
});

test("with no policy date, the best place to close from today is the best of all, tried one by one", async () => {
  const options = { ...QUICK, policyDate: undefined, time: "none", closeDays: 21 };
  const { ahead } = await estimateSpread(region, { ...options, close: 1 });
  const each = [];
  for (const id of ids)
    each.push((await estimateSpread(region, { ...options, closePlaces: [id] })).ahead.ownSet.expectedCases);
  expect(ahead.targets[0].places).toEqual([ids[each.indexOf(Math.min(...each))]]);
  expect(Math.max(...each)).toBeLessThan(ahead.open.expectedCases);
  expect(ahead.open.cumulative).toHaveLength(21);
});
