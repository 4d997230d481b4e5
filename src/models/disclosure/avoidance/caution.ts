import { blockDraws, type Resampling } from "../../../numerics/regression/bootstrap.js";
import { regress } from "../../../numerics/regression/regress.js";
import { multiply, rowSums } from "../../../numerics/sparse.js";
import { standardDeviation, sum } from "../../../numerics/vectors.js";
import type { PairSeries } from "../../../region/region.js";
import { coefficient, distinct } from "../../estimator.js";
import type { Day } from "./days.js";

/**
 * An origin's trips as a share r of normal give Σ_j λ exp(−ε cost_j) = h r / (1 − (1 − h) r). What the destinations'
 * own terms leave of that is caution's. Its error adds that of the first step to its own.
 */
export async function cautionFrom(
  { pairs }: PairSeries,
  days: Day[],
  responses: Float64Array,
  draws: Float64Array[],
  resampling: Omit<Resampling, "ways">,
) {
  const modelAt = (response: Float64Array) => {
    const rows = days.flatMap(({ day, trips, normal, signals, general, home }) => {
      const appeal = signals[0].map((_, j) =>
        Math.exp(sum(signals.map((signal, k) => response[k] * signal[j]))),
      );
      const [now, usual] = [trips, normal].map((values) => rowSums({ ...pairs, values }));
      return Array.from(multiply({ ...pairs, values: normal }, appeal), (drawn, origin) => {
        const share = now[origin] / usual[origin];
        return {
          origin,
          general,
          week: Math.floor((day - days[0].day) / 7),
          left: Math.log((home * share * usual[origin]) / ((1 - (1 - home) * share) * drawn)),
        };
      }).filter(({ left }) => Number.isFinite(left));
    });
    const model = {
      outcome: Float64Array.from(rows, ({ left }) => left),
      columns: [Float64Array.from(rows, ({ general }) => general)],
      effects: [Int32Array.from(rows, ({ origin }) => origin)],
    };
    return { model, weeks: Int32Array.from(rows, ({ week }) => week) };
  };
  const { model, weeks } = modelAt(responses);
  const [estimate] = regress(model).coefficients;
  const own = standardDeviation(
    (await blockDraws(model, { ...resampling, ways: [weeks] })).map(([draw]) => draw),
  );
  const slopes = responses.map(
    (response, k) =>
      (regress(modelAt(responses.with(k, response + 1e-4)).model).coefficients[0] - estimate) / 1e-4,
  );
  const carried = standardDeviation(draws.map((draw) => sum(draw.map((value, k) => value * slopes[k]))));
  return coefficient(estimate, Math.hypot(own, carried), distinct(weeks));
}
