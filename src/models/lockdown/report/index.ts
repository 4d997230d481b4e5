import { convergedOnly } from "../../../render/converged-only.js";
import type { Report } from "../../../render/report.js";
import type { ModelReport } from "../../model.js";
import { convergedFrontier, convergedLockdown } from "../convergence.js";
import type { FrontierResult } from "../frontier.js";
import type { LockdownResult } from "../result.js";
import { lockdownAnswer } from "./answer.js";
import { lockdownChapter } from "./chapter.js";
import { frontierAnswer, frontierTables } from "./frontier-answer.js";
import { frontierChapter } from "./frontier-chapter.js";
import { lockdownInBrief } from "./in-brief.js";
import { lockdownSummary, lockdownTables } from "./tables.js";

export const lockdownReport: ModelReport<LockdownResult> = {
  ...convergedOnly(convergedLockdown, {
    summary: lockdownSummary,
    tables: lockdownTables,
    chapters: (region, result) => [lockdownChapter(region, result)],
  }),
  advice: lockdownAnswer,
  inBrief: lockdownInBrief,
  judgingNote: () =>
    "Cost and deaths are the lockdown model's. It holds a plan that has no dates for the best of 1, 3, 6 or 12 months or the whole horizon.",
};

export const frontierReport: Report<FrontierResult> = convergedOnly(convergedFrontier, {
  summary: frontierAnswer,
  tables: frontierTables,
  chapters: (_, result) => [frontierChapter(result)],
});
