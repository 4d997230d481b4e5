import { percent, rounded } from "../../../core/words.js";
import type { Family } from "../../../epidemic/policy.js";
import { people } from "../../../render/units.js";
import { toCsv } from "../../../tables/write-csv.js";
import { onFittedBasis } from "../../fitted-words.js";
import type { FrontierPoint, FrontierResult } from "../frontier.js";
import { missesReported, POLICY_NAMES } from "./wording.js";

export function curvesOf({ frontier }: FrontierResult): [Family, FrontierPoint[]][] {
  return Object.entries(frontier) as [Family, FrontierPoint[]][];
}

export function frontierAnswer(result: FrontierResult): string[] {
  const { options, observed } = result;
  const [family, points] = curvesOf(result).at(-1) ?? ["uniform", []];
  const period = options.until ? `from ${options.start} to ${options.until}` : "over the first days";
  const compared = points.filter(({ saving }) => saving !== null);
  const savings = compared.map(({ saving }) => saving ?? 0);
  const best = compared[savings.indexOf(Math.max(...savings))];
  const range = `As the value of life runs from ${rounded(points[0].valueOfLife)} to ${rounded(points[points.length - 1].valueOfLife)} annual wages, the best plans allow from ${people(points[0].infections)} to ${people(points[points.length - 1].infections)} infections ${period}.`;
  const saving =
    best && (best.saving ?? 0) > 0
      ? ` At equal infections, the plan ${POLICY_NAMES[family].toLowerCase()} loses up to ${percent(best.saving ?? 0)} less income than a uniform one, which it does at ${people(best.infections)} infections.`
      : "";
  const basis = result.fitted
    ? [`${onFittedBasis(result.fitted)} Every plan was searched within the hospitals' limits.`]
    : [];
  if (!observed) return [range + saving, ...basis];
  const targeted = observed.lossAtEqualInfections[family];
  const could =
    targeted == null
      ? " No plan on the curves has the same infections."
      : ` The same infections could have been had for ${percent(targeted, 1)}.`;
  return [
    range + saving,
    `Simulation through the model, the mobility in ${observed.source} gives ${people(observed.infections)} infections and loses ${percent(observed.incomeLoss, 1)} of income.${could}${missesReported(observed.infections, observed.reportedInfections)}`,
    ...basis,
  ];
}

export function frontierTables(result: FrontierResult): Record<string, string> {
  const { observed } = result;
  const rows = curvesOf(result).flatMap(([family, points]) =>
    points.map((p) => [
      family,
      p.valueOfLife,
      p.infections,
      p.incomeLoss,
      p.saving,
      p.suppresses,
      p.welfareLoss,
      p.deaths,
      p.status,
    ]),
  );
  const header = [
    "policy",
    "value_of_life",
    "infections",
    "income_loss",
    "saving",
    "suppresses",
    "welfare_loss",
    "deaths",
    "status",
  ];
  const extra = observed
    ? [["observed", null, observed.infections, observed.incomeLoss, null, null, null, null, "evaluated"]]
    : [];
  return { "frontier.csv": toCsv(header, [...rows, ...extra]) };
}
