import { addScaled, descendingOrder, sum } from "../../../numerics/vectors.js";
import type { Limits } from "./problem.js";

/** Each week's doses in proportion to the weights. What a place cannot use goes to the others, and at last by their room. */
export function inProportion(
  weights: Float64Array,
  { supply, pace, willing }: Omit<Limits, "least">,
): Float64Array {
  const n = weights.length;
  const doses = new Float64Array(supply.length * n);
  const unserved = willing.slice();
  for (const [week, available] of supply.entries()) {
    const own = doses.subarray(week * n, (week + 1) * n);
    const room = pace.map((most, i) => Math.min(most, Math.max(unserved[i], 0)));
    pour(own, available, weights, room);
    pour(
      own,
      available - sum(own),
      room.map((most, i) => most - own[i]),
      room,
    );
    addScaled(unserved, -1, own);
  }
  return doses;
}

/** Adds an amount by weight, up to each place's room. Those that would fill first are settled first. */
function pour(doses: Float64Array, amount: number, weights: Float64Array, room: Float64Array): void {
  const order = descendingOrder(
    weights.map((weight, i) => (room[i] > doses[i] ? weight / (room[i] - doses[i]) : 0)),
  ).filter((i) => weights[i] > 0 && room[i] > doses[i]);
  let [left, weight] = [Math.max(amount, 0), sum(order.map((i) => weights[i]))];
  for (const i of order) {
    const share = Math.min(room[i] - doses[i], left * Math.min(weights[i] / weight, 1));
    doses[i] += share;
    left -= share;
    weight = Math.max(weight - weights[i], Number.MIN_VALUE);
  }
}
