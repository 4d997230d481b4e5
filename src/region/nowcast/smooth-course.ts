// How well a curve of completeness explains the last counts, if the epidemic behind them changes smoothly.
import { Cholesky } from "../../numerics/cholesky.js";
import { sum } from "../../numerics/vectors.js";
import type { PooledSpan } from "./pooled.js";

/** The share that is in, by days before the last. */
export type Curve = (age: number) => number;

const MOST_SPANS = 42;
/** In logs. The growth rate a day wanders by one of `turns` a day: from a calm time's to a sudden lockdown's. */
const SCALES = {
  level: 10,
  growth: 0.3,
  weekday: 0.4,
  turns: [0.005, 0.02, 0.05],
  noises: [0.04, 0.08, 0.16, 0.32, 0.64],
};
/** No curve is exact, so the log of a share may be off by this part of itself. */
const CURVE_ERROR = 0.2;

/**
 * Gives a curve's log likelihood. The log of the daily rate is a Gaussian process: a trend whose growth rate
 * wanders, a weekly pattern, and noise. The noise's size is taken from the spans before the last week.
 */
export function curveLikelihood(all: PooledSpan[]): (curve: Curve) => number {
  const spans = all.slice(-MOST_SPANS);
  const lastDay = spans[spans.length - 1].to;
  const logLikelihood = (some: PooledSpan[], turn: number, noise: number) => {
    const covariance = covarianceOf(some, turn, noise);
    return (curve: Curve) => {
      const matrix = covariance.slice();
      const logs = Float64Array.from(some, ({ from, to, events }, k) => {
        const days = Array.from({ length: to + 1 - from }, (_, back) => curve(lastDay - to + back));
        const share = sum(days) / days.length;
        matrix[k * (some.length + 1)] += (CURVE_ERROR * Math.log(share)) ** 2;
        return Math.log((events + 0.5) / (share * days.length));
      });
      const factor = Cholesky.of(matrix, some.length, 1e-14);
      if (!factor) return -Infinity;
      factor.forward(logs);
      return -(factor.logDeterminant() + sum(logs.map((z) => z * z))) / 2;
    };
  };
  const settled = spans.filter(({ to }) => to <= lastDay - 7);
  const byNoise = SCALES.noises.map((noise) =>
    logMeanExp(SCALES.turns.map((turn) => logLikelihood(settled, turn, noise)(() => 1))),
  );
  // The larger of two that do about as well, so that a few calm days do not make a dip look strange.
  const noise = SCALES.noises[byNoise.findLastIndex((log) => log > Math.max(...byNoise) - 1)];
  const byTurn = SCALES.turns.map((turn) => logLikelihood(spans, turn, noise));
  return (curve) => logMeanExp(byTurn.map((of) => of(curve)));
}

function covarianceOf(spans: PooledSpan[], turn: number, noise: number): Float64Array {
  const times = spans.map(({ from, to }) => (from + to) / 2 - spans[0].from);
  const matrix = new Float64Array(spans.length ** 2);
  spans.forEach(({ from, to, events }, k) => {
    for (let j = 0; j <= k; j++) {
      const [s, t] = [times[j], times[k]];
      const isSameWeekday = to - from < 6 && (to - spans[j].to) % 7 === 0;
      matrix[k * spans.length + j] =
        SCALES.level ** 2 +
        SCALES.growth ** 2 * s * t +
        (turn ** 2 * s ** 2 * (3 * t - s)) / 6 +
        (isSameWeekday ? SCALES.weekday ** 2 : 0);
    }
    matrix[k * (spans.length + 1)] += noise ** 2 + 1 / (events + 0.5);
  });
  return matrix;
}

export function logMeanExp(logs: number[]): number {
  const most = Math.max(...logs);
  return most + Math.log(sum(logs.map((log) => Math.exp(log - most))) / logs.length);
}
