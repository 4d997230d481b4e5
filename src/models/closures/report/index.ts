import { convergedOnly } from "../../../render/converged-only.js";
import type { ModelReport } from "../../model.js";
import type { ClosuresResult } from "../result.js";
import { convergedClosures } from "../result.js";
import { closuresAnswer, closuresInBrief, goalInWords } from "./answer.js";
import { closuresChapter } from "./chapter.js";
import { closuresTables } from "./tables.js";

export const closuresReport: ModelReport<ClosuresResult> = {
  ...convergedOnly(convergedClosures, {
    summary: closuresAnswer,
    tables: closuresTables,
    chapters: (region, result) => [closuresChapter(region, result)],
  }),
  advice: (result) => closuresAnswer(result).slice(0, 1),
  secondOpinion: closuresInBrief,
  judgingNote: (result) =>
    `Jobs, R and the goal, to ${goalInWords(result)}, are the closures model's. It judges a plan that changes over time at its strictest.`,
};
