export { default as digamma } from "@stdlib/math-base-special-digamma";
export { default as trigamma } from "@stdlib/math-base-special-trigamma";

const ASYMPTOTIC = 10;
const HALF_LOG_TWO_PI = Math.log(2 * Math.PI) / 2;

/**
 * For x > 0. It shifts x up to 10 by the recurrence, where the asymptotic series is exact to rounding.
 * The spread fit calls it twice for each count, and stdlib's takes four times as long.
 */
export function logGamma(argument: number): number {
  let x = argument;
  let product = 1;
  while (x < ASYMPTOTIC) product *= x++;
  const u = 1 / (x * x);
  const series =
    (1 / 12 - u * (1 / 360 - u * (1 / 1260 - u * (1 / 1680 - u * (1 / 1188 - u * (691 / 360360)))))) / x;
  return (x - 0.5) * Math.log(x) - x + HALF_LOG_TWO_PI + series - (product === 1 ? 0 : Math.log(product));
}
