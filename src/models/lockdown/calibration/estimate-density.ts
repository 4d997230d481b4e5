import { dateOf } from "../../../core/days.js";
import type { Compartments } from "../../../epidemic/compartments.js";
import { crowding } from "../../../epidemic/contact.js";
import { susceptibleIn } from "../../../epidemic/state.js";
import { maximiseOnInterval } from "../../../numerics/scalar.js";
import { multiply, multiplyTransposed, type SparseMatrix } from "../../../numerics/sparse.js";
import { studentQuantile975 } from "../../../numerics/student.js";
import { clamp, sum, vectors } from "../../../numerics/vectors.js";
import type { Window } from "../../../region/growth.js";
import { observedLevels } from "../../../region/observed.js";
import { populations, type Region } from "../../../region/region.js";
import type { FitResult } from "../../fitted-epidemic.js";
import { replayCases } from "./history.js";

const LEAST_CASES = 100;
const LEAST_PLACES = 3;

export interface DensityEstimate {
  estimate: number;
  /** Clustered by place, in the jackknife's form. For a fitted epidemic, it follows from the interval. */
  standardError: number;
  /** 95%, kept within [0, 1]. */
  interval: [number, number];
  from: string;
  to: string;
  /** Reported cases in the window. */
  cases: number;
}

interface Observation {
  reported: Float64Array;
  /** S times ascertainment. */
  atRisk: Float64Array;
  /** H, and H'I */
  travel: SparseMatrix;
  load: Float64Array;
}

/**
 * θ by Poisson likelihood of reported cases on S·f, with a free scale for each day. Undefined if the
 * cases are too few, or the places too few or too alike in density, to say anything.
 */
export function estimateDensityExponent(
  region: Region,
  shares: SparseMatrix,
  areas: Float64Array,
  disease: Compartments,
  regionAscertainment: number,
  window: Window,
): DensityEstimate | undefined {
  const days: Observation[] = [];
  // Activity is too rough a guide to which flows ran, so only daily trips adjust the shares.
  const observed = region.mobility && observedLevels(region, shares);
  replayCases(region, disease, regionAscertainment, window.to, ({ day, state, reported, ascertainment }) => {
    if (day < window.from) return;
    const atRisk = susceptibleIn(state).map((count, i) => count * ascertainment[i]);
    const travel = observed
      ? { ...shares, values: observed.on(day).map((level, pair) => level * shares.values[pair]) }
      : shares;
    const load = multiplyTransposed(travel, state.infectious);
    // A case where the model allows none was imported, and says nothing about θ.
    const exposure = multiply(travel, load);
    const local = reported.map((count, i) => (exposure[i] * atRisk[i] > 0 ? count : 0));
    if (sum(local) > 0) days.push({ reported: local, atRisk, travel, load });
  });
  const cases = sum(days.map(({ reported }) => sum(reported)));
  const clusters = region.places.filter((_, i) => days.some(({ reported }) => reported[i] > 0)).length;
  if (cases < LEAST_CASES || clusters < LEAST_PLACES) return undefined;

  const present = multiplyTransposed(shares, populations(region));
  const force = ({ travel, load }: Observation, rates: Float64Array) =>
    multiply(
      travel,
      load.map((value, j) => value * rates[j]),
    );
  const logLikelihood = (exponent: number) => {
    const rates = crowding(present, areas, exponent);
    return sum(days.map((day) => multinomialLogLikelihood(day, force(day, rates))));
  };
  const estimate = maximiseOnInterval(logLikelihood, 0, 1);

  const rates = crowding(present, areas, estimate);
  const ratesByExponent = rates.map((rate, j) => (rate > 0 ? rate * Math.log(present[j] / areas[j]) : 0));
  const [score, information] = vectors(2, shares.size);
  for (const day of days)
    addPlaceScores(day, force(day, rates), force(day, ratesByExponent), score, information);
  const total = sum(information);
  if (!(total > 1e-9 * cases)) return undefined;
  // At a bound the scores do not sum to zero; that common slope is no part of their spread.
  const slope = sum(score) / total;
  const shifts = score.map((value, i) => (value - slope * information[i]) / (total - information[i]));
  const standardError = Math.sqrt((sum(shifts.map((shift) => shift ** 2)) * (clusters - 1)) / clusters);
  if (!Number.isFinite(standardError)) return undefined;
  const margin = studentQuantile975(clusters - 1) * standardError;
  const interval: [number, number] = [clamp(estimate - margin, 0, 1), clamp(estimate + margin, 0, 1)];
  return { estimate, standardError, interval, from: dateOf(window.from), to: dateOf(window.to), cases };
}

/** What is left of a day's Poisson likelihood once its scale is profiled out. */
function multinomialLogLikelihood({ reported, atRisk }: Observation, force: Float64Array): number {
  const expected = force.map((value, i) => value * atRisk[i]);
  const total = sum(expected);
  return sum(reported.map((count, i) => (count > 0 ? count * Math.log(expected[i] / total) : 0)));
}

/** Adds (y − μ) g and μ g² by place, where g is ∂ln f/∂θ less its mean for the day. */
function addPlaceScores(
  { reported, atRisk }: Observation,
  force: Float64Array,
  forceByExponent: Float64Array,
  score: Float64Array,
  information: Float64Array,
): void {
  const total = sum(force.map((value, i) => value * atRisk[i]));
  const mean = sum(forceByExponent.map((value, i) => value * atRisk[i])) / total;
  const dayScale = sum(reported) / total;
  force.forEach((value, i) => {
    if (value === 0) return;
    const expected = dayScale * value * atRisk[i];
    const g = forceByExponent[i] / value - mean;
    score[i] += (reported[i] - expected) * g;
    information[i] += expected * g * g;
  });
}

/** The same from a fitted epidemic. Null if the fit held θ. */
export function densityEstimateIn({ parameters, series, from, options }: FitResult): DensityEstimate | null {
  const { held, estimate, interval } = parameters.densityExponent;
  const standardError = (interval[1] - interval[0]) / (2 * 1.96);
  const weeks = series.find(({ outcome }) => outcome === "cases")?.weeks ?? [];
  return held
    ? null
    : {
        estimate,
        standardError,
        interval,
        from,
        to: options.to,
        cases: sum(weeks.map(({ observed }) => observed)),
      };
}
