// One day of the epidemic in every place, with its tangent and adjoint, two places at a time.
// A block holds vectors one after another, each `bytes` long. src/epidemic/simulator.ts lays out the blocks and the model.
import { expPair } from "./elementary";

function at(block: usize, bytes: usize, slot: usize): v128 {
  return v128.load(block + slot * bytes);
}

function put(block: usize, bytes: usize, slot: usize, value: v128): void {
  v128.store(block + slot * bytes, value);
}

/** a + factor · b */
function plus(a: v128, factor: f64, b: v128): v128 {
  return f64x2.add(a, f64x2.mul(f64x2.splat(factor), b));
}

/** term − f · rest */
function less(term: f64, f: v128, rest: v128): v128 {
  return f64x2.sub(f64x2.splat(term), f64x2.mul(f, rest));
}

/** 1 − exp(−f). Below 0.02 the series is exact to rounding. */
function chanceOf(f: v128): v128 {
  const tail = less(1.0 / 24, f, less(1.0 / 120, f, less(1.0 / 720, f, f64x2.splat(1.0 / 5040))));
  const series = f64x2.mul(f, less(1, f, less(0.5, f, less(1.0 / 6, f, tail))));
  const isLarge = f64x2.gt(f, f64x2.splat(0.02));
  if (!v128.any_true(isLarge)) return series;
  const exact = f64x2.sub(f64x2.splat(1), expPair(f64x2.neg(f64x2.pmin(f, f64x2.splat(700)))));
  return v128.bitselect(exact, series, isLarge);
}

const INFECTIOUS: usize = 0;
const NEW_INFECTIONS: usize = 1;
const AT_WORK: usize = 2;
const ALL_INFECTIONS: usize = 3;
const SUSCEPTIBLE: usize = 4;
const NEWLY_INFECTED: usize = 5;

/** The model is a table of doubles: the numbers of compartments and of flows, then two for each compartment and three for each flow. */
function entry(model: usize, index: usize): f64 {
  return load<f64>(model + 8 * index);
}

/** to ← to + factor · from */
function add(to: usize, factor: f64, from: usize, bytes: usize): void {
  if (factor === 0) return;
  for (const end = to + bytes; to < end; to += 16, from += 16)
    v128.store(to, plus(v128.load(to), factor, v128.load(from)));
}

/** Applies each flow in place. Backward, it applies their transposes in the opposite order. */
function flow(block: usize, bytes: usize, model: usize, isBackward: bool): void {
  const count = <usize>entry(model, 1);
  for (let k: usize = 0; k < count; k++) {
    const row = 2 + 2 * <usize>entry(model, 0) + 3 * (isBackward ? count - 1 - k : k);
    const share = f64x2.splat(entry(model, row + 2));
    let from = block + bytes * (SUSCEPTIBLE + <usize>entry(model, row));
    const end = from + bytes;
    if (entry(model, row + 1) < 0) {
      add(from, -entry(model, row + 2), from, bytes);
      continue;
    }
    for (
      let to = block + bytes * (SUSCEPTIBLE + <usize>entry(model, row + 1));
      from < end;
      from += 16, to += 16
    ) {
      const source = v128.load(from);
      const moved = f64x2.mul(share, isBackward ? f64x2.sub(source, v128.load(to)) : source);
      v128.store(from, f64x2.sub(source, moved));
      if (!isBackward) v128.store(to, f64x2.add(v128.load(to), moved));
    }
  }
}

/** The force of infection, less the imported part. */
function forceIn(block: usize, bytes: usize, rates: usize): v128 {
  return f64x2.add(
    f64x2.mul(at(rates, bytes, 0), at(block, bytes, AT_WORK)),
    f64x2.mul(at(rates, bytes, 1), at(block, bytes, INFECTIOUS)),
  );
}

function infect(block: usize, bytes: usize, infections: v128): void {
  put(block, bytes, NEW_INFECTIONS, infections);
  put(block, bytes, ALL_INFECTIONS, f64x2.add(at(block, bytes, ALL_INFECTIONS), infections));
  put(block, bytes, SUSCEPTIBLE, f64x2.sub(at(block, bytes, SUSCEPTIBLE), infections));
  put(block, bytes, NEWLY_INFECTED, f64x2.add(at(block, bytes, NEWLY_INFECTED), infections));
}

export function countInfectious(block: usize, bytes: usize, model: usize): void {
  for (let to = block; to < block + bytes; to += 16) v128.store(to, f64x2.splat(0));
  for (let k: usize = 0; k < <usize>entry(model, 0); k++)
    add(block, entry(model, 2 + 2 * k), block + bytes * (SUSCEPTIBLE + k), bytes);
}

/** Advances the state, and records each place's chance of infection and those who escape it. */
export function stepForward(
  block: usize,
  bytes: usize,
  model: usize,
  rates: usize,
  record: usize,
  weight: f64,
  imports: f64,
): void {
  const count = <usize>entry(model, 0);
  for (let k: usize = 0, own = block + bytes * SUSCEPTIBLE; k < count; k++, own += bytes)
    add(own + count * bytes, weight * entry(model, 3 + 2 * k), own, bytes);
  flow(block, bytes, model, false);
  for (let own = block; own < block + bytes; own += 16, rates += 16, record += 16) {
    const chance = chanceOf(f64x2.add(forceIn(own, bytes, rates), f64x2.splat(imports)));
    infect(own, bytes, f64x2.mul(at(own, bytes, SUSCEPTIBLE), chance));
    put(record, bytes, 0, chance);
    put(record, bytes, 1, at(own, bytes, SUSCEPTIBLE));
  }
  countInfectious(block, bytes, model);
}

/** Carries a small change in the state, and in the force at work, over a recorded day. */
export function stepTangent(block: usize, bytes: usize, model: usize, rates: usize, record: usize): void {
  flow(block, bytes, model, false);
  for (let own = block; own < block + bytes; own += 16, rates += 16, record += 16) {
    const ofSusceptible = f64x2.mul(at(record, bytes, 0), at(own, bytes, SUSCEPTIBLE));
    infect(own, bytes, f64x2.add(ofSusceptible, f64x2.mul(at(record, bytes, 1), forceIn(own, bytes, rates))));
  }
  countInfectious(block, bytes, model);
}

/** Carries the costates back over a recorded day, and adds to that of the force at work. */
export function stepBack(
  block: usize,
  bytes: usize,
  model: usize,
  rates: usize,
  record: usize,
  weight: f64,
): void {
  for (let own = block; own < block + bytes; own += 16, rates += 16, record += 16) {
    const susceptible = at(own, bytes, SUSCEPTIBLE);
    const byInfection = f64x2.add(
      f64x2.sub(at(own, bytes, NEWLY_INFECTED), susceptible),
      at(own, bytes, NEW_INFECTIONS),
    );
    const byForce = f64x2.mul(byInfection, at(record, bytes, 1));
    put(own, bytes, SUSCEPTIBLE, f64x2.add(susceptible, f64x2.mul(byInfection, at(record, bytes, 0))));
    put(own, bytes, AT_WORK, f64x2.add(at(own, bytes, AT_WORK), f64x2.mul(at(rates, bytes, 0), byForce)));
    put(own, bytes, INFECTIOUS, f64x2.mul(at(rates, bytes, 1), byForce));
  }
  flow(block, bytes, model, true);
  const count = <usize>entry(model, 0);
  for (let k: usize = 0, own = block + bytes * SUSCEPTIBLE; k < count; k++, own += bytes) {
    add(own, entry(model, 2 + 2 * k), block, bytes);
    add(own, weight * entry(model, 3 + 2 * k), own + count * bytes, bytes);
  }
}
