import { listed, percent, rounded } from "../../core/words.js";
import type { Coefficient } from "../../models/estimator.js";
import type { EstimatorName } from "../../models/estimator-options.js";
import { toCsv } from "../../tables/write-csv.js";
import type { EstimateResult } from "../estimate.js";
import { loneOutliers } from "../outliers.js";

export const QUESTIONS: Record<EstimatorName, string> = {
  transmission: "how fast the infection passes on",
  gravity: "how distance deters travel",
  mobility: "how far mobility fell",
  lags: "how cases follow mobility",
  avoidance: "how people avoid places with cases",
};

/** With digits enough to tell the interval's ends apart. */
export function withInterval({ estimate, interval }: Coefficient): string {
  if (!interval) return rounded(estimate);
  const digits = [3, 4, 5, 6].find((count) => rounded(interval[0], count) !== rounded(interval[1], count));
  return `${rounded(estimate, digits)} (${interval.map((end) => rounded(end, digits)).join(" to ")})`;
}

export function estimateAnswer(result: EstimateResult): string[] {
  const use =
    Object.keys(result.settings).length > 0
      ? ["To use this in the models, give this run's results.json to --estimates."]
      : [];
  const { doubts = [] } = result;
  return doubts.length > 0
    ? [`Do not use this estimate. ${doubts.join(" ")}`, finding(result)]
    : [finding(result), ...use];
}

/** Lone outliers aside. */
export function lowestMobility(byDate: Record<string, Coefficient>): [string, Coefficient] {
  const lone = loneOutliers(byDate);
  return Object.entries(byDate)
    .filter(([date]) => !lone.includes(date))
    .reduce((a, b) => (b[1].estimate < a[1].estimate ? b : a));
}

/** "cuts commuting by 5%", for a change in logs. */
const changeIn = (what: string, log: number, decimals = 0) =>
  `${log > 0 ? "raises" : "cuts"} ${what} by ${percent(Math.abs(Math.expm1(log)), decimals)}`;

function exponentOf({ coefficients, conditions, settings }: EstimateResult): string {
  const assumed = (conditions ?? settings).lockdown.densityExponent;
  return coefficients.densityExponent
    ? withInterval(coefficients.densityExponent)
    : `${rounded(Number(assumed))}`;
}

function onAgesAndWeekends({
  casesResponseYoung: young,
  casesResponseOld: old,
  casesWeekday,
  casesWeekend,
}: Record<string, Coefficient | undefined>): string {
  return (
    (young && old
      ? ` The response to the destination's cases is ${withInterval(young)} under 60, and ${withInterval(old)} from 60.`
      : "") +
    (casesWeekday && casesWeekend
      ? ` The elasticity of trips to those cases is ${withInterval(casesWeekday)} on weekdays, and weekends add ${withInterval(casesWeekend)}.`
      : "")
  );
}

function finding(result: EstimateResult): string {
  const { estimator, coefficients: found, options } = result;
  switch (estimator) {
    case "transmission":
      return `The cases from ${options.from} to ${options.to} give an R0 of ${withInterval(found.r0)}, at an ascertainment of ${rounded(options.ascertainment)} and a density exponent of ${exponentOf(result)}.${found.shopping ? ` Shopping carries ${withInterval(found.shopping)} times the contact that commuting does.` : ""}`;
    case "gravity":
      return options.spending
        ? `Doubling the distance ${changeIn("spending", Math.LN2 * found.logDistance.estimate)}, an elasticity of ${withInterval(found.logDistance)}.${found.logMobility ? ` Its elasticity to commuting is ${withInterval(found.logMobility)}.` : ""}`
        : `Each further kilometre ${changeIn("commuting", found.distance.estimate, 1)}, a coefficient of ${withInterval(found.distance)}.`;
    case "mobility": {
      const [date, lowest] = lowestMobility(found);
      const lower = loneOutliers(found).filter((day) => found[day].estimate < lowest.estimate);
      const aside =
        lower.length > 0
          ? ` That leaves out ${listed(lower, 3)}: a lone outlier may be a holiday, or a fault in the source.`
          : "";
      return `Mobility was lowest on ${date}, at ${withInterval(lowest)} of normal.${aside}`;
    }
    case "lags": {
      const unclear = found.total.interval && found.total.interval[0] < 0 && found.total.interval[1] > 0;
      return `A lasting 1% rise in a place's mobility goes with a change of ${withInterval(found.total)} per cent in its new cases.${unclear ? " The data do not settle even the sign." : ""}`;
    }
    case "avoidance":
      return `The cost of a trip changes by ${withInterval(found.casesResponse)} with the log of the destination's cases${found.visitsResponse ? `, by ${withInterval(found.visitsResponse)} with that of their visits` : ""}, and by ${withInterval(found.caution)} with that of the region's cases.${onAgesAndWeekends(found)}`;
  }
}

export function estimateTables({ coefficients }: EstimateResult): Record<string, string> {
  const rows = Object.entries(coefficients).map(([name, { estimate, standardError, interval }]) => [
    name,
    estimate,
    standardError,
    interval?.[0],
    interval?.[1],
  ]);
  return {
    "estimate-coefficients.csv": toCsv(["coefficient", "estimate", "standard_error", "low", "high"], rows),
  };
}
