import { descendingOrder, sum } from "./vectors.js";

/**
 * The share of the values' variance that their groups explain, less what chance would (ε²). Where every group has
 * one member nothing is left to chance, and it is 1. Null if the values do not vary.
 */
export function varianceShare(values: readonly number[], groups: readonly unknown[]): number | null {
  const members = new Map<unknown, number[]>();
  values.forEach((value, i) => {
    members.set(groups[i], [...(members.get(groups[i]) ?? []), value]);
  });
  const total = squaresAboutMean(values);
  if (!(total > 1e-24 * sum(values.map((value) => value ** 2)))) return null;
  if (members.size === values.length) return 1;
  const within = sum([...members.values()].map(squaresAboutMean));
  return Math.max(1 - within / (values.length - members.size) / (total / (values.length - 1)), 0);
}

/** About √n groups of equal size, by value. */
export function quantileGroups(values: readonly number[]): number[] {
  const count = Math.max(Math.floor(Math.sqrt(values.length)), 1);
  const groups = new Array<number>(values.length);
  descendingOrder(values).forEach((index, rank) => {
    groups[index] = Math.floor((rank * count) / values.length);
  });
  return groups;
}

function squaresAboutMean(values: readonly number[]): number {
  const mean = sum(values) / values.length;
  return sum(values.map((value) => (value - mean) ** 2));
}
