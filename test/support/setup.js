import fc from "fast-check";
import { expect } from "vitest";

fc.configureGlobal({ seed: 20200322, numRuns: 100 });

expect.extend({
  toBeWithinShareOf(actual, expected, share) {
    return {
      pass: Math.abs(actual - expected) <= share * Math.abs(expected),
      message: () => `expected ${actual} to be within ${100 * share}% of ${expected}`,
    };
  },
  toBeWithin(actual, distance, expected) {
    return {
      pass: Math.abs(actual - expected) <= distance,
      message: () => `expected ${actual} to be within ${distance} of ${expected}`,
    };
  },
});
