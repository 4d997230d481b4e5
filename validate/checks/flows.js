// How far generated flows are from counted ones, and what a plan made on them loses on the counted ones.
import { planClosures, planLockdown } from "#built/index.js";
import { entriesOf, rowSums } from "#built/numerics/sparse.js";
import { sum } from "#built/numerics/vectors.js";
import { POLICY_DATES, realRegion } from "../figures.js";

const MOST_PLACES_PLANNED = 200;

/** For each pair, the share of all residents who make that trip, if everyone moves as the commuters do. */
function tripShares({ places, flows }) {
  const [outflows, everyone] = [rowSums(flows), sum(places.map(({ population }) => population))];
  return new Map(
    entriesOf(flows).map(({ row, column, value }) => [
      `${row} ${column}`,
      (value / outflows[row]) * (places[row].population / everyone),
    ]),
  );
}

/** The common part of commuters: 1 if the flows are the same, and 0 if they share no trip. */
function commonPart(counted, generated, isCounted = () => true) {
  const [a, b] = [counted, generated].map(
    (region) => new Map([...tripShares(region)].filter(([pair]) => isCounted(...pair.split(" ")))),
  );
  return (
    (2 * sum([...a].map(([pair, share]) => Math.min(share, b.get(pair) ?? 0)))) /
    sum([...a.values(), ...b.values()])
  );
}

async function advice(name, counted, generated) {
  const closing = { goal: "contain", r0: 2.5 };
  const { levels } = await planClosures(generated, closing);
  const closures = await planClosures(counted, { ...closing, levels });
  const locking = {
    start: POLICY_DATES[name],
    r0: 2.5,
    ascertainment: 0.1,
    valueOfLife: 150,
    economy: "fixed-wages",
    densityExponent: 0.5,
    compareExponent: 0.5,
  };
  const policy = ["destination"];
  const { rules } = (await planLockdown(generated, { ...locking, policy })).policies.destination;
  const best = (await planLockdown(counted, { ...locking, policy })).policies;
  const { evaluated } = (await planLockdown(counted, { ...locking, rules })).policies;
  const over = ({ welfareLoss }) => 100 * (welfareLoss / best.destination.welfareLoss - 1);
  return [
    { value: closures.evaluated.reproductionNumber, unit: "as R under its closures" },
    { value: over(evaluated), unit: "% more loss under its lockdown", digits: 2 },
    { value: over(best.uniform), unit: "% under the best uniform one", digits: 2 },
  ];
}

async function compare(name, generateFlows) {
  const [counted, generated] = [await realRegion(name), await realRegion(name, { generateFlows })];
  return [
    { value: commonPart(counted, generated), unit: "in common", digits: 2 },
    {
      value: commonPart(counted, generated, (home, work) => home !== work),
      unit: "between places",
      digits: 2,
    },
    ...(counted.places.length <= MOST_PLACES_PLANNED ? await advice(name, counted, generated) : []),
  ];
}

export default Object.fromEntries(
  Object.keys(POLICY_DATES).flatMap((name) =>
    ["gravity", "radiation"].map((model) => [`flows ${name} ${model}`, () => compare(name, model)]),
  ),
);
