import { dateOf } from "../../core/days.js";
import { roundTo, sum } from "../../numerics/vectors.js";
import { isStock } from "../../region/counts/tables.js";
import type { SeriesFit } from "./result.js";
import type { Posterior } from "./solver/posterior.js";

/** Each outcome's counts beside their fitted means. */
export function seriesFits({ data, parameters, counts, likelihood }: Posterior): SeriesFit[] {
  const lastDay = data.firstDay + data.days - 1;
  return parameters.observed.map((outcome) => {
    const rows = data.observations.flatMap((one, k) =>
      one.outcome === outcome ? [{ ...one, mean: counts.means[k] }] : [],
    );
    const byWeek = new Map<number, { end: number; observed: number; fitted: number }>();
    for (const { end, days, exposure, value, mean } of rows) {
      const week = Math.floor((lastDay - end) / 7);
      const total = byWeek.get(week) ?? { end, observed: 0, fitted: 0 };
      const toWeek = isStock(outcome) ? 1 : 7 / (days * exposure);
      byWeek.set(week, {
        end: Math.max(total.end, end),
        observed: total.observed + toWeek * value,
        fitted: total.fitted + toWeek * mean,
      });
    }
    const weeks = [...byWeek.values()].sort((a, b) => a.end - b.end);
    const errorOf = (pairs: number[][]) =>
      sum(pairs.map(([observed, fitted]) => Math.abs(observed - fitted))) /
      Math.max(sum(pairs.map(([observed]) => observed)), 1);
    return {
      outcome,
      areas: new Set(rows.map(({ area }) => area.id)).size,
      counts: rows.length,
      placesCovered: new Set(
        rows.flatMap(({ end, area }) => (end > weeks[weeks.length - 1].end - 7 ? area.places : [])),
      ).size,
      ...likelihood.dispersions[outcome],
      error: errorOf(rows.map(({ value, mean }) => [value, mean])),
      totalError: errorOf(weeks.map(({ observed, fitted }) => [observed, fitted])),
      weeks: weeks.map(({ end, observed, fitted }) => ({
        date: dateOf(end),
        observed: roundTo(observed, 1),
        fitted: roundTo(fitted, 1),
      })),
    };
  });
}
