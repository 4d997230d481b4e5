import { expect, test } from "vitest";
import { money } from "#built/advice/brief/wording.js";

test.each([
  [0, "0"],
  [12_345, "12,000"],
  [999_600, "1 million"],
  [994e6, "990 million"],
  [998e6, "1 billion"],
  [8.34e9, "8.3 billion"],
])("%d in money is %s", (amount, words) => {
  expect(money(amount)).toBe(words);
});
