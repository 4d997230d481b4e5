import { dateOf, dayOf } from "../core/days.js";
import { InputError, type Warn } from "../core/errors.js";
import { studentQuantile975 } from "../numerics/student.js";
import type { Interval } from "../numerics/vectors.js";
import type { OptionValues } from "../region/estimates.js";
import type { Region } from "../region/region.js";
import type { EstimateOptions, EstimateSettings } from "./estimator-options.js";

export interface Coefficient {
  estimate: number;
  /** Null where the data cannot give one. */
  standardError: number | null;
  /** 95%. */
  interval: Interval | null;
}

/** Points for the estimator's figure. */
export interface Evidence {
  /** A date, or a number. */
  x: string | number;
  observed: number;
  fitted: number;
}

export interface Estimation {
  coefficients: Record<string, Coefficient>;
  observations: number;
  r2: number | null;
  converged: boolean;
  /** The equation and its errors, in words. */
  method: string;
  evidence: Evidence[];
  /** The options that the estimate sets, by model. `--estimates` and `withEstimates` apply them. */
  settings: Record<string, Record<string, number | number[]>>;
  /** The options that it took as given, by model. A run under others draws a warning. */
  conditions: Record<string, OptionValues>;
  /** Why the estimate should not be believed. It then sets nothing. */
  doubts: string[];
}

export interface EstimatorRequest {
  region: Region;
  settings: EstimateSettings;
  given: EstimateOptions;
  warn: Warn;
  checkpoint(): Promise<void>;
}

export type Estimator = (request: EstimatorRequest) => Promise<EstimatorOutput>;

type Optional = "conditions" | "doubts";
/** `used` holds the options that the estimator settled from the data, such as its dates. */
export type EstimatorOutput = Omit<Estimation, Optional> &
  Partial<Pick<Estimation, Optional>> & { used?: EstimateOptions };

export const datesUsed = (from: number, to: number) => ({ from: dateOf(from), to: dateOf(to) });

/** With an interval from Student's t on one fewer degrees of freedom than clusters. */
export function coefficient(estimate: number, standardError: number, clusters: number): Coefficient {
  if (!(standardError < Infinity && clusters > 1)) return { estimate, standardError: null, interval: null };
  const margin = studentQuantile975(clusters - 1) * standardError;
  return { estimate, standardError, interval: [estimate - margin, estimate + margin] };
}

export const distinct = (grouping: Int32Array) => new Set(grouping).size;

/** The days from `first` to `last` that --from and --to keep. */
export function daysKept(
  settings: EstimateSettings,
  first: number,
  last: number,
  what: string,
): { from: number; to: number } {
  const from = Math.max(settings.from ? dayOf(settings.from) : first, first);
  const to = Math.min(settings.to ? dayOf(settings.to) : last, last);
  if (first > last) throw new InputError(`No day has ${what}. Add dates to the files.`);
  if (from > to)
    throw new InputError(
      `--from and --to keep no day with ${what}. Choose dates from ${dateOf(first)} to ${dateOf(last)}.`,
    );
  return { from, to };
}

const BINS = 20;

/** Means of x and y within bins of equal count, beside the fitted line. Both have had the other terms taken out. */
export function binnedEvidence(
  x: Float64Array,
  residuals: Float64Array,
  slope: number,
  centre: [x: number, y: number] = [0, 0],
): Evidence[] {
  const order = Uint32Array.from(x.keys()).sort((a, b) => x[a] - x[b]);
  const bins = Math.min(BINS, x.length);
  return Array.from({ length: bins }, (_, bin) => {
    const rows = order.subarray(
      Math.floor((bin * x.length) / bins),
      Math.floor(((bin + 1) * x.length) / bins),
    );
    const [meanX, miss] = [x, residuals].map(
      (values) => rows.reduce((total, row) => total + values[row], 0) / rows.length,
    );
    return {
      x: centre[0] + meanX,
      observed: centre[1] + slope * meanX + miss,
      fitted: centre[1] + slope * meanX,
    };
  });
}
