import { convergedOnly } from "../../../render/converged-only.js";
import type { ModelReport } from "../../model.js";
import type { DisclosureResult } from "../result.js";
import { convergedDisclosure } from "../result.js";
import { disclosureAnswer } from "./answer.js";
import { disclosureChapter } from "./chapter.js";
import { disclosureTables } from "./tables.js";

export const disclosureReport: ModelReport<DisclosureResult> = convergedOnly(convergedDisclosure, {
  summary: disclosureAnswer,
  tables: disclosureTables,
  chapters: (region, result) => [disclosureChapter(region, result)],
});
