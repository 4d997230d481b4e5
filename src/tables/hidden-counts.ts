import { counted, listed, quoted } from "../core/words.js";
import type { Column } from "./column.js";

// Publishers hide small counts, so that nobody can be recognised.

const UNDER = /^(?:<|less than|fewer than|under|moins de)\s*(\d{1,2})$/i;
const UP_TO = /^(?:<=|≤)\s*(\d{1,2})$/;
const BETWEEN = /^(\d{1,2})\s*(?:[-–]|to|à|bis)\s*(\d{1,2})$/i;
const MARKED =
  /^(?:\*+|[xcs]|\[[xcs]\]|:c?|\.\.c|\.{3}|…|\(?suppressed\)?|confidential|redacted|masked|secret)$/i;
const NEGATIVE_CODE = /^-(?:9{2,}|8{2,})$/;
const POSITIVE_CODE = /^9{4,}$/;
/** A count of nines is a code if it is this many times every other. */
const FAR_ABOVE = 20;

/** For each cell that hides its count, the middle of its range, or NaN if it gives none. */
export function hiddenCounts({ distinct, codes }: Column): Map<string, number> {
  const hidden = new Map<string, number>();
  const odd = distinct.filter((cell) => !/^\d*$/.test(cell) || POSITIVE_CODE.test(cell));
  const rowsWith = (test: (cell: string) => boolean) => {
    const passes = distinct.map(test);
    return codes.reduce((count, code) => count + Number(passes[code]), 0);
  };
  for (const cell of odd) {
    const [, low = "1", high] = BETWEEN.exec(cell) ?? [
      undefined,
      undefined,
      UP_TO.exec(cell)?.[1] ?? Number(UNDER.exec(cell)?.[1]) - 1,
    ];
    if (Number(high) >= 0) hidden.set(cell, (Math.min(Number(low), Number(high)) + Number(high)) / 2);
    else if (MARKED.test(cell)) hidden.set(cell, Number.NaN);
    else if (NEGATIVE_CODE.test(cell) || POSITIVE_CODE.test(cell)) {
      const size = Number(cell);
      // Real revisions come in every size, so a code outnumbers the values round it.
      const isRival = (other: string) =>
        size < 0
          ? other !== cell &&
            Number(other) < size / 10 &&
            Number(other) > size * 10 &&
            !NEGATIVE_CODE.test(other)
          : other !== cell && FAR_ABOVE * Number(other) > size;
      const rivals = rowsWith(isRival);
      if (size < 0 ? rowsWith((other) => other === cell) > rivals : rivals === 0 && distinct.length > 2)
        hidden.set(cell, Number.NaN);
    }
  }
  return hidden;
}

export function describeHidden(
  column: string,
  hidden: Map<string, number>,
  rows: number,
  given?: number | null,
): string {
  const cells = listed(
    [...hidden].map(
      ([cell, middle]) =>
        `${quoted(cell)} as ${Number.isNaN(given ?? middle) ? "unknown" : (given ?? middle)}`,
    ),
    4,
  );
  return `${column} is hidden, or is a code and no count, in ${counted(rows, "row")}. Cordon read ${cells}.${given == null ? " --hidden-count sets another value." : ""}`;
}
