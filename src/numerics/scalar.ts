const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** Where f is largest on [low, high]: the best point of an even grid, refined by golden sections. */
export function maximiseOnInterval(
  f: (x: number) => number,
  low: number,
  high: number,
  { steps = 10, tolerance = 1e-5 } = {},
): number {
  const grid = Array.from({ length: steps + 1 }, (_, k) => low + ((high - low) * k) / steps);
  const values = grid.map((x) => f(x));
  const best = values.indexOf(Math.max(...values));
  let a = grid[Math.max(best - 1, 0)];
  let b = grid[Math.min(best + 1, steps)];
  let left = b - GOLDEN * (b - a);
  let right = a + GOLDEN * (b - a);
  let atLeft = f(left);
  let atRight = f(right);
  while (b - a > tolerance) {
    if (atLeft > atRight) {
      [b, right, atRight] = [right, left, atLeft];
      left = b - GOLDEN * (b - a);
      atLeft = f(left);
    } else {
      [a, left, atLeft] = [left, right, atRight];
      right = a + GOLDEN * (b - a);
      atRight = f(right);
    }
  }
  return values[best] >= Math.max(atLeft, atRight) ? grid[best] : (a + b) / 2;
}

/** A zero of f between two points where its signs differ, by false position with the Illinois rule. */
export function findRoot(f: (x: number) => number, low: number, high: number, tolerance: number): number {
  let [a, atA, b, atB] = [low, f(low), high, f(high)];
  if (atA === 0) return a;
  for (let step = 0; step < 200 && atB !== 0 && Math.abs(b - a) > tolerance; step++) {
    const next = b - (atB * (b - a)) / (atB - atA);
    const atNext = f(next);
    if (atNext * atB < 0) [a, atA] = [b, atB];
    else atA /= 2;
    [b, atB] = [next, atNext];
  }
  return b;
}
