import { dateOf } from "../../core/days.js";
import { roundTo, sum } from "../../numerics/vectors.js";
import { isStock } from "../../region/counts/tables.js";
import type { Estimate, SeriesFit } from "./result.js";
import type { Posterior } from "./solver/posterior.js";

interface WeekTotals {
  end: number;
  /** So far, and once all reports are in. */
  observed: number;
  final: number;
  fitted: number;
  /** Its completeness, and the error of that in logs. */
  share: number;
  error: number;
}

/** Each outcome's counts beside their fitted means. */
export function seriesFits({ data, parameters, counts, likelihood, x }: Posterior): SeriesFit[] {
  const lastDay = data.firstDay + data.days - 1;
  return parameters.observed.map((outcome) => {
    const rows = data.observations.flatMap((one, k) =>
      one.outcome === outcome ? [{ ...one, mean: counts.means[k], surplus: counts.surplusOf(k, x) }] : [],
    );
    const byWeek = new Map<number, WeekTotals>();
    for (const { end, days, exposure, completeness, value, mean, surplus } of rows) {
      const week = Math.floor((lastDay - end) / 7);
      const total = byWeek.get(week) ?? { end, observed: 0, final: 0, fitted: 0, error: 0, share: 1 };
      const toWeek = (isStock(outcome) ? 1 : 7 / days) / exposure;
      byWeek.set(week, {
        end: Math.max(total.end, end),
        observed: total.observed + toWeek * value * (completeness?.share ?? 1),
        final: total.final + (toWeek * value) / surplus,
        fitted: total.fitted + (toWeek * mean) / surplus,
        error: Math.max(total.error, completeness?.error ?? 0),
        share: completeness?.share ?? total.share,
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
      totalError: errorOf(weeks.map(({ final, fitted }) => [final, fitted])),
      weeks: weeks.map(({ end, observed, final, fitted, error, share }) => ({
        date: dateOf(end),
        observed: roundTo(observed, 1),
        fitted: roundTo(fitted, 1),
        ...(error > 0 && {
          expected: expectedFinal(observed, final, error),
          completeness: roundTo(share, 3),
        }),
      })),
    };
  });
}

function expectedFinal(observed: number, final: number, error: number): Estimate {
  const margin = 1.96 * Math.sqrt(error ** 2 + Math.abs(final - observed) / (final + 1) ** 2);
  const low = Math.max(final * Math.exp(-margin), final > observed ? observed : 0);
  return { estimate: roundTo(final, 1), interval: [roundTo(low, 1), roundTo(final * Math.exp(margin), 1)] };
}
