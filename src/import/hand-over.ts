import type { Warn } from "../core/errors.js";
import { listed } from "../core/words.js";
import { sum } from "../numerics/vectors.js";

/** The heir's rise must reach this share of the totals that ended, since the handing over may come with a revision. */
const LEAST_TAKEN_OVER = 0.9;

export interface RunningTotal {
  name: string;
  /** By day. NaN where it has no value. */
  totals: Float64Array;
}

const lastKnown = (totals: Float64Array, before = totals.length) =>
  totals.subarray(0, before).findLastIndex((total) => !Number.isNaN(total));
const totalBefore = (totals: Float64Array, day: number) => totals[lastKnown(totals, day)] ?? 0;

/**
 * When a publisher merges places, some totals end and another takes over their history. Carried on and added, they would count it twice.
 * Among the parts of one merged place, this moves such a history to its heir.
 */
export function handOver(parts: RunningTotal[], warn: Warn): void {
  const ends = parts.map(({ totals }) => lastKnown(totals));
  for (const end of [...new Set(ends)].sort((a, b) => a - b)) {
    const ended = parts.filter(({ totals }, k) => ends[k] === end && totals[end] > 0);
    const heldBefore = (day: number) => sum(ended.map(({ totals }) => totalBefore(totals, day)));
    for (const { name, totals } of ended.length > 0 ? parts.filter((_, k) => ends[k] > end) : []) {
      const day = dayOfTakeOver(totals, end, heldBefore);
      if (day === undefined) continue;
      const own = totals.slice();
      for (let earlier = 0; earlier < day; earlier++) {
        if (ended.some((part) => !Number.isNaN(part.totals[earlier])))
          totals[earlier] = totalBefore(own, earlier + 1) + heldBefore(earlier + 1);
        else totals[earlier] = Number.NaN;
      }
      for (const part of ended) part.totals.fill(0);
      warn(
        `The running total of ${name} takes over the history of ${listed(ended.map((part) => part.name))}, which was counted once.`,
      );
      break;
    }
  }
}

/** The day on which a total begins with all that the others held, or jumps by it just after their `end`. */
function dayOfTakeOver(
  totals: Float64Array,
  end: number,
  heldBefore: (day: number) => number,
): number | undefined {
  const next = totals.findIndex((total, day) => day > end && !Number.isNaN(total));
  const first = totals.findIndex((total) => total > 0);
  if (first > 0 && first <= next && heldBefore(first) > 0 && (first > end || Number.isNaN(totals[first - 1])))
    return totals[first] >= LEAST_TAKEN_OVER * heldBefore(first) ? first : undefined;
  const last = lastKnown(totals, next);
  const usual = Math.max(
    totalBefore(totals, next) - totalBefore(totals, Math.max(last, 0)),
    (totals[next + 1] || 0) - totals[next],
  );
  const jump = totals[next] - totalBefore(totals, next);
  return jump >= LEAST_TAKEN_OVER * heldBefore(next) && jump > 2 * usual ? next : undefined;
}
