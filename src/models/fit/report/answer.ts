import { counted, fixed, listed, percent, roughly, rounded } from "../../../core/words.js";
import { SERIES_WORDS, type SeriesName } from "../../../region/counts/tables.js";
import { dateInWords } from "../../../render/figures/calendar.js";
import { FORECAST_OUTCOMES } from "../projection.js";
import type { Estimate, FitResult } from "../result.js";
import { GOOD_ERROR } from "../verdict.js";

export const roughShare = (share: number) => `${rounded(100 * share, 2)}%`;
export const twoDecimals = (value: number) => fixed(value, 2);

export const seriesInWords = (some: { outcome: SeriesName }[]) =>
  listed(
    some.map(({ outcome }) => SERIES_WORDS[outcome]),
    5,
  );

export function withRange({ estimate, interval }: Estimate, write: (value: number) => string): string {
  return `${write(estimate)} (${write(interval[0])} to ${write(interval[1])})`;
}

/** Probably means that 1 is over half-way to the interval's end, in logs: a chance of about five in six. */
export function directionOf({ estimate, interval: [low, high] }: Estimate): string {
  if (low > 1) return "growing";
  if (high < 1) return "shrinking";
  if (estimate * low > 1) return "probably growing";
  return estimate * high < 1 ? "probably shrinking" : "not clearly growing or shrinking";
}

/** Testing seldom finds more than this, so a higher share suggests that the assumed fatality is too high. */
const LIKELY_REPORTED = 0.6;

export function fitAnswer(result: FitResult): string[] {
  const figures = [whereItStands(result), whatComesNext(result)];
  return result.verdict.grade === "poor"
    ? [verdictInWords(result), ...figures]
    : [...figures, verdictInWords(result)];
}

/** Names the days whose reports are still arriving. Empty if there are none. */
function onIncompleteDays(incomplete: FitResult["incomplete"] = []): string {
  const spans = incomplete.map(({ outcome, from }) => `${SERIES_WORDS[outcome]} from ${dateInWords(from)}`);
  return spans.length > 0
    ? ` The ${listed(spans, 5)} are not yet final, and these figures allow for that.`
    : "";
}

export function whereItStands({
  options,
  infected,
  reproductionNumber,
  weeks,
  levelFrom,
  series,
  incomplete,
}: FitResult): string {
  const { reported, infections } = weeks[weeks.length - 1];
  const premise =
    levelFrom === "assumed" && reported
      ? `If ${roughShare(reported.estimate)} of infections are reported, then by`
      : "By";
  const onReporting =
    levelFrom !== "assumed" && reported && series.some(({ outcome }) => outcome === "cases")
      ? ` About ${roughShare(reported.estimate)} of infections are now reported as cases.${reported.estimate > LIKELY_REPORTED ? " That is high: if the disease is now less deadly than the fit takes it to be, there are more infections than this." : ""}`
      : "";
  return (
    `${premise} ${dateInWords(options.to)}, ${withRange(infected, roughShare)} of people had been infected, about ${roughly(infections.estimate)} of them in the last week. ` +
    `Each infection was then causing ${withRange(reproductionNumber, twoDecimals)} more, so the epidemic was ${directionOf(reproductionNumber)}.${onReporting}${onIncompleteDays(incomplete)} Ranges are 95% intervals.`
  );
}

function whatComesNext({ options, projection, series }: FitResult): string {
  const premise =
    options.futureMobility === "observed"
      ? "With the mobility that really followed"
      : "If behaviour stays as it is";
  const assumed = series.some(({ outcome }) => outcome === "deaths")
    ? ""
    : " No deaths were fitted, so that rests on the disease's usual fatality.";
  return `${premise}, the next ${options.forecastWeeks === 1 ? "week brings" : `${options.forecastWeeks} weeks bring`} ${withRange(projection.deaths, roughly)} deaths.${assumed}`;
}

export function verdictInWords({ verdict: { grade, reasons }, series, backtest }: FitResult): string {
  // A good fit can be far from a series only where its counts are small.
  const few = series.filter(({ totalError }) => totalError > GOOD_ERROR);
  const close = series.filter((one) => !few.includes(one));
  const worst = Math.max(...close.map(({ totalError }) => totalError));
  const follows = [
    close.length > 0 &&
      `It follows the region's weekly ${seriesInWords(close)} to within ${percent(Math.ceil(100 * worst) / 100)} on average.`,
    few.length > 0 &&
      `The weekly ${seriesInWords(few)} are so few that chance explains much of how they differ from it.`,
  ]
    .filter(Boolean)
    .join(" ");
  const scored = FORECAST_OUTCOMES.flatMap((outcome) => {
    const relative = backtest?.[outcome]?.relativeWis;
    return relative == null ? [] : `${twoDecimals(relative)} times for ${outcome}`;
  });
  const tested =
    backtest && scored.length > 0
      ? `In forecasts from ${counted(backtest.origins.length, "earlier date")}, its error against that of assuming no change was ${listed(scored)}.`
      : "Its forecasts were not tested on earlier dates.";
  return grade === "good"
    ? `The fit is good. ${follows} ${tested}`
    : `The fit is ${grade}. ${reasons.slice(0, 3).join(" ")}${backtest ? "" : ` ${tested}`}`;
}
