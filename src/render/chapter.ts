import { type Declaration, kebabCase } from "../core/options.js";
import { rounded } from "../core/words.js";
import type { RunRecord } from "../region/run-record.js";
import { table } from "./blocks.js";
import { type Html, html } from "./html.js";

/** One model's part of a report. */
export interface Chapter {
  title: string;
  /** The question that the model answers. */
  question: string;
  /** The answer, a sentence or two a paragraph. */
  answer: string[];
  body: Html;
  /** Among other chapters, its body shows on screen only when it is opened, and is not printed. */
  folded?: boolean;
  assumptions?: Html;
  /** How the solver ended. */
  solver?: Html;
}

/** Every option that had a value, with its meaning and where the value came from. */
export function optionsTable(
  declared: Declaration,
  { options, defaults, estimated: fed }: RunRecord<string, Record<string, unknown>>,
  estimated: Record<string, number | false> = {},
): Html {
  const names = Object.keys(declared).filter((name) => options[name] != null && `${options[name]}` !== "");
  const show = (value: unknown): string =>
    typeof value === "number"
      ? rounded(value, 4)
      : Array.isArray(value)
        ? value.map(show).join(", ")
        : String(value);
  const isEstimated = (name: string) => typeof estimated[name] === "number";
  return table(
    [
      {
        title: "Assumption",
        words: true,
        cell: (name) => html`${declared[name].help} <code>--${kebabCase(name)}</code>`,
      },
      {
        title: "Value",
        words: true,
        cell: (name) =>
          `${show(isEstimated(name) ? estimated[name] : options[name])} ${declared[name].unit ?? ""}`,
      },
      {
        title: "Source",
        words: true,
        cell: (name) =>
          isEstimated(name) || fed.includes(name)
            ? "estimated"
            : defaults.includes(name)
              ? "default"
              : "given",
      },
    ],
    names,
    (name) => isEstimated(name) || !defaults.includes(name),
  );
}
