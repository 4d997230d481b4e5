import { counted, fixed, listed, percent, rounded } from "../../core/words.js";
import { featuredPolicy } from "../../models/lockdown/cuts.js";
import { missesReported } from "../../models/lockdown/report/wording.js";
import { bullets, type KeyFigure, keyFigures, paragraphs } from "../../render/blocks.js";
import { noAnswer } from "../../render/converged-only.js";
import { type Html, html } from "../../render/html.js";
import { daysOfIncome, people } from "../../render/units.js";
import type { PlanResult } from "../plan.js";
import { howTheyAgree, whereTheyAgree } from "./agreement.js";
import type { ReportedPart } from "./parts.js";
import { poorFitWarning } from "./trust-words.js";
import { present } from "./wording.js";

export interface Brief {
  /** What the reader must know before anything else. */
  doubts: string[];
  whatToDo: string[];
  whatItSaves: string[];
  howSure: string[];
}

/** The first page of a plan with no announcement, as on an assumed epidemic. It rests on the lockdown model, or else on the first other that ran. */
export function briefOf(result: PlanResult, [first, ...others]: ReportedPart[]): Brief {
  const [lead, gain] = first ? (first.report.advice ?? first.report.summary)(first.result) : [];
  return {
    doubts: present(onFailures(result), onEpidemic(result), onWhatHappened(result)),
    whatToDo: present(lead, whereTheyAgree(result)),
    whatItSaves: present(gain, ...others.map((part) => part.report.secondOpinion?.(part.result))),
    howSure: present(
      onDensity(result),
      onAssumptions(result),
      howTheyAgree(result, false),
      onRival(result),
      onWhatIsMissing(result),
    ),
  };
}

function onFailures(plan: PlanResult): string {
  const failed = plan.options.only.filter((model) => !plan[model] && !plan.skipped[model]);
  return failed.map((command) => noAnswer({ command })).join(" ");
}

function onEpidemic({ fit, fitObstacle }: PlanResult): string {
  if (fit) return poorFitWarning(fit);
  const why = fitObstacle ? ` No epidemic could be fitted. ${fitObstacle}` : "";
  return `This plan is for an assumed epidemic, which may be far from the real one.${why}`;
}

function onWhatHappened({ lockdown }: PlanResult): string {
  const { observed, reportedInfections = null, days = 0 } = lockdown?.observed ?? {};
  const miss = observed && missesReported(observed.infections, reportedInfections);
  return miss
    ? `Given the movement that really followed, the model has ${people(observed.infections)} infections in ${counted(days, "day")}.${miss}`
    : "";
}

function onDensity({ lockdown }: PlanResult): string {
  if (!lockdown) return "";
  const [name] = featuredPolicy(lockdown);
  const [own, other] = [lockdown.savings[name], lockdown.comparison?.savings[name]];
  if (own === undefined) return "";
  const { densityExponent, densityEstimate } = lockdown.calibration;
  const basis = densityEstimate ? "The cases put that effect at" : "This run assumes";
  const range = densityEstimate
    ? ` (95% interval ${densityEstimate.interval.map((end) => fixed(end, 2)).join(" to ")})`
    : "";
  const compared = lockdown.comparison?.densityExponent;
  const contrast =
    other === undefined
      ? ""
      : ` If crowding matters ${compared === 1 ? "as much as the paper assumes" : `at ${compared}`}, it saves ${percent(other, 1)}.`;
  return `The saving turns on how much crowding raises contagion. ${basis} ${fixed(densityExponent, 2)}${range}, on a scale from 0 to 1, and targeting then saves ${percent(own, 1)}.${contrast}`;
}

function onAssumptions({ lockdown }: PlanResult): string {
  if (!lockdown) return "";
  const { options, calibration, defaults } = lockdown;
  const main = {
    r0: `an R0 of ${rounded(calibration.r0)}`,
    ascertainment: `${rounded(100 * options.ascertainment)}% of infections reported`,
    valueOfLife: `a life valued at ${rounded(options.valueOfLife)} years' wages`,
  };
  const marked = Object.entries(main).map(([name, words]) =>
    defaults.includes(name) ? `${words} (a default)` : words,
  );
  const advice = Object.keys(main).some((name) => defaults.includes(name))
    ? " Replace the defaults before acting on it."
    : "";
  return `The plan takes ${listed(marked)}.${advice}`;
}

function onRival({ lockdown }: PlanResult): string {
  const rival = lockdown && featuredPolicy(lockdown)[1].rival;
  return rival
    ? `A quite different strategy costs nearly the same: ${daysOfIncome(rival.welfareLoss)} days, with ${people(rival.deaths)} deaths.`
    : "";
}

function onWhatIsMissing({ skipped, options, warnings }: PlanResult): string {
  const missing = options.only.filter((model) => skipped[model]);
  return present(
    missing.length > 0 &&
      `The ${listed(missing, 4)} ${missing.length === 1 ? "model" : "models"} could not run.`,
    warnings.length > 0 && `The data and the fits drew ${counted(warnings.length, "warning")}.`,
  ).join(" ");
}

function figuresOf({ lockdown }: PlanResult): KeyFigure[] {
  if (!lockdown) return [];
  const [name, policy] = featuredPolicy(lockdown);
  const { none } = lockdown.policies;
  const saving = lockdown.savings[name];
  return [
    ...(saving === undefined
      ? []
      : [{ value: percent(saving, 1), label: "less cost than the best uniform lockdown" }]),
    {
      value: people(policy.deaths),
      label: `deaths if no vaccine comes, against ${people(none.deaths)} with no restriction`,
    },
    {
      value: `${daysOfIncome(policy.welfareLoss)} days`,
      label: "of the region's income is the whole cost, counting lives",
    },
  ];
}

export function briefPage(result: PlanResult, reported: ReportedPart[]): Html {
  const { doubts, whatToDo, whatItSaves, howSure } = briefOf(result, reported);
  const figures = figuresOf(result);
  return html`<div class="brief">
${doubts.map((doubt) => html`<p class="banner">${doubt}</p>`)}
<h2>What to do</h2><div class="answer">${paragraphs(whatToDo)}</div>
${whatItSaves.length > 0 && html`<h2>What it costs and saves</h2>${figures.length > 0 && keyFigures(figures)}${paragraphs(whatItSaves)}`}
${howSure.length > 0 && html`<h2>How sure that is</h2>${bullets(howSure)}`}
</div>`;
}
