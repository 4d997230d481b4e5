import { abortCheckpoint, type Task } from "../../core/context.js";
import { QUANTILE_LEVELS, weightedIntervalScore } from "../../numerics/quantile-scores.js";
import { sum } from "../../numerics/vectors.js";
import { FEWEST_CASES, FEWEST_DAYS } from "./options.js";
import { dynamicsOf } from "./solver/dynamics.js";
import { type Fit, fitStudy } from "./solver/fit.js";
import { forecast, quantilesOf } from "./solver/forecast.js";
import { casesOn, FEWEST_DAYS_A_SIDE, fittedCases, type Study } from "./solver/study.js";

/** The last-value forecast takes its spread from this many days of a place's own changes. */
const BASELINE_MEMORY = 28;

/** Means over every place and held-out day. */
export interface Score {
  /** The weighted interval score, in cases. Lower is better. */
  wis: number;
  wisByHorizon: number[];
  /** Shares of counts inside the central intervals, ends included. */
  coverage50: number;
  coverage95: number;
}

export interface BacktestInput {
  study: Study;
  /** For each held-out period, the number of days before it that are fitted. */
  origins: number[];
  horizon: number;
  /** Null scores the last-value forecast. */
  model: { decay: number | "estimate"; paths: number; seed: number } | null;
}

/** The latest periods that leave enough days and cases before them, earliest first. */
export function backtestOrigins(study: Study, horizon: number, count: number): number[] {
  const origins = Array.from({ length: count }, (_, k) => study.days - (count - k) * horizon);
  return origins.filter(
    (days) => days >= 2 * FEWEST_DAYS && sum(fittedCases({ ...study, days })) >= FEWEST_CASES,
  );
}

/** Refits on the days before each period, forecasts it, and scores the forecast. Null if a fit did not converge. */
export const backtestTask: Task<BacktestInput, Score | null> = {
  name: "spread.backtest",
  async run({ study, origins, horizon, model }, context) {
    const checkpoint = abortCheckpoint(context);
    const count = origins.length * study.population.length;
    const score: Score = { wis: 0, wisByHorizon: Array(horizon).fill(0), coverage50: 0, coverage95: 0 };
    // The decay is profiled on the earliest training days alone, so that no held-out day informs it.
    let last: Fit | undefined;
    for (const days of origins) {
      const hasPolicy = study.policyDay !== null && study.policyDay + FEWEST_DAYS_A_SIDE <= days;
      const known: Study = {
        ...study,
        days,
        policyDay: hasPolicy ? study.policyDay : null,
        cases: study.cases.subarray(0, (study.lags + days) * study.population.length),
      };
      let predicted: number[][][];
      if (model) {
        const fit = await fitStudy(known, last?.decay ?? model.decay, checkpoint, last);
        if (fit.status !== "converged") return null;
        last = fit;
        predicted = (
          await forecast(
            { ...model, dynamics: dynamicsOf(fit.design, fit.parameters), days: horizon },
            checkpoint,
          )
        ).placeQuantiles;
      } else {
        predicted = lastValueForecast(known, horizon);
      }
      for (const [ahead, byPlace] of predicted.entries()) {
        for (const [i, observed] of casesOn(study, days + ahead).entries()) {
          const inside = (low: number, high: number) =>
            observed >= byPlace[i][QUANTILE_LEVELS.indexOf(low)] &&
            observed <= byPlace[i][QUANTILE_LEVELS.indexOf(high)];
          score.wisByHorizon[ahead] += weightedIntervalScore(byPlace[i], observed) / count;
          score.coverage50 += Number(inside(0.25, 0.75));
          score.coverage95 += Number(inside(0.025, 0.975));
        }
      }
    }
    return {
      ...score,
      wis: sum(score.wisByHorizon) / horizon,
      coverage50: score.coverage50 / (count * horizon),
      coverage95: score.coverage95 / (count * horizon),
    };
  },
};

/** The last count, plus or minus the place's recent changes over as many days, and never below zero. */
function lastValueForecast(study: Study, horizon: number): number[][][] {
  const last = study.days - 1;
  const rows = Array.from({ length: study.days }, (_, day) => casesOn(study, day));
  return Array.from({ length: horizon }, (_, ahead) => {
    const gap = Math.min(ahead + 1, last);
    const ends = Array.from({ length: Math.min(BASELINE_MEMORY, last - gap + 1) }, (_, k) => last - k);
    const sample = new Float64Array(2 * ends.length);
    return Array.from(rows[last], (latest, i) => {
      for (let k = 0; k < ends.length; k++) {
        const change = rows[ends[k]][i] - rows[ends[k] - gap][i];
        sample[2 * k] = Math.max(latest + change, 0);
        sample[2 * k + 1] = Math.max(latest - change, 0);
      }
      return quantilesOf(sample);
    });
  });
}
