import { delayOf } from "../../epidemic/delays.js";
import { QUANTILE_LEVELS } from "../../numerics/quantile-scores.js";
import { sum, vectors } from "../../numerics/vectors.js";
import type { Area } from "../../region/area.js";
import { finestRows, wholeRegion } from "../../region/health/areas.js";
import { medians, missPatternOf, quantilesAround, type RecentCounts } from "./forecast.js";
import { FORECAST_OUTCOMES, type ForecastOutcome, type Projected } from "./projection.js";
import type { Forecast } from "./result.js";
import type { Posterior } from "./solver/posterior.js";

const RECENT_WEEKS = 4;
/** With no counts of its own, an outcome's rate is only assumed, and may be this far off in logs. */
const UNSEEN_DEVIATION = 0.5;

const totalIn = ({ places }: Area, byPlace: Float64Array) =>
  places.length === 1 ? byPlace[places[0]] : sum(places.map((place) => byPlace[place]));

/** Gathers the draws' projections, and makes the forecast for the region, its places and the groups that have a series. */
export class AreaForecasts {
  private readonly areas: Area[];
  private readonly outcomes: ForecastOutcome[];
  /** By outcome, then at area · weeks + week ahead: sums over the draws of the log count and of its square. */
  private readonly logs: Float64Array[];
  private readonly squares: Float64Array[];
  private draws = 0;

  constructor(
    private readonly posterior: Posterior,
    private readonly atMode: Projected,
    places: Area[],
  ) {
    const { data, parameters } = posterior;
    this.outcomes = FORECAST_OUTCOMES.filter(
      (outcome) => outcome !== "cases" || parameters.observed.includes(outcome),
    );
    const listed = new Map([wholeRegion(places.length), ...places].map((area) => [area.id, area]));
    for (const { area, outcome } of data.observations)
      if (!listed.has(area.id) && this.outcomes.includes(outcome as ForecastOutcome))
        listed.set(area.id, area);
    this.areas = [...listed.values()];
    this.logs = vectors(this.outcomes.length, this.areas.length * (atMode.infections.length - 1));
    this.squares = this.logs.map((values) => values.slice());
  }

  add(projected: Projected): void {
    this.outcomes.forEach((outcome, k) => {
      const weeks = projected[outcome].slice(1);
      this.areas.forEach((area, a) => {
        for (let week = 0, at = a * weeks.length; week < weeks.length; week++, at++) {
          const log = Math.log(totalIn(area, weeks[week]) + 1e-9);
          this.logs[k][at] += log;
          this.squares[k][at] += log * log;
        }
      });
    });
    this.draws++;
  }

  finish(): Forecast {
    const { data, likelihood, parameters } = this.posterior;
    const all = this.areas.map(({ id }) => ({ id, quantiles: {} as Forecast["total"] }));
    this.outcomes.forEach((outcome, k) => {
      const byWeek = this.mediansByPlace(outcome);
      const unseen = parameters.observed.includes(outcome) ? 0 : UNSEEN_DEVIATION ** 2;
      this.areas.forEach((area, a) => {
        all[a].quantiles[outcome] = byWeek.map((byPlace, week) => {
          const at = a * byWeek.length + week;
          const variance = Math.max(
            this.squares[k][at] / this.draws - (this.logs[k][at] / this.draws) ** 2,
            0,
          );
          const { size, clumping } = likelihood.dispersions[outcome];
          const [from, to] = [0, week + 1].map((ahead) => totalIn(area, this.atMode[outcome][ahead]));
          const quantiles = quantilesAround(
            totalIn(area, byPlace),
            { from, to, variance },
            { size: 1 / (1 / size + unseen), clumping },
          );
          const people = totalIn(area, data.population);
          return quantiles.map((count) => Math.min(count, people));
        });
      });
    });
    return { levels: QUANTILE_LEVELS, total: all[0].quantiles, placeQuantiles: all.slice(1) };
  }

  /** Each series gives a median, which is split among its places as the projection is. */
  private mediansByPlace(outcome: ForecastOutcome): Float64Array[] {
    const { data, counts, parameters, x } = this.posterior;
    const projected = this.atMode[outcome];
    const lastDay = data.firstDay + data.days - 1;
    const earliest = Math.min(...parameters.observed.map((name) => delayOf(name, data.disease).mean));
    const lead = Math.max(delayOf(outcome, data.disease).mean - earliest, 0) / 7;
    const recent = new Map<string, { area: Area; end: number; observed: number[]; fitted: number[] }>();
    data.observations.forEach(({ area, end, days, exposure, value, outcome: own }, k) => {
      if (own !== outcome || end <= lastDay - 7 * RECENT_WEEKS) return;
      const series = recent.get(area.id) ?? { area, end, observed: [], fitted: [] };
      recent.set(area.id, series);
      series.end = end;
      const toWeek = 7 / (days * exposure * counts.surplusOf(k, x));
      series.observed.push(toWeek * value);
      series.fitted.push(toWeek * counts.means[k]);
    });
    const current = [...recent.values()].filter(({ end }) => end > lastDay - 7);
    const pattern = missPatternOf(current, lead);
    const factorsOf = (area: Area, counts: RecentCounts) => {
      const path = projected.map((byPlace) => totalIn(area, byPlace));
      return medians(path, counts, pattern).map((median, week) => median / (path[week + 1] || 1));
    };
    const bySeries = current.map((series) => ({
      area: series.area,
      factors: factorsOf(series.area, series),
    }));
    const factors = finestRows(bySeries, data.population.length).map(
      (series, place) => series?.factors ?? factorsOf(this.areas[place + 1], { observed: [], fitted: [] }),
    );
    return projected
      .slice(1)
      .map((byPlace, week) => byPlace.map((count, place) => count * factors[place][week]));
  }
}
