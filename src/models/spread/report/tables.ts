import { dateAfter } from "../../../core/days.js";
import { hubverseCsv } from "../../../tables/hubverse.js";
import { type Cell, toCsv } from "../../../tables/write-csv.js";
import type { ClosedSet } from "../counterfactuals.js";
import type { SpreadResult } from "../result.js";
import type { Estimate } from "../solver/inference.js";
import type { Outcome } from "../solver/outcome.js";

const TALLY = ["observed", "local", "network", "endemic"] as const;

export function spreadTables(result: SpreadResult): Record<string, string> {
  const { days, places, impulse, fit, comparison, backtest } = result;
  const networks = Object.keys(days[0].networks ?? {});
  const estimates: [string, Estimate | null][] = [
    ...Object.entries(fit.effects).flatMap(([name, { uncertainty }]) =>
      Object.entries(uncertainty).map(([part, value]): [string, Estimate | null] => [
        `${name} ${part}`,
        value,
      ]),
    ),
    ...Object.entries(fit.coefficients),
    ["size", fit.size],
  ];
  const files: Record<string, string> = {
    "spread-days.csv": toCsv(
      ["date", ...TALLY, ...networks.map((name) => `network_${name.replaceAll("-", "_")}`)],
      days.map((day) => [
        day.date,
        ...TALLY.map((field) => day[field]),
        ...networks.map((name) => day.networks[name]),
      ]),
    ),
    "spread-places.csv": toCsv(
      [
        "id",
        "name",
        ...TALLY,
        "endemic_rate",
        "local_effect",
        "impulse_before",
        "impulse_after",
        "impulse_total_before",
        "impulse_total_after",
      ],
      places.map((place, i) => {
        const { before, after, totalBefore, totalAfter } = impulse[i];
        return [
          place.id,
          place.name,
          ...TALLY.map((field) => place[field]),
          place.endemicRate,
          place.localEffect,
          before,
          after,
          totalBefore,
          totalAfter,
        ];
      }),
    ),
    "spread-estimates.csv": toCsv(
      ["parameter", "estimate", "standard_error", "low", "high"],
      estimates.flatMap(([name, value]) =>
        value ? [[name, value.estimate, value.standardError, value.interval?.[0], value.interval?.[1]]] : [],
      ),
    ),
    "spread-networks.csv": toCsv(
      ["networks", "status", "log_likelihood", "aic", "pseudo_r2", "network_share"],
      comparison.map((row) => [
        row.networks.join(" ") || "none",
        row.status,
        row.logLikelihood,
        row.aic,
        row.pseudoR2,
        row.networkShare,
      ]),
    ),
  };
  if (result.noLockdown || result.ahead) files["spread-counterfactuals.csv"] = counterfactualsCsv(result);
  if (result.forecast) files["spread-forecast.csv"] = forecastCsv(result, result.forecast);
  if (backtest) {
    const { origins: _, ...scores } = backtest;
    const rows = Object.entries(scores).flatMap(([name, score]) =>
      score ? [[name, score.wis, score.coverage50, score.coverage95]] : [],
    );
    files["spread-backtest.csv"] = toCsv(["forecast", "wis", "coverage_50", "coverage_95"], rows);
  }
  return files;
}

function counterfactualsCsv({
  noLockdown,
  policyDates,
  targets,
  otherTargets,
  ownSet,
  ahead,
  options,
}: SpreadResult): string {
  const figures = ({ expectedCases, interval, paths }: Outcome) => [
    expectedCases,
    interval?.[0],
    interval?.[1],
    paths,
  ];
  const closed = (rule: string, closing: string, set: ClosedSet) => [
    rule,
    ahead ? dateAfter(options.to, 1) : options.policyDate,
    closing,
    set.places.join(" "),
    ...figures(set),
  ];
  const own = ahead?.ownSet ?? ownSet;
  const rows: Cell[][] = [
    ...(noLockdown ? [["no-lockdown", null, null, null, ...figures(noLockdown)]] : []),
    ...policyDates.map((outcome) => [
      "policy-date",
      dateAfter(options.policyDate, outcome.shift),
      null,
      null,
      ...figures(outcome),
    ]),
    ...(ahead ? [["open", dateAfter(options.to, 1), null, null, ...figures(ahead.open)]] : []),
    ...(own ? [closed("own", ahead ? "cut" : options.closing, own)] : []),
    ...[ahead?.targets ?? targets, otherTargets].flatMap((sets, k) => {
      const closing = (!!ahead || options.closing === "cut") === (k === 0) ? "cut" : "scale";
      return sets.flatMap((set) => [
        closed("best", closing, set),
        closed("most-cases", closing, set.mostCases),
        closed("highest-impulse", closing, set.highestImpulse),
      ]);
    }),
  ];
  return toCsv(["scenario", "from", "closing", "places", "expected_cases", "low", "high", "paths"], rows);
}

/** Task columns, then the three that the hubverse model-output format fixes. */
function forecastCsv(
  { options, places }: SpreadResult,
  { levels, total, placeQuantiles }: NonNullable<SpreadResult["forecast"]>,
): string {
  const rows = total.flatMap((overall, ahead) => {
    const date = dateAfter(options.to, ahead + 1);
    const locations: [string, number[]][] = [
      ["total", overall],
      ...places.map(({ id }, i): [string, number[]] => [id, placeQuantiles[ahead][i]]),
    ];
    return locations.map(([location, quantiles]) => ({
      target: "day inc case",
      horizon: ahead + 1,
      endDate: date,
      location,
      quantiles,
    }));
  });
  return hubverseCsv(options.to, levels, rows);
}
