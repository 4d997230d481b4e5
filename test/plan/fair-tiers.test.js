import fc from "fast-check";
import { expect, test } from "vitest";
import { fairTiers } from "#src/advice/safe-levels.js";
import { dot } from "#src/numerics/vectors.js";

const equal = (count) => new Float64Array(count).fill(1);

test("a place is not eased while the region tightens, and may be once it eases", () => {
  const wanted = Float64Array.of(0.3, 0.3, 0.7);
  expect([...fairTiers(wanted, Float64Array.of(0.6, 0.6, 0.56), equal(3), null)]).toEqual([0.3, 0.3, 0.55]);
  expect([...fairTiers(wanted, Float64Array.of(0.3, 0.3, 0.56), equal(3), null)]).toEqual([0.3, 0.3, 0.7]);
});

test("under any tightening, a level above today's is only rounding, or the strictest tier", () => {
  const share = fc.integer({ min: 5, max: 100 }).map((percent) => percent / 100);
  const places = fc.array(fc.tuple(share, share), { minLength: 1, maxLength: 12 });
  fc.assert(
    fc.property(places, fc.constantFrom(null, [0.2, 0.6, 1]), (pairs, tiers) => {
      const [wanted, today] = [0, 1].map((k) => Float64Array.from(pairs, (pair) => pair[k]));
      const commuters = equal(pairs.length);
      fc.pre(dot(wanted, commuters) < dot(today, commuters));
      const levels = fairTiers(wanted, today, commuters, tiers);
      for (const [j, level] of levels.entries())
        expect(level).toBeLessThanOrEqual(Math.max(today[j] + 0.025, Math.min(...levels)));
    }),
  );
});
