import { maxAbs, sum } from "../../../numerics/vectors.js";
import { type Design, KNOT_DAYS } from "./design.js";
import { factorsByDay, firstCoefficient, type Parameters } from "./likelihood.js";

/** A standardised coefficient beyond this marks a spurious maximum of the likelihood. */
const MOST_COEFFICIENT = 50;
/** A trend is narrow if nearly all of its total falls on so small a share of the days. */
const NARROW = { total: 0.99, days: 1 / 3 };

export function hasSpike(design: Design, { shared }: Parameters): boolean {
  return (
    design.study.time === "trend" && maxAbs(shared.subarray(firstCoefficient(design))) > MOST_COEFFICIENT
  );
}

/** A quadratic has one peak. Over several waves it picks one, and leaves the others with no endemic cases. */
export function needsSpline(design: Design, parameters: Parameters): boolean {
  const { time, days } = design.study;
  if (time !== "trend" || days < 2 * KNOT_DAYS) return hasSpike(design, parameters);
  const factors = factorsByDay(design, parameters).sort().reverse();
  return (
    hasSpike(design, parameters) || sum(factors.subarray(0, NARROW.days * days)) > NARROW.total * sum(factors)
  );
}
