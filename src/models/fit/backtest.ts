import { isInside, QUANTILE_LEVELS, weightedIntervalScore } from "../../numerics/quantile-scores.js";
import { seededRandom } from "../../numerics/random.js";
import { quantile, sum } from "../../numerics/vectors.js";
import type { FitData } from "./data/fit-data.js";
import type { Observation } from "./data/observations.js";
import { FORECAST_OUTCOMES, type ForecastOutcome } from "./projection.js";
import type { Forecast, Score } from "./result.js";

/** An earlier fit: the counts that it saw, and what it forecast. */
export interface EarlierForecast {
  origin: number;
  seen: Observation[];
  forecast: Forecast;
}

const BASELINE_PATHS = 500;
/** An origin needs this much of an epidemic before it. */
const FEWEST_DAYS_FITTED = 35;

export function affordableBacktests({ population, days }: FitData): number {
  const size = population.length * days;
  return size <= 20_000 ? 4 : size <= 50_000 ? 2 : size <= 400_000 ? 1 : 0;
}

/** Earlier last days, earliest first. Where there is room, the latest leaves all the forecast weeks, and they are a fortnight apart. */
export function backtestOrigins({ firstDay, days }: FitData, count: number, weeks: number): number[] {
  const room = Math.floor((days - FEWEST_DAYS_FITTED) / 7);
  const step = room >= weeks + 2 * (count - 1) ? 2 : 1;
  const nearest = Math.max(Math.min(weeks, room - count + 1), 1);
  const weeksBack = Array.from({ length: count }, (_, k) => nearest + step * k).filter(
    (back) => back <= room,
  );
  return weeksBack.map((back) => firstDay + days - 1 - 7 * back).reverse();
}

/** The last week plus sums of past weekly changes of either sign, never below zero. Quantiles by week ahead. */
export function baselineQuantiles(history: number[], weeks: number, random: () => number): number[][] {
  const changes = history.slice(1).flatMap((count, k) => [count - history[k], history[k] - count]);
  const paths = new Float64Array(BASELINE_PATHS).fill(history[history.length - 1]);
  return Array.from({ length: weeks }, () => {
    for (let path = 0; path < paths.length; path += 2) {
      // Paths come in opposite pairs, so the median stays at the last count.
      const change = changes[Math.floor(random() * changes.length)] ?? 0;
      paths[path] += change;
      paths[path + 1] -= change;
    }
    const sorted = paths.slice().sort();
    return QUANTILE_LEVELS.map((level) => Math.max(quantile(sorted, level), 0));
  });
}

const isWholeWeek = ({ days, exposure, completeness }: Observation) =>
  days === 7 && exposure === (completeness?.share ?? 1);
/** A later count is scored once this close to complete. */
const SCORED_WITHIN = 0.05;
const finalOf = ({ value, exposure }: Observation) => value / exposure;

/** Scores earlier forecasts, and the baseline's, against the whole weeks that followed them. */
export function scoreForecasts(
  earlier: EarlierForecast[],
  later: Observation[],
  seed: number,
): Partial<Record<ForecastOutcome, Score>> {
  const random = seededRandom(seed);
  const scores = FORECAST_OUTCOMES.flatMap((outcome) => {
    const rows = earlier.flatMap(({ origin, seen, forecast }) => {
      const byArea = new Map([
        ["", forecast.total],
        ...forecast.placeQuantiles.map(({ id, quantiles }) => [id, quantiles] as const),
      ]);
      const following = groupedByArea(later, outcome);
      return [...groupedByArea(seen, outcome)].flatMap(([id, history]) => {
        const own = byArea.get(id)?.[outcome];
        const lastSeen = history[history.length - 1].end;
        if (!own || lastSeen <= origin - 7) return [];
        const baseline = baselineQuantiles(history.map(finalOf), own.length + 1, random);
        return (following.get(id) ?? [])
          .filter(({ end }) => end >= origin + 7 && end <= origin + 7 * own.length)
          .filter(({ exposure }) => Math.abs(exposure - 1) < SCORED_WITHIN)
          .map((count) => ({
            value: finalOf(count),
            own: between(own, (count.end - origin) / 7),
            baseline: between(baseline, (count.end - lastSeen) / 7),
          }));
      });
    });
    if (rows.length === 0) return [];
    const [wis, baselineWis] = (["own", "baseline"] as const).map((whose) =>
      sum(rows.map((row) => weightedIntervalScore(row[whose], row.value))),
    );
    const coverage = (probability: number) =>
      rows.filter(({ own, value }) => isInside(own, value, probability)).length / rows.length;
    const score: Score = {
      wis,
      baselineWis,
      relativeWis: baselineWis > 0 ? wis / baselineWis : null,
      coverage50: coverage(0.5),
      coverage95: coverage(0.95),
      counts: rows.length,
    };
    return [[outcome, score]];
  });
  return Object.fromEntries(scores);
}

function groupedByArea(observations: Observation[], outcome: ForecastOutcome): Map<string, Observation[]> {
  const groups = new Map<string, Observation[]>();
  for (const one of observations) {
    if (one.outcome !== outcome || !isWholeWeek(one)) continue;
    if (!groups.get(one.area.id)?.push(one)) groups.set(one.area.id, [one]);
  }
  return groups;
}

/** A series published by the week may end its weeks on another day, between two of the forecast's. */
function between(byWeek: number[][], weeksAhead: number): number[] {
  const [before, along] = [Math.floor(weeksAhead) - 1, weeksAhead % 1];
  return along === 0
    ? byWeek[before]
    : byWeek[before].map((value, k) => value + along * (byWeek[before + 1][k] - value));
}
