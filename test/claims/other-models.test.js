import { expect, test } from "vitest";
import { compareDisclosure, estimateSpread, planClosures, renderReport } from "#built/index.js";
import { parseRegion } from "#built/region/parse-region.js";
import { calendarFrom } from "#built/render/figures/calendar.js";
import { lines } from "../support/regions.js";
import { city, START, textOf } from "./support.js";

const region = city({ places: 6 });
const wordsOf = (result) => textOf(renderReport(region, result));

test("a decline plan says when its own simulation turns up, and its R", async () => {
  // The cases are in the village, so the city may stay open for now.
  const towns = parseRegion({
    "places.csv": lines("id,population,jobs", "city,900000,400000", "village,9000,40"),
    "flows.csv": lines(
      "origin,destination,commuters",
      "city,city,400000",
      "village,village,4000",
      "village,city,2",
    ),
    "cases.csv": lines(
      "date,place,cases",
      "2030-01-17,village,0",
      "2030-01-19,village,300",
      "2030-01-19,city,1",
      "2030-01-23,village,200",
    ),
  });
  const result = await planClosures(towns, { date: "2030-01-20", goal: "decline-total", r0: 4, days: 120 });
  const words = textOf(renderReport(towns, result));
  const { infected } = result.courses.targeted;
  const turn = infected.findIndex((count, day) => count > 1.001 * infected[day - 1]);
  expect(result.reproductionNumber).toBeGreaterThan(1.1);
  expect(Math.max(...infected)).toBeGreaterThan(2 * infected[0]);
  expect(words).toContain(
    `R under the plan is ${result.reproductionNumber.toFixed(2)} before immunity, at an R0 of 4.00.`,
  );
  expect(words).toContain(`The total infected rises from ${calendarFrom("2030-01-20").name(turn)}`);
});

test("a value that follows from another is not called estimated", async () => {
  const words = wordsOf(await planClosures(region, { date: START, r0: 2, seroprevalence: 0.2 }));
  expect(words).toMatch(/from --seroprevalence.*from --r0/);
  expect(words).not.toContain("estimated");
});

test("the spread report gives the network's share under both dispersions", async () => {
  const [active, constant] = await Promise.all(
    ["active", "constant"].map((dispersion) =>
      estimateSpread(region, { dispersion, paths: 0, to: "2030-03-31" }),
    ),
  );
  expect(active.otherDispersion.networkShare).toBe(constant.fit.shares.network);
  const [here, there] = [active, constant].map(({ fit }) => Math.round(100 * fit.shares.network));
  expect(wordsOf(active)).toContain(
    `it is ${here}% with active dispersion, as here, and ${there}% with constant dispersion`,
  );
});

test("a lockdown that would start after the simulation is refused, or moved if nobody asked for it", async () => {
  for (const asked of [{ lockdownShare: 0.3 }, { lockdownFrom: 100 }])
    await expect(compareDisclosure(region, { days: 100, ...asked })).rejects.toThrow(
      /after the 100 days that are simulated/,
    );
  const { lockdown, warnings } = await compareDisclosure(region, { days: 100 });
  expect(lockdown.fromDay).toBeLessThan(100);
  expect(lockdown.toDay).toBe(100);
  expect(warnings.join()).toMatch(
    /starts just before the peak instead.*The simulation ends after \d+ days of the lockdown's 100/,
  );
});

test("caution is called an assumption, unless the user gave it", async () => {
  const result = await compareDisclosure(region, { days: 30 });
  expect(result.borrowedFromSeoul).not.toContain("caution");
  expect(wordsOf(result)).toContain("is an assumption, chosen to bring Seoul's cases near the paper's");
  expect(wordsOf(await compareDisclosure(region, { days: 30, caution: 0.01 }))).not.toContain(
    "chosen to bring",
  );
});
