import { delayOf, delayShares, type OutcomeName, overWindow, weighUpTo } from "../../../epidemic/delays.js";
import { RunMatrix } from "../../../numerics/run-matrix.js";
import { isStock } from "../../../region/counts/tables.js";
import type { FitData } from "../data/fit-data.js";
import { outcomeRates, type Rate, rateAt } from "./outcome-rates.js";
import type { Parameters } from "./parameters.js";
import { addByKnot } from "./trajectory.js";

/** Added to every mean, so that a count which nothing explains is unlikely rather than impossible. */
const LEAST_MEAN = 0.01;

/** How infections are weighted for one outcome and length of window. A survey counts them all. */
interface Window {
  outcome: OutcomeName | "survey";
  days: number;
  weights: Float64Array;
  /** Their derivatives by the log of the delay. */
  slopes: Float64Array;
}

interface Row {
  window: Window;
  end: number;
  exposure: number;
  /** The parameters that move its delay and, by `error` in logs, its completeness. */
  delay?: number;
  late?: { index: number; error: number };
}

/**
 * The mean of every count and then every survey, with its tangent and adjoint. An area's mean is a sum of parts,
 * one for each of its places: rate · Σ_lag weight(lag) · infections(end − lag).
 */
export class ExpectedCounts {
  readonly means: Float64Array;
  /** The parts of count k are firstPart[k] to firstPart[k + 1]. */
  readonly firstPart: Int32Array;
  readonly partPlaces: Int32Array;
  readonly partMeans: Float64Array;
  /** A part's derivatives by the parameters of its rate, completeness and delay are firstSlope[part] to firstSlope[part + 1]. */
  readonly firstSlope: Int32Array;
  readonly slopeIndices: Int32Array;
  readonly slopes: Float64Array;
  private readonly partRates: Float64Array;
  private readonly rates: Rate[];
  private readonly rows: Row[];
  private readonly windows = new Map<string, Window>();
  /** From daily infections to each part, before its rate. The windows' weights are its values. */
  private readonly delayed: RunMatrix;

  constructor(
    private readonly data: FitData,
    private readonly parameters: Parameters,
  ) {
    const rateOf = outcomeRates(data, parameters);
    const everyone: Rate = { base: 0, indices: [], coefficients: [], isShare: false };
    const surveys = data.surveys.map(({ area, day }) => ({
      area,
      outcome: "survey" as const,
      end: day,
      days: data.days,
      exposure: 1,
      completeness: undefined,
    }));
    const all = [...data.observations, ...surveys];
    this.rows = all.map(({ outcome, end, days, exposure, completeness }) => {
      const window = this.windows.get(`${outcome} ${days}`) ?? {
        outcome,
        days,
        weights: overWindow(
          outcome === "survey" ? Float64Array.of(1) : new Float64Array(delayOf(outcome, data.disease).length),
          days,
        ),
        slopes: new Float64Array(),
      };
      this.windows.set(`${outcome} ${days}`, window);
      const index = outcome === "survey" ? undefined : parameters.completeness[outcome];
      return {
        window,
        end: end - data.firstDay,
        exposure: isStock(outcome) ? exposure / days : exposure,
        delay: outcome === "survey" ? undefined : parameters.delays[outcome],
        late: completeness && index !== undefined ? { index, error: completeness.error } : undefined,
      };
    });
    const parts = all.flatMap(({ area, outcome, end, days }, k) =>
      area.places.map((place) => ({
        place,
        rate: outcome === "survey" ? everyone : rateOf(outcome, place, end - data.firstDay - (days >> 1)),
        row: this.rows[k],
      })),
    );
    const indices = parts.map(({ rate, row: { late, delay } }) =>
      rate.indices.concat(late?.index ?? [], delay ?? []),
    );
    this.firstPart = startsOf(all.map(({ area }) => area.places.length));
    this.firstSlope = startsOf(indices.map(({ length }) => length));
    this.slopeIndices = Int32Array.from(indices.flat());
    this.slopes = new Float64Array(this.slopeIndices.length);
    this.partPlaces = Int32Array.from(parts, ({ place }) => place);
    this.rates = parts.map(({ rate }) => rate);
    this.partMeans = new Float64Array(parts.length);
    this.partRates = new Float64Array(parts.length);
    this.means = new Float64Array(all.length);
    this.delayed = this.layOutDelays();
  }

  private layOutDelays(): RunMatrix {
    const { data, rows, firstPart, partPlaces } = this;
    const windows = [...this.windows.values()];
    const starts = startsOf(windows.map(({ weights }) => weights.length));
    const matrix = new RunMatrix(
      partPlaces.length,
      data.population.length * data.days,
      starts[windows.length],
    );
    windows.forEach((window, k) => {
      matrix.values.set(window.weights, starts[k]);
      window.weights = matrix.values.subarray(starts[k], starts[k + 1]);
    });
    rows.forEach(({ window, end }, k) => {
      const length = Math.min(window.weights.length, end + 1);
      const firstValue = starts[windows.indexOf(window) + 1] - length;
      for (let part = firstPart[k]; part < firstPart[k + 1]; part++)
        matrix.setRow(part, firstValue, partPlaces[part] * data.days + end + 1 - length, length);
    });
    return matrix;
  }

  /** Each part's weighted sum of daily values. The next call overwrites it. */
  private delay(daily: Float64Array): Float64Array {
    this.delayed.x.set(daily);
    this.delayed.multiply();
    return this.delayed.y;
  }

  run(x: Float64Array, infections: Float64Array): void {
    const { data, rows, firstPart, partPlaces, partMeans, partRates, firstSlope, slopes, means } = this;
    for (const window of this.windows.values()) {
      if (window.outcome === "survey") continue;
      const index = this.parameters.delays[window.outcome];
      const daily = delayShares(
        delayOf(window.outcome, data.disease),
        index === undefined ? 1 : Math.exp(x[index]),
      );
      window.weights.set(overWindow(daily.shares, window.days));
      window.slopes = overWindow(daily.slopes, window.days);
    }
    const sums = this.delay(infections);
    for (let k = 0; k < rows.length; k++) {
      const { window, end, delay, late } = rows[k];
      const exposure = rows[k].exposure * this.surplusOf(k, x);
      means[k] = LEAST_MEAN;
      for (let part = firstPart[k]; part < firstPart[k + 1]; part++) {
        const rate = this.rates[part];
        const first = partPlaces[part] * data.days;
        const value = rateAt(rate, x);
        partRates[part] = exposure * value;
        partMeans[part] = partRates[part] * sums[part];
        means[k] += partMeans[part];
        const slope = partMeans[part] * (rate.isShare ? 1 - value : 1);
        for (let j = 0; j < rate.coefficients.length; j++)
          slopes[firstSlope[part] + j] = slope * rate.coefficients[j];
        if (late) slopes[firstSlope[part] + rate.coefficients.length] = partMeans[part] * late.error;
        if (delay !== undefined)
          slopes[firstSlope[part + 1] - 1] =
            partRates[part] * weighUpTo(window.slopes, infections, first, end);
      }
    }
  }

  /** How much more of a count is in than the nowcast expects, as a factor. */
  surplusOf(count: number, x: Float64Array): number {
    const { late } = this.rows[count];
    return late ? Math.exp(late.error * x[late.index]) : 1;
  }

  /** Adds to row[offset + knot] a part's derivative by its place's log force there, leaving out the loss of susceptibles. */
  addKnotSlopes(
    count: number,
    part: number,
    response: Float64Array,
    row: Float64Array,
    offset: number,
  ): void {
    const { window, end } = this.rows[count];
    addByKnot(
      window.weights,
      response,
      this.partPlaces[part] * this.data.days,
      end,
      this.partRates[part],
      row,
      offset,
    );
  }

  /** out ← the change in the log of each mean, along a direction that changes infections by `change`. */
  tangent(direction: Float64Array, change: Float64Array, out: Float64Array): void {
    const { firstPart, partRates, firstSlope, slopeIndices, slopes, means } = this;
    const sums = this.delay(change);
    for (let k = 0; k < means.length; k++) {
      let total = 0;
      for (let part = firstPart[k]; part < firstPart[k + 1]; part++) total += partRates[part] * sums[part];
      for (let j = firstSlope[firstPart[k]]; j < firstSlope[firstPart[k + 1]]; j++)
        total += slopes[j] * direction[slopeIndices[j]];
      out[k] = total / means[k];
    }
  }

  /** For Σ weights · ln(mean): adds its direct part to `gradient`, and writes its derivative by each infection. */
  addAdjoint(weights: Float64Array, gradient: Float64Array, byInfections: Float64Array): void {
    const { delayed, firstPart, partRates, firstSlope, slopeIndices, slopes, means } = this;
    for (let k = 0; k < means.length; k++) {
      const weight = weights[k] / means[k];
      for (let part = firstPart[k]; part < firstPart[k + 1]; part++)
        delayed.y[part] = weight * partRates[part];
      for (let j = firstSlope[firstPart[k]]; j < firstSlope[firstPart[k + 1]]; j++)
        gradient[slopeIndices[j]] += weight * slopes[j];
    }
    delayed.x.fill(0);
    delayed.addTransposedProduct();
    byInfections.set(delayed.x);
  }
}

function startsOf(lengths: number[]): Int32Array {
  const starts = new Int32Array(lengths.length + 1);
  lengths.forEach((length, k) => {
    starts[k + 1] = starts[k] + length;
  });
  return starts;
}
