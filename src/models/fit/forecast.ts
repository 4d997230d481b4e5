// From the projection to a forecast. docs/fit.md gives the dates and regions on which these constants were chosen.
import { QUANTILE_LEVELS } from "../../numerics/quantile-scores.js";
import { clamp, sum } from "../../numerics/vectors.js";
import type { Dispersion } from "./solver/likelihood.js";

/** A series' counts over the latest weeks and their fitted means, oldest first. */
export interface RecentCounts {
  observed: number[];
  fitted: number[];
}

/** What is the same for every series of an outcome. */
export interface MissPattern {
  /** Weeks by which it lags the earliest outcome. For that long, its growth is already under way. */
  lead: number;
  /** How much of the last week's miss carries on, from 0 to 1. */
  persistence: number;
}

/** People and governments react. Of the projected growth, the first week keeps a share, and each later week less. */
const GROWTH = { firstShare: 0.5, damping: 0.6 };
/** They react most to fast growth: a week's is halved when, kept up to that week, it would reach this in logs. */
const ALARMING_GROWTH = 0.8;
/** The earliest outcome has nothing else to correct it, so its last miss counts for more. */
const EARLIEST_PERSISTENCE = 0.6;
/** Small counts are mostly chance, so they are compared with this added. */
const CUSHION = 3;

const logRatio = (a: number, b: number) => Math.log((a + CUSHION) / (b + CUSHION));

/** `lead` as given; persistence from the correlation of each week's miss with the one before. */
export function missPatternOf(series: RecentCounts[], lead: number): MissPattern {
  let [products, later, earlier] = [0, 0, 0];
  for (const { observed, fitted } of series) {
    const misses = observed.map((count, k) => logRatio(count, fitted[k]));
    for (let k = 1; k < misses.length; k++) {
      const weight = Math.sqrt(fitted[k]);
      products += weight * misses[k] * misses[k - 1];
      later += weight * misses[k] ** 2;
      earlier += weight * misses[k - 1] ** 2;
    }
  }
  const correlation = products / (Math.sqrt(later * earlier) || 1);
  return { lead, persistence: clamp(correlation + (lead > 0.5 ? 0 : EARLIEST_PERSISTENCE), 0, 1) };
}

/** The forecast's median for each week ahead. `path` is the projection for the last fitted week and each after it. */
export function medians(
  path: number[],
  { observed, fitted }: RecentCounts,
  { lead, persistence }: MissPattern,
): number[] {
  const usualMiss = logRatio(sum(observed), sum(fitted));
  const lastMiss = logRatio(observed.at(-1) ?? 0, fitted.at(-1) ?? 0);
  let level = (path[0] + 1e-9) * Math.exp(usualMiss + persistence * (lastMiss - usualMiss));
  return path.slice(1).map((count, ahead) => {
    const growth = Math.log((count + 1e-9) / (path[ahead] + 1e-9));
    const underWay = clamp(lead - ahead, 0, 1);
    const kept = underWay + (1 - underWay) * GROWTH.firstShare * GROWTH.damping ** Math.max(ahead - lead, 0);
    level *= Math.exp(
      growth > 0 ? (kept * growth) / (1 + ((growth * (ahead + 1)) / ALARMING_GROWTH) ** 2) : growth,
    );
    return level;
  });
}

/** In logs: the shares of the projection's deviation and of its change that count as error, and the least error. */
const ERROR = { ofDeviation: 0.75, ofChange: 0.3, least: 0.1, tails: 0.03 };
const MOST_VARIANCE = 4;
/** The standard normal's quantiles at QUANTILE_LEVELS, from the median up. */
const UPPER_NORMAL = [
  0, 0.125661, 0.253347, 0.38532, 0.524401, 0.67449, 0.841621, 1.036433, 1.281552, 1.644854, 1.959964,
  2.326348,
];

/**
 * Quantiles of a count round its median. `variance` is that of the log of the projection, which goes `from` one count `to` another.
 * On the scale where a negative binomial has constant variance, the count is nearly normal, with heavier tails.
 */
export function quantilesAround(
  median: number,
  { from, to, variance }: { from: number; to: number; variance: number },
  { size, clumping }: Dispersion,
): number[] {
  const relative =
    ERROR.ofDeviation ** 2 * Math.min(variance, MOST_VARIANCE) +
    (ERROR.ofChange * logRatio(to, from)) ** 2 +
    ERROR.least ** 2 +
    1 / size;
  const unit = (1 + clumping) / relative;
  const centre = Math.asinh(Math.sqrt(median / unit));
  const middle = UPPER_NORMAL.length - 1;
  return QUANTILE_LEVELS.map((_, k) => {
    const normal = Math.sign(k - middle) * UPPER_NORMAL[Math.abs(k - middle)];
    const shifted = centre + ((normal + ERROR.tails * normal ** 3) * Math.sqrt(relative)) / 2;
    return Math.round(unit * Math.sinh(Math.max(shifted, 0)) ** 2);
  });
}
