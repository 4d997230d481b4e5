import { expect, test } from "vitest";
import { covers, miss, recovered } from "../../support/outbreaks.js";

const OUTBREAKS = [
  { seed: 1, places: 8, day: 55 },
  { seed: 2, places: 8, day: 83 },
  { seed: 3, places: 8, day: 104 },
];
const WITHOUT_SURVEY = { use: ["cases", "deaths", "hospital"] };

const fitAll = (options) =>
  Promise.all(OUTBREAKS.map((outbreak) => recovered(outbreak, { ...WITHOUT_SURVEY, ...options })));
const mean = (values) => values.reduce((total, value) => total + value) / values.length;

// One outbreak's R rests on its last weeks' few hundred cases, so its error is judged over all three.
test("the present state and R are recovered, inside their intervals", async () => {
  const runs = await fitAll({});
  for (const run of runs) {
    expect(run.result.status).toBe("converged");
    for (const pair of [run.infected, run.lastWeek, ...run.places]) expect(miss(pair)).toBeLessThan(1.4);
    expect([run.infected, run.lastWeek, run.reproductionNumber].map(covers)).toEqual([true, true, true]);
  }
  expect(mean(runs.map((run) => miss(run.reproductionNumber)))).toBeLessThan(1.15);
});

test("a generation time 30% too short keeps the state, and draws R toward 1", async () => {
  const runs = await fitAll({ latentDays: 3.6, infectiousDays: 12.6 });
  for (const run of runs)
    for (const pair of [run.infected, run.lastWeek]) expect(miss(pair)).toBeLessThan(1.4);
  const errors = runs.map(({ reproductionNumber: [{ estimate }, truth] }) =>
    Math.log(estimate / truth ** 0.7),
  );
  expect(mean(errors.map(Math.abs))).toBeLessThan(0.15);
});

test("a survey corrects a fatality that is twice too high", async () => {
  const outbreak = { seed: 4, places: 8, day: 118 };
  const { result: informed } = await recovered(outbreak, WITHOUT_SURVEY);
  const truth = informed.parameters.fatality.estimate;
  const misled = await recovered(outbreak, { ...WITHOUT_SURVEY, fatality: 2 * truth });
  const corrected = await recovered(outbreak, { fatality: 2 * truth });
  expect(misled.result.infected.estimate).toBeLessThan(informed.infected.estimate / 1.6);
  expect(miss(corrected.infected)).toBeLessThan(1.25);
  expect(corrected.result.parameters.fatality).toMatchObject({ held: false });
});
