// Whether one label of a column stands for all the others, or overlaps them.
import { listed, quoted } from "../../core/words.js";
import { sum } from "../../numerics/vectors.js";
import type { Group } from "./other-columns.js";
import { isStratum, type OtherColumn } from "./other-columns.js";
import { agesIn, mayCodeTotal, namesTotal } from "./words.js";

/** A total also holds those whose stratum is unknown, so its parts may come to only this share of it. */
const LEAST_COVERED = 0.8;
/** A label with no sign of being a total must equal the others' sum in this many groups. */
const FEWEST_MATCHES = 6;
const MOST_LABELS_COMBINED = 12;

/** For each group, the sum of its values under each label. */
function sumsByLabel(groups: Group[], { cells }: OtherColumn, values: Float64Array): Map<string, number>[] {
  return groups.flatMap((rows) => {
    const sums = new Map<string, number>();
    for (const row of rows) sums.set(cells[row], (sums.get(cells[row]) ?? 0) + (values[row] || 0));
    return sums.size > 1 ? sums : [];
  });
}

/** The label that calls itself the total, and is no smaller than any other. */
export function namedTotal(
  groups: Group[],
  column: OtherColumn,
  values: Float64Array,
  mustBeLargest: boolean,
): string | undefined {
  const totals = column.labels.filter(namesTotal);
  if (totals.length === 0 || !mustBeLargest) return totals[0];
  const sums = sumsByLabel(groups, column, values);
  const size = (label: string, within = sums) => sum(within.map((byLabel) => byLabel.get(label) ?? 0));
  const [largest] = totals.sort((a, b) => size(b) - size(a));
  const beside = sums.filter((byLabel) => byLabel.has(largest));
  return column.labels.every((label) => size(label, beside) <= size(largest, beside)) ? largest : undefined;
}

export type Overlap = { total: string } | { doubt: string };

/** What the figures show of a column's labels: that one is the total, that some may overlap, or nothing. */
export function overlapIn(groups: Group[], column: OtherColumn, values: Float64Array): Overlap | undefined {
  const sums = sumsByLabel(groups, column, values);
  const labels = [...new Set(sums.flatMap((byLabel) => [...byLabel.keys()]))];
  const ages = labels
    .flatMap((label) => (agesIn(label) ? [{ label, ages: agesIn(label) ?? [0, 0] }] : []))
    .sort((a, b) => a.ages[0] - b.ages[0]);
  const clash = ages.findIndex((band, k) => k > 0 && band.ages[0] < ages[k - 1].ages[1]);
  const totals = sums.map((byLabel) => sum([...byLabel.values()]));
  for (const label of labels.length <= 200 ? labels : labels.filter(mayCodeTotal)) {
    const pairs = sums.flatMap((byLabel, k) => {
      const own = byLabel.get(label);
      return own === undefined || totals[k] === 0 ? [] : [{ own, rest: totals[k] - own }];
    });
    const [own, rest] = [sum(pairs.map((pair) => pair.own)), sum(pairs.map((pair) => pair.rest))];
    const isExact = pairs.every((pair) => Math.abs(pair.own - pair.rest) <= 1e-9 * pair.own);
    // Rounding can put the parts a little above their total.
    const covers = sum(pairs.map((pair) => Math.max(pair.rest - pair.own, 0))) <= 0.01 * own;
    const isClose = covers && rest >= LEAST_COVERED * own;
    if (pairs.length === 0 || !covers) continue;
    if (labels.length === 2) {
      if (isExact && !isStratum(column))
        return { doubt: `${listed(labels.map(quoted))} have the same figures` };
    } else if (
      mayCodeTotal(label)
        ? isClose && (isExact || pairs.length >= FEWEST_MATCHES)
        : isExact && pairs.length >= FEWEST_MATCHES && !agesIn(label)
    )
      return { total: label };
    else if (isExact || mayCodeTotal(label) || (isClose && !agesIn(label)))
      return { doubt: `${quoted(label)} may be the total of the others` };
  }
  if (clash > 0)
    return { doubt: `the ages ${quoted(ages[clash - 1].label)} and ${quoted(ages[clash].label)} overlap` };
  return subtotalAmong(labels, sums);
}

/** A label that is the sum of two or more others in every group. */
function subtotalAmong(labels: string[], sums: Map<string, number>[]): Overlap | undefined {
  if (labels.length > MOST_LABELS_COMBINED) return undefined;
  for (const label of labels) {
    const others = labels.filter((other) => other !== label);
    const having = sums.filter((byLabel) => byLabel.get(label));
    for (let chosen = 3; having.length >= FEWEST_MATCHES / 2 && chosen < 2 ** others.length; chosen++) {
      const parts = others.filter((_, k) => chosen & (1 << k));
      const addsUp = (byLabel: Map<string, number>) =>
        sum(parts.map((part) => byLabel.get(part) ?? 0)) === byLabel.get(label);
      if (
        parts.length > 1 &&
        having.every(addsUp) &&
        parts.every((part) => having.some((byLabel) => byLabel.get(part)))
      )
        return { doubt: `${quoted(label)} is the sum of ${listed(parts.map(quoted))}` };
    }
  }
  return undefined;
}

/** In each group, the rows that are totals in the most columns. Rows that are totals in other columns would count the same people again. */
export function keepTotals(groups: Group[], totals: Map<OtherColumn, string>): Group[] {
  const patternOf = (row: number) => [...totals].map(([{ cells }, label]) => Number(cells[row] === label));
  return groups.map((rows) => {
    const patterns = rows.map(patternOf);
    const best = patterns.reduce((a, b) =>
      sum(b) > sum(a) || (sum(b) === sum(a) && b.join() > a.join()) ? b : a,
    );
    return rows.filter((_, k) => patterns[k].join() === best.join());
  });
}
