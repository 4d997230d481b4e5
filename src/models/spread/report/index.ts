import { convergedOnly } from "../../../render/converged-only.js";
import type { ModelReport } from "../../model.js";
import type { SpreadResult } from "../result.js";
import { convergedSpread } from "../result.js";
import { spreadAnswer } from "./answer.js";
import { spreadChapter } from "./chapter.js";
import { spreadTables } from "./tables.js";

export const spreadReport: ModelReport<SpreadResult> = convergedOnly(convergedSpread, {
  summary: spreadAnswer,
  tables: spreadTables,
  chapters: (region, result) => [spreadChapter(region, result)],
});
