import { capitalised } from "../core/words.js";
import { html } from "./html.js";
import type { Report } from "./report.js";
export function noAnswer({ command }: { command: string }): string {
  return `There is no answer from ${command}, because its solver did not converge. See the warnings.`;
}

/**
 * A report that is never shown what did not converge, and so can neither quote nor rank it.
 * `convergedPart` gives the rest of a result, or undefined if no answer is left.
 */
export function convergedOnly<Result extends { command: string }>(
  convergedPart: (result: Result) => Result | undefined,
  report: Report<Result>,
): Report<Result> {
  return {
    summary(result) {
      const part = convergedPart(result);
      return part ? report.summary(part) : [noAnswer(result)];
    },
    tables(result) {
      const part = convergedPart(result);
      return part ? report.tables(part) : {};
    },
    chapters(region, result) {
      const part = convergedPart(result);
      const title = capitalised(result.command);
      return part
        ? report.chapters(region, part)
        : [{ title, question: "no answer", answer: [noAnswer(result)], body: html`` }];
    },
  };
}
