import type { UnusedRule } from "../core/unused-options.js";
import type { FormatOption } from "./table.js";
/** Follows which of the options on how files are written had anything to decide. */
export function watchFormatUse(): { onUse(name: FormatOption): void; rules(): UnusedRule<FormatOption>[] } {
  const used = new Set<FormatOption>();
  const rule = (name: FormatOption, because: string) => ({ when: !used.has(name), names: [name], because });
  return {
    onUse: (name) => used.add(name),
    rules: () => [
      rule("encoding", "every file is in Unicode"),
      rule("decimal", "no number has a point or a comma"),
      rule("dateOrder", "no date can be read in two ways"),
    ],
  };
}
