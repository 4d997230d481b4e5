import type { UnusedRule } from "../core/unused-options.js";
import { type Format, OWN } from "./formats.js";
import type { ImportOptions } from "./options.js";
/** `formats` are those of the tables among the named files. */
export function importRules(
  formats: Format[],
  hasFiles: boolean,
  hasCrosswalk: boolean,
): UnusedRule<keyof ImportOptions>[] {
  const noneHas = (column: string) => !formats.some(({ table }) => column in OWN[table].layout.columns);
  return [
    { when: formats.length === 0, names: ["as", "columns", "lineList"], because: "no table was named" },
    { when: !hasCrosswalk, names: ["crosswalkColumns"], because: "there is no --crosswalk" },
    {
      when: !formats.some(({ censusCodes }) => censusCodes),
      names: ["level"],
      because: "no file has US census codes",
    },
    { when: noneHas("origin"), names: ["scale"], because: "no file holds flows, trips or spending" },
    { when: hasFiles && noneHas("date"), names: ["from", "to"], because: "no file holds a table with dates" },
    {
      when: !formats.some(({ table, isLineList }) => table === "cases" && !isLineList),
      names: ["caseCounts"],
      because: "no file holds counts of cases",
    },
  ];
}
