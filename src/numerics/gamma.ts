// For x > 0. Each shifts x up to 10 by its recurrence, where the asymptotic series is exact to rounding.
const ASYMPTOTIC = 10;
const HALF_LOG_TWO_PI = Math.log(2 * Math.PI) / 2;

export function logGamma(argument: number): number {
  let x = argument;
  let product = 1;
  while (x < ASYMPTOTIC) product *= x++;
  const u = 1 / (x * x);
  const series =
    (1 / 12 - u * (1 / 360 - u * (1 / 1260 - u * (1 / 1680 - u * (1 / 1188 - u * (691 / 360360)))))) / x;
  return (x - 0.5) * Math.log(x) - x + HALF_LOG_TWO_PI + series - (product === 1 ? 0 : Math.log(product));
}

export function digamma(argument: number): number {
  let x = argument;
  let shift = 0;
  while (x < ASYMPTOTIC) shift += 1 / x++;
  const u = 1 / (x * x);
  return (
    Math.log(x) -
    0.5 / x -
    u * (1 / 12 - u * (1 / 120 - u * (1 / 252 - u * (1 / 240 - u * (1 / 132 - u * (691 / 32760)))))) -
    shift
  );
}

export function trigamma(argument: number): number {
  let x = argument;
  let shift = 0;
  while (x < ASYMPTOTIC) shift += 1 / (x++) ** 2;
  const u = 1 / (x * x);
  return (
    (1 +
      0.5 / x +
      u * (1 / 6 - u * (1 / 30 - u * (1 / 42 - u * (1 / 30 - u * (5 / 66 - u * (691 / 2730))))))) /
      x +
    shift
  );
}
