import type { AnyResult } from "../../models/command.js";
import { fitReport } from "../../models/fit/report/index.js";
import type { ModelReport } from "../../models/model.js";
import type { Region } from "../../region/region.js";
import type { Chapter } from "../../render/chapter.js";
import type { Report } from "../../render/report.js";
import { type PlannedName, partsOf } from "../parts.js";
import type { PlanResult } from "../plan.js";
import { advicePage, adviceSummary } from "./advice-brief.js";
import { adviceChapters } from "./advice-chapters.js";
import { adviceTables } from "./advice-tables.js";
import type { AdvisedPlan } from "./advice-words.js";
import { planTables } from "./agreement.js";
import { briefOf, briefPage } from "./brief.js";
import { comparisonChapter } from "./chapter.js";
import type { ReportedPart } from "./parts.js";
import { present } from "./wording.js";

const WIDER_SEARCH =
  "The advice above uses plans by workplace, which are the simplest to announce. This chapter gives the cheapest plan of every kind that was searched.";

const isAdvised = (plan: PlanResult): plan is AdvisedPlan => !!plan.announcement;

/** A plan's report, built on the report of each of its models. */
export function planReport(reports: Record<PlannedName, ModelReport<AnyResult>>): Report<PlanResult> {
  const reported = (plan: PlanResult): ReportedPart[] =>
    partsOf(plan).map(({ model: { name }, result }) => ({
      result,
      report: reports[name],
      apart: plan.apart?.[name],
    }));
  return {
    summary: (plan) =>
      isAdvised(plan) ? adviceSummary(plan) : Object.values(briefOf(plan, reported(plan))).flat(),
    tables: (plan) =>
      Object.assign(
        isAdvised(plan) ? adviceTables(plan) : {},
        planTables(plan),
        plan.fit && fitReport.tables(plan.fit),
        ...reported(plan).map(({ report, result }) => report.tables(result)),
      ),
    brief: (region, plan) => (isAdvised(plan) ? advicePage(region, plan) : briefPage(plan, reported(plan))),
    chapters(region, plan) {
      const parts = reported(plan);
      const [first, ...others] = parts.flatMap((part) => chaptersOf(region, part));
      const comparison = comparisonChapter(region, plan, parts) ?? [];
      const fit = plan.fit ? fitReport.chapters(region, plan.fit) : [];
      const [open, folded] = isAdvised(plan)
        ? [adviceChapters(plan), [...fit, { ...first, answer: [WIDER_SEARCH, ...first.answer] }]]
        : [[first], fit];
      return [
        ...open,
        ...[...folded, ...others, comparison].flat().map((chapter) => ({ ...chapter, folded: true })),
      ];
    },
    skipped: ({ skipped }) => skipped,
  };
}

function chaptersOf(region: Region, { report, result, apart }: ReportedPart): Chapter[] {
  const caveat =
    apart &&
    `This model does not describe the same epidemic as the plan, so it has no vote on which places matter. ${apart}`;
  return report
    .chapters(region, result)
    .map((chapter) => ({ ...chapter, answer: present(caveat, ...chapter.answer) }));
}
