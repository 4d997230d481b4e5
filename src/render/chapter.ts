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

/** A value that the run found for an option, and how: "estimated", or the like. */
export type Found = [value: number, source: string];

/** Every option that had a value and an effect, with its meaning and where the value came from. */
export function optionsTable(
  declared: Declaration,
  { options, defaults, estimated, unused = [] }: RunRecord<string, Record<string, unknown>>,
  found: Record<string, Found | false> = {},
): Html {
  const show = (value: unknown): string =>
    typeof value === "number"
      ? rounded(value, 4)
      : Array.isArray(value)
        ? value.map(show).join(", ")
        : String(value);
  const sourceOf = (name: string) =>
    estimated.includes(name) ? "estimated" : defaults.includes(name) ? "default" : "given";
  const rows = Object.keys(declared).flatMap((name) => {
    if (!found[name] && (unused.includes(name) || `${options[name] ?? ""}` === "")) return [];
    const [value, source] = found[name] || [options[name], sourceOf(name)];
    return [{ name, value, source }];
  });
  return table(
    [
      {
        title: "Assumption",
        words: true,
        cell: ({ name }) => html`${declared[name].help} <code>--${kebabCase(name)}</code>`,
      },
      {
        title: "Value",
        words: true,
        cell: ({ name, value }) => `${show(value)} ${declared[name].unit ?? ""}`,
      },
      { title: "Source", words: true, cell: ({ source }) => source },
    ],
    rows,
    ({ source }) => source !== "default",
  );
}
