import { dateAfter, dateOf, dayOf } from "../../../core/days.js";
import { hubverseCsv } from "../../../tables/hubverse.js";
import { toCsv } from "../../../tables/write-csv.js";
import { sixDigits } from "../intervals.js";
import { FORECAST_OUTCOMES, type ForecastOutcome } from "../projection.js";
import type { Estimate, FitResult, Week } from "../result.js";

const TARGETS: Record<ForecastOutcome, string> = {
  cases: "wk inc case",
  deaths: "wk inc death",
  admissions: "wk inc hosp",
};
const WEEKLY_COLUMNS = {
  infections: "infections",
  infected: "infected",
  reproductionNumber: "reproduction_number",
  reported: "reported",
};

const cellsOf = (value: Estimate | null) =>
  value ? [value.estimate, ...value.interval] : [null, null, null];

export function fitTables(result: FitResult): Record<string, string> {
  const { places, weeks, placeWeeks, series, backtest, incomplete = [], drivers } = result;
  const weekRow = (id: string, name: string, week: Week, k: number) => [
    weeks[k].date,
    id,
    name,
    ...Object.keys(WEEKLY_COLUMNS).flatMap((field) => cellsOf(week[field as keyof Week])),
  ];
  return {
    "fit-days.csv": daysCsv(result),
    "fit-weeks.csv": toCsv(
      [
        "date",
        "place",
        "name",
        ...Object.values(WEEKLY_COLUMNS).flatMap((name) => [name, `${name}_low`, `${name}_high`]),
      ],
      weeks.flatMap((week, k) => [
        weekRow("total", result.region.name, week, k),
        ...places.map(({ id, name }, i) => weekRow(id, name, placeWeeks[i][k], k)),
      ]),
    ),
    "fit-series.csv": toCsv(
      ["date", "series", "observed", "fitted"],
      series.flatMap(({ outcome, weeks: own }) =>
        own.map(({ date, observed, fitted }) => [date, outcome, observed, fitted]),
      ),
    ),
    ...(incomplete.length > 0 && {
      "fit-incomplete.csv": toCsv(
        ["date", "series", "share", "counted", "expected"],
        incomplete.flatMap(({ outcome, days }) =>
          days.map(({ date, share, counted, expected }) => [date, outcome, share, counted, expected]),
        ),
      ),
    }),
    ...(drivers && {
      "fit-drivers.csv": toCsv(
        ["date", ...Object.keys(drivers.weeks[0])],
        drivers.weeks.map((factors, k) => [weeks[k].date, ...Object.values(factors)]),
      ),
    }),
    "fit-forecast.csv": forecastCsv(result),
    ...(backtest && {
      "fit-backtest.csv": toCsv(
        ["target", "wis", "baseline_wis", "relative_wis", "coverage_50", "coverage_95", "counts"],
        FORECAST_OUTCOMES.flatMap((outcome) => {
          const score = backtest[outcome];
          return score
            ? [
                [
                  TARGETS[outcome],
                  score.wis,
                  score.baselineWis,
                  score.relativeWis,
                  score.coverage50,
                  score.coverage95,
                  score.counts,
                ],
              ]
            : [];
        }),
      ),
    }),
  };
}

function daysCsv({ from, places, placeDays }: FitResult): string {
  const totals = places.map(() => 0);
  const rows = placeDays[0].infections.flatMap((_, day) => {
    const date = dateOf(dayOf(from) + day);
    return places.map(({ id, population }, i) => {
      const infections = placeDays[i].infections[day];
      totals[i] += infections;
      return [date, id, sixDigits(infections), sixDigits(totals[i] / (population || 1))];
    });
  });
  return toCsv(["date", "place", "infections", "infected"], rows);
}

function forecastCsv({ options: { to }, forecast: { levels, total, placeQuantiles } }: FitResult): string {
  const forecasts = FORECAST_OUTCOMES.flatMap((outcome) =>
    [{ id: "total", quantiles: total }, ...placeQuantiles].flatMap(({ id, quantiles }) =>
      (quantiles[outcome] ?? []).map((values, ahead) => ({
        target: TARGETS[outcome],
        horizon: ahead + 1,
        endDate: dateAfter(to, 7 * (ahead + 1)),
        location: id,
        quantiles: values,
      })),
    ),
  );
  return hubverseCsv(to, levels, forecasts);
}
