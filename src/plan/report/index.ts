import { adviceChapters } from "../../advice/brief/chapters.js";
import { advicePage, adviceSummary } from "../../advice/brief/page.js";
import { adviceTables } from "../../advice/brief/tables.js";
import { nonEmpty } from "../../core/words.js";
import type { AnyResult } from "../../models/command.js";
import type { ModelReport } from "../../models/model.js";
import { paragraphs } from "../../render/blocks.js";
import type { Chapter } from "../../render/chapter.js";
import { html } from "../../render/html.js";
import type { Report } from "../../render/report.js";
import { convergedResults, PLANNED_NAMES, type PlannedName, partsOf } from "../parts.js";
import type { PlanResult } from "../result.js";
import { isAdvised } from "../result.js";
import { planTables } from "./agreement.js";
import { briefOf, briefPage } from "./brief.js";
import { comparisonChapter } from "./chapter.js";
import type { ReportedPart } from "./parts.js";

const WIDER_SEARCH =
  "The advice above uses plans by workplace, which are the simplest to announce. This chapter gives the cheapest plan of every kind that was searched.";

const NO_VOTE =
  "This model does not describe the same epidemic as the plan, so it has no vote on which places matter.";

/** A plan's report, built on the report of each of its models. */
export function planReport(reports: Record<PlannedName | "fit", ModelReport<AnyResult>>): Report<PlanResult> {
  const reported = (plan: PlanResult): ReportedPart[] =>
    partsOf(plan).map(({ model: { name }, result }) => ({
      result,
      report: reports[name],
      apart: plan.apart?.[name],
    }));
  const briefed = (plan: PlanResult) => {
    const answers = withAnswersOnly(plan);
    return [answers, reported(answers)] as const;
  };
  return {
    summary: (plan) =>
      isAdvised(plan) ? adviceSummary(plan) : Object.values(briefOf(...briefed(plan))).flat(),
    tables: (plan) =>
      Object.assign(
        isAdvised(plan) ? adviceTables(plan) : {},
        planTables(plan),
        plan.fit && reports.fit.tables(plan.fit),
        ...reported(plan).map(({ report, result }) => report.tables(result)),
      ),
    brief: (region, plan) => (isAdvised(plan) ? advicePage(region, plan) : briefPage(...briefed(plan))),
    chapters(region, plan) {
      const parts = reported(plan);
      const opinions = parts.map(({ report, result, apart }, k) => {
        const caveat = apart ? `${NO_VOTE} ${apart}` : k === 0 && isAdvised(plan) ? WIDER_SEARCH : "";
        const chapters = report.chapters(region, result);
        return k === 0 && !isAdvised(plan) ? chapters : chapters.map((chapter) => folded(chapter, caveat));
      });
      const comparison = comparisonChapter(region, ...briefed(plan));
      return [
        isAdvised(plan) ? adviceChapters(plan) : [],
        plan.fit ? reports.fit.chapters(region, plan.fit).map((chapter) => folded(chapter)) : [],
        ...opinions,
        comparison ? [{ ...comparison, folded: true }] : [],
      ].flat();
    },
    skipped: ({ skipped }) => skipped,
  };
}

/** Only the first paragraph of the answer stays in view. */
function folded({ answer: [first, ...rest], body, ...chapter }: Chapter, caveat = ""): Chapter {
  return {
    ...chapter,
    answer: nonEmpty(caveat, first),
    body: html`${paragraphs(rest)}${body}`,
    folded: true,
  };
}

function withAnswersOnly(plan: PlanResult): PlanResult {
  // In a result that was stored without a list of voters, every model voted.
  const ranking = { ...plan.ranking, voters: plan.ranking.voters ?? plan.ranking.models };
  const none = Object.fromEntries(PLANNED_NAMES.map((name) => [name, undefined]));
  return { ...plan, ...none, ...convergedResults(plan), ranking };
}
