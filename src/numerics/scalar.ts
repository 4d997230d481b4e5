/** Yields each point to try, and is sent the function's value there, so that one search serves both kinds of function. */
type Search = Generator<number, number, number>;
/** One that takes long enough to be awaited, so that it can be stopped. */
type SlowFunction = (x: number) => Promise<number>;

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/**
 * Where f is largest on [low, high]. It takes the best point of
 * an even grid, then parabolas through the best three points so far, with golden sections where those stall.
 */
function* searchInterval(low: number, high: number, steps: number, tolerance: number): Search {
  const points: { x: number; f: number }[] = [];
  for (let k = 0; k <= steps; k++) {
    const x = low + ((high - low) * k) / steps;
    points.push({ x, f: yield x });
  }
  for (let lastMove = Infinity; ; ) {
    const at = points.reduce((best, point, k) => (point.f > points[best].f ? k : best), 0);
    const best = points[at];
    const [below, above] = [best.x - (points[at - 1] ?? best).x, (points[at + 1] ?? best).x - best.x];
    if (Math.max(below, above) <= 2 * tolerance) return best.x;
    const [p, q] = points
      .filter((point) => point !== best)
      .sort((a, b) => b.f - a.f)
      .map(({ x, f }) => ({ dx: x - best.x, df: f - best.f }));
    const vertex = (p.dx ** 2 * q.df - q.dx ** 2 * p.df) / (2 * (p.dx * q.df - q.dx * p.df));
    const wider = above > below ? above : -below;
    let move = vertex > -below && vertex < above && Math.abs(vertex) < lastMove ? vertex : GOLDEN * wider;
    if (Math.abs(move) < tolerance) move = Math.sign(wider) * tolerance;
    lastMove = move === vertex ? Math.abs(move) / 2 : Math.abs(wider);
    points.splice(move > 0 ? at + 1 : at, 0, { x: best.x + move, f: yield best.x + move });
  }
}

/** A zero of f between two points where its signs differ, by false position with the Illinois rule. */
function* searchRoot(low: number, high: number, tolerance: number): Search {
  let [a, atA, b, atB] = [low, yield low, high, yield high];
  if (atA === 0) return a;
  for (let step = 0; step < 200 && atB !== 0 && Math.abs(b - a) > tolerance; step++) {
    const next = b - (atB * (b - a)) / (atB - atA);
    const atNext = yield next;
    if (atNext * atB < 0) [a, atA] = [b, atB];
    else atA /= 2;
    [b, atB] = [next, atNext];
  }
  return b;
}

function run(search: Search, f: (x: number) => number): number {
  let next = search.next();
  while (!next.done) next = search.next(f(next.value));
  return next.value;
}

async function runSlowly(search: Search, f: SlowFunction): Promise<number> {
  let next = search.next();
  while (!next.done) next = search.next(await f(next.value));
  return next.value;
}

export function findRoot(f: (x: number) => number, low: number, high: number, tolerance: number): number {
  return run(searchRoot(low, high, tolerance), f);
}

export function findSlowRoot(f: SlowFunction, low: number, high: number, tolerance: number): Promise<number> {
  return runSlowly(searchRoot(low, high, tolerance), f);
}

export function maximiseOnInterval(f: (x: number) => number, low: number, high: number): number {
  return run(searchInterval(low, high, 10, 1e-5), f);
}

/** On a coarser grid. */
export function maximiseSlowFunction(
  f: SlowFunction,
  low: number,
  high: number,
  tolerance: number,
): Promise<number> {
  return runSlowly(searchInterval(low, high, 4, tolerance), f);
}
