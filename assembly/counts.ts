import { expPair, logPair } from "./elementary";
import { gamma, poisson, restart, uniform } from "./random";

/** Up to this mean, walking up the distribution beats the gamma–Poisson mixture. */
const MOST_MEAN_WALKED: f64 = 150;
const MOST_STEPS: f64 = 3000;
const BLOCK: usize = 64;
const BLOCKS_A_PASS = 16;

/** For each walk: the chance of 0, the odds p = mean/(mean + size), and p · size. */
const firstMasses = memory.data(BLOCKS_A_PASS * 64, 16);
const allOdds = memory.data(BLOCKS_A_PASS * 64, 16);
const firstRises = memory.data(BLOCKS_A_PASS * 64, 16);

/** Each `stream` of a seed is its own sequence. */
export function seed(value: u32, stream: u32): void {
  restart(value, stream);
}

/** Replaces each mean by an exact negative binomial draw with variance mean + mean²/size. They come in blocks of eight. */
export function drawCounts(blocks: i32, means: usize, sizes: usize): void {
  for (let first = 0; first < blocks; first += BLOCKS_A_PASS) {
    const bytes = usize(min(blocks - first, BLOCKS_A_PASS)) * BLOCK;
    const counts = means + usize(first) * BLOCK;
    prepare(bytes, counts, sizes + usize(first) * BLOCK);
    for (let at: usize = 0; at < bytes; at += BLOCK) walk(counts + at, at);
  }
}

/** Sets up the walks. A count that does not walk is drawn here, and is given odds of 0. */
function prepare(bytes: usize, counts: usize, sizes: usize): void {
  for (let at: usize = 0; at < bytes; at += 16) {
    const mean = f64x2.pmax(v128.load(counts + at), f64x2.splat(0));
    const size = v128.load(sizes + at);
    const walks = f64x2.le(mean, f64x2.pmin(f64x2.mul(size, f64x2.splat(8)), f64x2.splat(MOST_MEAN_WALKED)));
    const odds = v128.and(walks, f64x2.div(mean, f64x2.add(mean, size)));
    v128.store(counts + at, v128.andnot(mean, walks));
    v128.store(allOdds + at, odds);
    v128.store(firstRises + at, f64x2.mul(odds, size));
    v128.store(firstMasses + at, f64x2.mul(size, logPair(f64x2.sub(f64x2.splat(1), odds))));
  }
  for (let at: usize = 0; at < bytes; at += 16)
    v128.store(firstMasses + at, expPair(v128.load(firstMasses + at)));
  for (let at: usize = 0; at < bytes; at += 8) {
    const mean = load<f64>(counts + at);
    if (mean > 0)
      store<f64>(counts + at, poisson((gamma(load<f64>(sizes + at)) * mean) / load<f64>(sizes + at)));
  }
}

/** Inverts eight distributions in step, four at a time, by P(k) = P(k − 1) · p (size + k − 1) / k. */
function walk(counts: usize, block: usize): void {
  for (let half: usize = 0; half < BLOCK; half += 32) {
    const at = block + half;
    let massA = v128.load(firstMasses + at);
    let massB = v128.load(firstMasses + at, 16);
    let riseA = v128.load(firstRises + at);
    let riseB = v128.load(firstRises + at, 16);
    let leftA = f64x2.sub(f64x2(uniform(), uniform()), massA);
    let leftB = f64x2.sub(f64x2(uniform(), uniform()), massB);
    let countA = v128.load(counts + half);
    let countB = v128.load(counts + half, 16);
    const one = f64x2.splat(1);
    for (let k: f64 = 1; k < MOST_STEPS; k++) {
      const goingA = f64x2.gt(leftA, f64x2.splat(0));
      const goingB = f64x2.gt(leftB, f64x2.splat(0));
      if (!v128.any_true(v128.or(goingA, goingB))) break;
      const reciprocal = f64x2.splat(1 / k);
      countA = f64x2.add(countA, v128.and(goingA, one));
      countB = f64x2.add(countB, v128.and(goingB, one));
      massA = f64x2.mul(massA, f64x2.mul(riseA, reciprocal));
      massB = f64x2.mul(massB, f64x2.mul(riseB, reciprocal));
      leftA = f64x2.sub(leftA, massA);
      leftB = f64x2.sub(leftB, massB);
      riseA = f64x2.add(riseA, v128.load(allOdds + at));
      riseB = f64x2.add(riseB, v128.load(allOdds + at, 16));
    }
    v128.store(counts + half, countA);
    v128.store(counts + half, countB, 16);
  }
}
