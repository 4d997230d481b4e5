// Counts as dots. One that is not yet final is a ring, beside the value that it should reach.
import { dayOf, midnightOf } from "../../core/days.js";
import type { Interval } from "../../numerics/vectors.js";
import { COLOURS } from "./colours.js";
import type { Line } from "./lines.js";

export interface CountedPoint {
  date: string;
  observed: number;
  expected?: { estimate: number; interval?: Interval };
}

export function countedLines(counts: readonly CountedPoint[]): Line[] {
  const all = counts.map((count) => ({ ...count, at: midnightOf(dayOf(count.date)) }));
  const late = all.flatMap(({ expected, ...count }) => (expected ? { ...count, ...expected } : []));
  const lines: Line[] = [
    {
      name: "Counted",
      colour: COLOURS.grey,
      dots: true,
      points: all.filter(({ expected }) => !expected).map(({ at, observed }) => [at, observed]),
    },
    {
      name: "So far",
      colour: COLOURS.grey,
      dots: true,
      hollow: true,
      points: late.map(({ at, observed }) => [at, observed]),
    },
    {
      name: "Expected",
      colour: COLOURS.red,
      dots: true,
      points: late.map(({ at, estimate }) => [at, estimate]),
      band: late.flatMap(({ at, interval }) => (interval ? [[at, ...interval]] : [])),
    },
  ];
  return lines.filter(({ points }) => points.length > 0);
}
