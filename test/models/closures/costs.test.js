import { expect, test } from "vitest";
import { exampleCity, planClosures, renderReport } from "#built/index.js";
import { total } from "./support.js";

const city = { ...exampleCity({ places: 5 }), settings: {} };
const changed = (change) => ({
  ...city,
  places: city.places.map((place, i) => ({ ...place, ...change(place, i) })),
});
const CONTAIN = { goal: "contain", r0: 2, draws: 0, days: 14 };

test("closing a place costs only the jobs that cannot be done from home", async () => {
  const shareIn = (i) => [0.1, 0.95, 0.5, 0, 0.8][i];
  const [plain, byColumn, byJobs] = await Promise.all(
    [
      () => ({ jobs: 1000 }),
      (_, i) => ({ jobs: 1000, telework: shareIn(i) }),
      (_, i) => ({ jobs: 1000 * (1 - shareIn(i)) }),
    ].map((change) => planClosures(changed(change), CONTAIN)),
  );
  expect(byColumn.efficiency).toBeCloseTo(byJobs.efficiency, 9);
  expect(byColumn.levels[1].level).toBeLessThan(plain.levels[1].level - 0.05);
  expect(byColumn.teleworkShare).toBeCloseTo(0.47, 12);
  expect(renderReport(city, byColumn)).toContain("The other 47% go on whatever is closed");
});

test("once the epidemic is over, deaths and bed-days are the disease's shares of its infections", async () => {
  const disease = { fatality: 0.02, admissionsPerDeath: 3, hospitalDays: 10 };
  const { courses } = await planClosures(
    { ...city, cases: undefined },
    { ...CONTAIN, r0: 3, days: 365, ...disease },
  );
  const { newInfections, deaths, beds, allDeaths } = courses.open;
  const infected = newInfections.at(-1);
  expect(allDeaths).toBeWithinShareOf(0.02 * infected, 1e-3);
  expect(total(deaths)).toBeWithinShareOf(0.02 * infected, 1e-3);
  expect(total(beds)).toBeWithinShareOf(0.02 * 3 * 10 * infected, 0.02);
  expect(courses.targeted.allDeaths).toBeLessThan(0.2 * allDeaths);
});
