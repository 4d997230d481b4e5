import fc from "fast-check";
import { expect, test } from "vitest";
import { rounded } from "#src/core/words.js";

test("a rounded number is written as Intl writes it", () => {
  const number = fc
    .tuple(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: -12, max: 22 }))
    .map(([digits, power]) => Number(`${digits}e${power}`));
  fc.assert(
    fc.property(number, fc.integer({ min: 1, max: 10 }), (value, digits) => {
      expect(rounded(value, digits)).toBe(value.toLocaleString("en", { maximumSignificantDigits: digits }));
    }),
    { numRuns: 2000 },
  );
});
