// One day of the epidemic in every place, and its adjoint, two places at a time.
// `block` holds the vectors one after another, each `bytes` long, in the order of tape.ts.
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

const SUSCEPTIBLE: usize = 0;
const EXPOSED: usize = 1;
const INFECTIOUS: usize = 2;
const LIVING: usize = 3;
const FORCE: usize = 4;
const WORK: usize = 5;
const HOME: usize = 6;
/** Forward, these hold the day's infections and two discounted sums. */
const INFECTIONS: usize = 7;
const LIVING_DAYS: usize = 8;
const INFECTIOUS_DAYS: usize = 9;
/** Backward, the first five hold costates, and these the prices of an infection, a worker and a living person. */
const INFECTION_PRICE: usize = 7;
const WORKER_PRICE: usize = 8;
const LIVING_PRICE: usize = 9;

/** Advances the state, and records each place's chance of infection and those who escape it. */
export function stepForward(
  block: usize,
  bytes: usize,
  record: usize,
  weight: f64,
  imports: f64,
  onset: f64,
  removal: f64,
  death: f64,
): void {
  for (const end = block + bytes; block < end; block += 16, record += 16) {
    const susceptible = at(block, bytes, SUSCEPTIBLE);
    const exposed = at(block, bytes, EXPOSED);
    const infectious = at(block, bytes, INFECTIOUS);
    const living = at(block, bytes, LIVING);
    const atWork = f64x2.mul(at(block, bytes, WORK), at(block, bytes, FORCE));
    const atHome = f64x2.mul(at(block, bytes, HOME), infectious);
    const chance = chanceOf(f64x2.add(f64x2.add(atWork, atHome), f64x2.splat(imports)));
    const infections = f64x2.mul(susceptible, chance);
    const escaped = f64x2.sub(susceptible, infections);
    put(record, bytes, 0, chance);
    put(record, bytes, 1, escaped);
    put(block, bytes, INFECTIONS, infections);
    put(block, bytes, LIVING_DAYS, plus(at(block, bytes, LIVING_DAYS), weight, living));
    put(block, bytes, INFECTIOUS_DAYS, plus(at(block, bytes, INFECTIOUS_DAYS), weight, infectious));
    put(block, bytes, SUSCEPTIBLE, escaped);
    put(block, bytes, EXPOSED, f64x2.add(exposed, plus(infections, -onset, exposed)));
    put(block, bytes, INFECTIOUS, plus(plus(infectious, onset, exposed), -removal, infectious));
    put(block, bytes, LIVING, plus(living, -death, infectious));
  }
}

/** Carries the costates back over that day, and adds to that of the force. `idle` is the share of the infectious who do not work. */
export function stepBack(
  block: usize,
  bytes: usize,
  record: usize,
  weight: f64,
  idle: f64,
  infectiousPrice: f64,
  onset: f64,
  removal: f64,
  death: f64,
): void {
  for (const end = block + bytes; block < end; block += 16, record += 16) {
    const susceptible = at(block, bytes, SUSCEPTIBLE);
    const exposed = at(block, bytes, EXPOSED);
    const infectious = at(block, bytes, INFECTIOUS);
    const living = at(block, bytes, LIVING);
    const byInfection = f64x2.sub(f64x2.sub(exposed, susceptible), at(block, bytes, INFECTION_PRICE));
    const byForce = f64x2.mul(byInfection, at(record, bytes, 1));
    const sickness = plus(f64x2.splat(infectiousPrice), idle, at(block, bytes, WORKER_PRICE));
    const housemates = f64x2.mul(at(block, bytes, HOME), byForce);
    const carried = plus(plus(f64x2.add(infectious, housemates), -removal, infectious), -death, living);
    put(block, bytes, FORCE, f64x2.add(at(block, bytes, FORCE), f64x2.mul(at(block, bytes, WORK), byForce)));
    put(block, bytes, SUSCEPTIBLE, f64x2.add(susceptible, f64x2.mul(byInfection, at(record, bytes, 0))));
    put(block, bytes, EXPOSED, plus(exposed, onset, f64x2.sub(infectious, exposed)));
    put(block, bytes, INFECTIOUS, plus(carried, -weight, sickness));
    put(block, bytes, LIVING, plus(living, weight, at(block, bytes, LIVING_PRICE)));
  }
}
