import { poorFitWarning } from "../../advice/brief/trust-words.js";
import { counted, listed, nonEmpty } from "../../core/words.js";
import { bullets, keyFigures, paragraphs } from "../../render/blocks.js";
import { noAnswer } from "../../render/converged-only.js";
import { type Html, html } from "../../render/html.js";
import type { PlanResult } from "../result.js";
import { howTheyAgree, whereTheyAgree } from "./agreement.js";
import type { ReportedPart } from "./parts.js";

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
  const { doubt, premises = [], rival } = first?.report.inBrief?.(first.result) ?? {};
  return {
    doubts: nonEmpty(onFailures(result), onEpidemic(result), doubt),
    whatToDo: nonEmpty(lead, whereTheyAgree(result)),
    whatItSaves: nonEmpty(gain, ...others.map((part) => part.report.secondOpinion?.(part.result))),
    howSure: nonEmpty(...premises, howTheyAgree(result, false), rival, onWhatIsMissing(result)),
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

function onWhatIsMissing({ skipped, options, warnings }: PlanResult): string {
  const missing = options.only.filter((model) => skipped[model]);
  return nonEmpty(
    missing.length > 0 &&
      `The ${listed(missing, 4)} ${missing.length === 1 ? "model" : "models"} could not run.`,
    warnings.length > 0 && `The data and the fits drew ${counted(warnings.length, "warning")}.`,
  ).join(" ");
}

export function briefPage(result: PlanResult, reported: ReportedPart[]): Html {
  const { doubts, whatToDo, whatItSaves, howSure } = briefOf(result, reported);
  const { figures = [] } = reported[0]?.report.inBrief?.(reported[0].result) ?? {};
  return html`<div class="brief">
${doubts.map((doubt) => html`<p class="banner">${doubt}</p>`)}
<h2>What to do</h2><div class="answer">${paragraphs(whatToDo)}</div>
${whatItSaves.length > 0 && html`<h2>What it costs and saves</h2>${figures.length > 0 && keyFigures(figures)}${paragraphs(whatItSaves)}`}
${howSure.length > 0 && html`<h2>How sure that is</h2>${bullets(howSure)}`}
</div>`;
}
