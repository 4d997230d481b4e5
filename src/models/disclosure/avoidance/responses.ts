import { mapValues } from "../../../core/records.js";
import type { Resampling } from "../../../numerics/regression/bootstrap.js";
import { type Regression, regress } from "../../../numerics/regression/regress.js";
import { productDraws, regressProducts } from "../../../numerics/regression/two-way-draws.js";
import type { SparseMatrix } from "../../../numerics/sparse-matrix.js";
import { standardDeviation, vectors } from "../../../numerics/vectors.js";
import type { PairSeries } from "../../../region/region.js";
import { type Coefficient, coefficient, distinct } from "../../estimator.js";
import type { Day } from "./days.js";

/** By signal: the response to it, and the same with weekends set apart. */
export interface Responses {
  fit: Regression;
  /** δ and ξ, and their draws. */
  pooled: Coefficient[];
  draws: Float64Array[];
  /** As in Argente and others' Table 1: the elasticity of weekday trips to the signal, and what weekends add to it. Absent without both kinds of day. */
  byKindOfDay?: { weekday: Coefficient; weekend: Coefficient }[];
}

/** Least squares of ln(trips/normal) on the destination's signals, with destination and origin-by-date effects. Undefined if they do not vary enough. */
export async function responsesOf(
  { pairs }: PairSeries,
  days: Day[],
  [weekdayElasticity, weekendElasticity]: number[],
  isWeighted: boolean,
  resampling: Omit<Resampling, "ways">,
): Promise<Responses | undefined> {
  const { outcome, signals, runs, isWeekend, ...panel } = panelOf(pairs, days, isWeighted);
  const fit = regress({
    outcome,
    columns: signals,
    effects: [runs, panel.destinations],
    weights: panel.weights,
  });
  if (fit.freedom < 1 || fit.aliased.includes(true)) return undefined;

  const hasBoth = isWeekend.includes(0) && isWeekend.includes(1);
  const parts = hasBoth
    ? signals.flatMap((signal) =>
        [0, 1].map((kind) => signal.map((value, row) => (isWeekend[row] === kind ? value : 0))),
      )
    : signals;
  // The residuals stand in for the outcome, which spares each draw from finding the effects again.
  const whole = { ...panel, columns: [...parts, fit.working.residuals] };
  const { usual, samples } = await productDraws(whole, pairs.size, resampling);
  const signalOf = (part: number) => (hasBoth ? part >> 1 : part);
  const solve = (combinations: number[][], offsets: number[]) => {
    const [estimate, ...draws] = [usual, ...samples].map((one) =>
      regressProducts(one, combinations, usual)?.map((value, k) => value + offsets[k]),
    );
    return { estimate, draws: draws.filter((draw) => !!draw) };
  };
  const clusters = Math.min(distinct(panel.origins), distinct(panel.destinations));
  const summary = (estimate: Float64Array, draws: Float64Array[], read: (values: Float64Array) => number) =>
    coefficient(read(estimate), standardDeviation(draws.map(read)), clusters);

  const { draws } = solve(
    signals.map((_, k) => parts.map((__, part) => Number(signalOf(part) === k))),
    [...fit.coefficients],
  );
  const split = hasBoth
    ? solve(
        parts.map((_, k) => parts.map((__, part) => Number(part === k))),
        parts.map((_, part) => fit.coefficients[signalOf(part)]),
      )
    : undefined;
  const { estimate } = split ?? {};
  const byKindOfDay =
    split &&
    estimate &&
    signals.map((_, k) => ({
      weekday: summary(estimate, split.draws, (values) => -weekdayElasticity * values[2 * k]),
      weekend: summary(
        estimate,
        split.draws,
        (values) => weekdayElasticity * values[2 * k] - weekendElasticity * values[2 * k + 1],
      ),
    }));
  return {
    fit,
    draws,
    pooled: signals.map((_, k) => summary(fit.coefficients, draws, (values) => values[k])),
    byKindOfDay,
  };
}

/** A row for each day and pair with trips, in runs of one day and origin. */
function panelOf({ size, rowStart, columns }: SparseMatrix, days: Day[], isWeighted: boolean) {
  const most = days.length * columns.length;
  const [outcome, weights, ...signals] = vectors(2 + (days[0]?.signals.length ?? 1), most);
  const [origins, destinations, runs, isWeekend] = Array.from({ length: 4 }, () => new Int32Array(most));
  const runStart = [0];
  let length = 0;
  for (const day of days) {
    for (let origin = 0; origin < size; origin++) {
      for (let pair = rowStart[origin]; pair < rowStart[origin + 1]; pair++) {
        if (!(day.trips[pair] > 0 && day.normal[pair] > 0)) continue;
        outcome[length] = Math.log(day.trips[pair] / day.normal[pair]);
        weights[length] = isWeighted ? day.normal[pair] : 1;
        for (let k = 0; k < signals.length; k++) signals[k][length] = day.signals[k][columns[pair]];
        origins[length] = origin;
        destinations[length] = columns[pair];
        runs[length] = runStart.length - 1;
        isWeekend[length++] = Number(day.isWeekend);
      }
      if (length > runStart[runStart.length - 1]) runStart.push(length);
    }
  }
  return {
    ...mapValues({ outcome, weights }, (column) => column.subarray(0, length)),
    ...mapValues({ origins, destinations, runs, isWeekend }, (column) => column.subarray(0, length)),
    signals: signals.map((column) => column.subarray(0, length)),
    runStart: Int32Array.from(runStart),
  };
}
