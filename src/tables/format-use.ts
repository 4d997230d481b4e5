import { InputError } from "../core/errors.js";
import type { UnusedRule } from "../core/unused-options.js";
import { quoted } from "../core/words.js";
import { columnOfCondition } from "./conditions.js";
import type { FormatOption, TableFormat } from "./format.js";

const IDLE_BECAUSE: Record<Exclude<FormatOption, "where">, string> = {
  encoding: "every file is in Unicode",
  decimal: "no number has a point or a comma",
  dateOrder: "no date can be read in two ways",
  datePeriod: "no date is a year and a number",
  dateMarks: "no table has dates a week or a month apart",
  timeZone: "no date is an instant in UTC",
  hiddenCount: "no count is hidden",
  sumOver: "no rows differ only there",
};

/** Follows which of the options on how files are written had anything to decide. */
export function watchFormatUse() {
  const used = new Set<string>();
  return {
    onUse: (name: string) => void used.add(name),
    /** Once every table is read. A filter that met no column is refused, since the totals would then be wrong. */
    rules({ where }: TableFormat): UnusedRule<FormatOption>[] {
      const unmet = where?.map(columnOfCondition).find((column) => !used.has(`where ${column}`));
      if (unmet)
        throw new InputError(`--where: no table has a column ${quoted(unmet)}. Name it as its header does.`);
      return Object.entries(IDLE_BECAUSE).map(([name, because]) => ({
        when: !used.has(name),
        names: [name as FormatOption],
        because,
      }));
    },
  };
}
