import { convergedOnly } from "../../../render/converged-only.js";
import type { ModelReport } from "../../model.js";
import type { FitResult } from "../result.js";
import { convergedFit } from "../result.js";
import { fitAnswer } from "./answer.js";
import { fitChapter } from "./chapter.js";
import { fitTables } from "./tables.js";

export const fitReport: ModelReport<FitResult> = convergedOnly(convergedFit, {
  summary: fitAnswer,
  tables: fitTables,
  chapters: (region, result) => [fitChapter(region, result)],
});
