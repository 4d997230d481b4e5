import { correlation, descendingOrder } from "./vectors.js";

/** For each value, the first and last position that it shares with its equals, from 1 for the largest. */
export function rankSpans(values: readonly number[]): { first: number; last: number }[] {
  const order = descendingOrder(values);
  const spans = new Array(values.length);
  for (let start = 0, end = 0; start < order.length; start = end) {
    while (end < order.length && Object.is(values[order[end]] + 0, values[order[start]] + 0)) end++;
    for (let k = start; k < end; k++) spans[order[k]] = { first: start + 1, last: end };
  }
  return spans;
}

/** Spearman's correlation, with ties at their mean rank. NaN if either list is constant. */
export function rankCorrelation(a: readonly number[], b: readonly number[]): number {
  const [x, y] = [a, b].map((values) => rankSpans(values).map(({ first, last }) => (first + last) / 2));
  return correlation(x, y);
}

/** Which values are in the highest quarter, rounded up. Equal values share the best rank, but never the lowest value. */
export function inTopQuarter(values: readonly number[]): boolean[] {
  const quarter = Math.ceil(values.length / 4);
  return rankSpans(values).map(({ first, last }) => first <= quarter && last < values.length);
}
