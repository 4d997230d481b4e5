import { percent, rounded } from "../../core/words.js";
import { sum } from "../../numerics/vectors.js";
import { SERIES_WORDS } from "../../region/counts/tables.js";
import { FORECAST_OUTCOMES } from "./projection.js";
import type { FitResult, SeriesFit } from "./result.js";
import { surveyRatio } from "./survey-fit.js";

/** A good fit is this close to the weekly counts, beyond what chance explains. */
export const GOOD_ERROR = 0.2;
/** The figures beyond which a fit is fair, and then poor. */
const LIMITS = { error: [GOOD_ERROR, 0.4], relativeWis: [1.1, 1.6], misses: [0.2, 0.4], surveys: [1.3, 2] };
/** Fewer scored counts than this say little about a forecast. */
const FEWEST_SCORED = 8;
const FEWEST_WEEKS = 4;

/** How far chance alone would put the region's weekly counts from their means. */
function chanceError({ weeks }: SeriesFit): number {
  return (
    (0.8 * sum(weeks.map(({ fitted, completeness = 1 }) => Math.sqrt(fitted / completeness)))) /
    Math.max(sum(weeks.map(({ observed, expected }) => expected?.estimate ?? observed)), 1)
  );
}

/** `doubts` are reasons to think that the counts were misread. A fit of such counts is never good, however close. */
export function verdictOn(
  {
    status,
    series,
    backtest,
    levelFrom,
    surveys,
  }: Pick<FitResult, "status" | "series" | "backtest" | "levelFrom" | "surveys">,
  doubts: string[] = [],
): FitResult["verdict"] {
  if (status !== "converged")
    return { grade: "poor", reasons: ["The search for the best fit did not converge."] };
  const beyond = (limits: number[], value: number) => limits.filter((limit) => value > limit).length;
  const weeks = Math.max(...series.map((one) => one.weeks.filter(({ observed }) => observed > 0).length));
  const ratio = surveyRatio(surveys);
  const findings: [severity: number, reason: string][] = [
    ...doubts.map((doubt): [number, string] => [1, doubt]),
    ...series.map((one): [number, string] => [
      beyond(LIMITS.error, one.totalError - chanceError(one)),
      `It misses the region's weekly ${SERIES_WORDS[one.outcome]} by ${percent(one.totalError)} on average.`,
    ]),
    ...FORECAST_OUTCOMES.flatMap((outcome): [number, string][] => {
      const score = backtest?.[outcome];
      if (!score || score.counts < FEWEST_SCORED) return [];
      return [
        [
          beyond(LIMITS.relativeWis, score.relativeWis ?? 0),
          `Its earlier forecasts of ${outcome} had ${rounded(score.relativeWis ?? 0, 2)} times the error of assuming no change.`,
        ],
        [
          beyond(LIMITS.misses, 1 - score.coverage95),
          `Only ${percent(score.coverage95)} of later counts of ${outcome} fell inside its earlier 95% intervals.`,
        ],
      ];
    }),
    [
      beyond(LIMITS.surveys, Math.max(ratio, 1 / ratio)),
      `It has ${rounded(ratio, 2)} times the infections that the surveys found, so they and the other counts do not agree.`,
    ],
    [
      Number(levelFrom === "assumed"),
      "It has cases alone, so it cannot tell how many infections go unreported.",
    ],
    [
      Number(weeks < FEWEST_WEEKS),
      `It has under ${FEWEST_WEEKS} weeks of counts, so it rests largely on what is usual for the disease.`,
    ],
  ];
  const faults = findings.filter(([severity]) => severity > 0).sort((a, b) => b[0] - a[0]);
  return {
    grade: (["good", "fair", "poor"] as const)[faults[0]?.[0] ?? 0],
    reasons: faults.map(([, reason]) => reason),
  };
}
