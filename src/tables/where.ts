import { InputError } from "../core/errors.js";
import { listed, quoted } from "../core/words.js";
import { cleanCell } from "./column.js";
import { CONDITION, columnOfCondition } from "./conditions.js";
import type { TableFormat } from "./format.js";
import { headerKey } from "./header.js";
import { isBlank, type RowSource } from "./sheet.js";

/** 9, 09 and 9.0 are one value. */
const valueKey = (cell: string) =>
  /^\d+(\.0+)?$/.test(cell) ? String(Number(cell)) : cell.normalize("NFKC").toLowerCase();

const VALUES_SHOWN = 6;

/** Only the rows that meet each condition whose column the source has. `isWhole` is false for one block of a long file. */
export function rowsWhere(
  source: RowSource,
  { where, onUse, ledger }: Pick<TableFormat, "where" | "onUse" | "ledger">,
  isWhole = true,
): RowSource {
  if (!where) return source;
  return {
    ...source,
    regularBelow: undefined,
    forEachBelow(headerIndex, visit) {
      const headers = source.top[headerIndex].map(headerKey);
      const tests = where.flatMap((condition) => {
        const [, name, not, values] = CONDITION.exec(condition) ?? [];
        const column = headers.indexOf(headerKey(name));
        if (column < 0) return [];
        onUse?.(`where ${columnOfCondition(condition)}`);
        ledger?.use(source.top[headerIndex][column].trim(), "a filter");
        const wanted = new Set(values.split("|").map((value) => valueKey(value.trim())));
        const verdicts = new Map<string, boolean>();
        const passes = ({ [column]: cell = "" }: string[]) => {
          if (!verdicts.has(cell)) verdicts.set(cell, wanted.has(valueKey(cleanCell(cell))) !== !!not);
          return verdicts.get(cell);
        };
        return { condition, verdicts, passes };
      });
      let [kept, all] = [0, 0];
      source.forEachBelow(headerIndex, (row, index) => {
        all += Number(!isBlank(row));
        if (!tests.every(({ passes }) => passes(row))) return;
        kept += Number(!isBlank(row));
        visit(row, index);
      });
      ledger?.passOver("not chosen by --where", all - kept);
      const last = tests.findLast(({ verdicts }) => verdicts.size > 0);
      if (kept > 0 || !last || !isWhole) return;
      const found = listed([...last.verdicts.keys()].filter(Boolean).map(quoted), VALUES_SHOWN);
      throw new InputError(
        `${source.label}: no row has ${last.condition}. That column holds ${found}. Correct --where.`,
      );
    },
  };
}
