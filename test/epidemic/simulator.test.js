import { describe, expect, test, vi } from "vitest";
import { compartmentsOf, steadyGrowth } from "#src/epidemic/compartments.js";
import { declareCompartments } from "#src/epidemic/declaration.js";
import { Simulator } from "#src/epidemic/simulator.js";
import { dot, sum } from "#src/numerics/vectors.js";
import { seededRandom } from "../support/regions.js";

vi.mock("#src/epidemic/declaration.js", { spy: true });

const DISEASE = { latentDays: 3, infectiousDays: 5 };
/** Two flows leave one compartment, two of them spread, and immunity wanes. */
const RICH = {
  compartments: [
    { name: "susceptible" },
    { name: "early", isInfected: true, infectiousness: 0.3 },
    { name: "ill", isInfected: true, infectiousness: 1, isIll: true },
    { name: "immune" },
    { name: "dead", isDead: true },
  ],
  flows: [
    { from: "early", to: "ill", rate: 0.4 },
    { from: "ill", to: "immune", rate: 0.2 },
    { from: "ill", to: "dead", rate: 0.05 },
    { from: "immune", to: "susceptible", rate: 0.03 },
  ],
};
const DAYS = 30;

function made(declaration) {
  if (declaration) declareCompartments.mockReturnValueOnce(declaration);
  const [compartments, random] = [compartmentsOf({ ...DISEASE, fatality: 0.02 }), seededRandom(2)];
  // An odd number of places leaves a lane of the kernel empty.
  const byPlace = (most) => Float64Array.from({ length: 3 }, () => most * random());
  const initial = {
    people: compartments.infected.map((_, k) => byPlace(k ? 40 : 5000)),
    infections: byPlace(9),
  };
  const transmission = [0, 1].map(() => ({ work: byPlace(1), home: byPlace(1e-4) }));
  const forces = Array.from({ length: DAYS }, () => byPlace(0.06));
  return { dynamics: { compartments, initial, transmission, imports: 1e-5 }, forces, byPlace };
}

function run(simulator, forces) {
  simulator.restart();
  return forces.map((force, day) => {
    simulator.state.atWork.set(force);
    simulator.step(day, 0.9 ** day);
    return simulator.state.newInfections.slice();
  });
}

describe.each([
  ["the usual compartments", undefined],
  ["richer ones", RICH],
])("with %s", (_, declaration) => {
  const { dynamics, forces, byPlace } = made(declaration);
  const { compartments, initial, transmission, imports } = dynamics;
  const simulator = new Simulator(dynamics, DAYS);

  test("a day is that of the equations, written as plain loops", () => {
    const infections = run(simulator, forces);
    for (const i of initial.infections.keys()) {
      let people = initial.people.map((counts) => counts[i]);
      for (const [day, force] of forces.entries()) {
        const { work, home } = transmission[Math.min(Math.floor(day / 7), 1)];
        const infectious = sum(people.map((count, k) => count * compartments.infectiousness[k]));
        const next = people.slice();
        for (const { from, to, rate } of compartments.flows) {
          next[from] -= rate * people[from];
          if (to >= 0) next[to] += rate * people[from];
        }
        const infected = next[0] * (1 - Math.exp(-work[i] * force[i] - home[i] * infectious - imports));
        expect(infections[day][i]).toBeWithinShareOf(infected, 1e-9);
        people = next.with(0, next[0] - infected).with(1, next[1] + infected);
      }
      for (const [k, count] of people.entries())
        expect(simulator.state.people[k][i]).toBeWithinShareOf(count, 1e-9);
      const counted = initial.infections[i] + sum(infections.map((row) => row[i]));
      expect(simulator.state.infections[i]).toBeWithinShareOf(counted, 1e-12);
    }
  });

  test("the tangent and the adjoint match finite differences", () => {
    const [direction, prices] = [0.01, 1].map((most) => forces.map(() => byPlace(most)));
    const lossAt = (step) => {
      const moved = forces.map((force, day) => force.map((value, i) => value + step * direction[day][i]));
      return sum(run(simulator, moved).map((row, day) => dot(row, prices[day])));
    };
    const difference = (lossAt(1e-4) - lossAt(-1e-4)) / 2e-4;
    run(simulator, forces);
    const { tangent, costate } = simulator;
    const forward = direction.map((change, day) => {
      tangent.atWork.set(change);
      simulator.stepTangent(day);
      return dot(tangent.newInfections, prices[day]);
    });
    const backward = [...forces.keys()].reverse().map((day) => {
      costate.atWork.fill(0);
      costate.newInfections.set(prices[day]);
      simulator.stepBack(day);
      return dot(costate.atWork, direction[day]);
    });
    expect(sum(forward)).toBeWithinShareOf(difference, 1e-7);
    expect(sum(backward)).toBeWithinShareOf(difference, 1e-7);
  });
});

test("the periods and the steady growth follow from the flows", () => {
  const { compartments } = made(RICH).dynamics;
  expect(compartments.infectiousDays).toBeWithin(1e-12, 0.3 * 2.5 + 4);
  expect(compartments.generationDays).toBeWithin(1e-12, 6.5);
  // The growth rate g solves (g + 1/3)(g + 1/5) = R / 15.
  const growth = (Math.sqrt((1 / 3 - 1 / 5) ** 2 + (4 * 2.08) / 15) - 1 / 3 - 1 / 5) / 2;
  const [, exposed, infectious] = steadyGrowth(compartmentsOf(DISEASE), 2.08);
  expect(exposed).toBeWithin(1e-9, 1 / (1 / 3 + growth));
  expect(infectious).toBeWithin(1e-9, exposed / 3 / (1 / 5 + growth));
});
