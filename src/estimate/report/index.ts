import { convergedOnly } from "../../render/converged-only.js";
import type { Report } from "../../render/report.js";
import type { EstimateResult } from "../estimate.js";
import { estimateAnswer, estimateTables } from "./answer.js";
import { estimateChapter } from "./chapter.js";

export const estimateReport: Report<EstimateResult> = convergedOnly(
  (result) => (result.converged ? result : undefined),
  {
    summary: estimateAnswer,
    tables: estimateTables,
    chapters: (_, result) => [estimateChapter(result)],
  },
);
