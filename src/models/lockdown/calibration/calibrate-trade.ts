import { InputError, type Warn } from "../../../core/errors.js";
import { listed, percent } from "../../../core/words.js";
import type { Trade } from "../../../economy/production.js";
import { Anderson } from "../../../numerics/anderson.js";
import { denseMultiply, denseMultiplyTransposed } from "../../../numerics/dense.js";
import { findRoot } from "../../../numerics/scalar.js";
import { squareMatrix } from "../../../numerics/simd-matrix.js";
import { clamp, scale, sum, vectors } from "../../../numerics/vectors.js";
import { kilometresBetween } from "../../../region/distances.js";
import { type Place, placeLabels } from "../../../region/region.js";
import type { LockdownSettings } from "../options.js";

/** Places at one point would trade at no cost. */
const LEAST_KILOMETRES = 0.05;
/** How far inside the attainable range the local share is kept, as κ0 runs to 0 or infinity at its ends. */
const RANGE_MARGIN = 0.05;
const LEAST_RESPONSE = 0.02;
const TOLERANCE = 1e-12;

/**
 * Finds z so that the observed wages clear markets, κ0 so that the chosen share of spending is local,
 * and the scale of z so that real income equals nominal income.
 */
export function calibrateTrade(
  places: readonly Place[],
  income: Float64Array,
  wageBill: Float64Array,
  settings: LockdownSettings,
  warn: Warn,
): { trade: Trade; localSpending: number } {
  const { substitution, distanceCost, restrictionCost } = settings;
  const n = places.length;
  const decay = distances(places, warn).map((km) => km ** (distanceCost * (1 - substitution)));
  const access = squareMatrix(n);
  const balance = new SpendingBalance(access, income, wageBill);
  /** `openness` is ln κ0^(1−σ). */
  const localShareAt = (openness: number) => {
    access.set(decay);
    scale(access, Math.exp(openness));
    for (let i = 0; i < n; i++) access[i * n + i] = 1;
    return balance.solve();
  };

  const { target, fixed } = attainableShare(income, wageBill, settings.localSpending, warn);
  const excess = (openness: number) => localShareAt(openness) - target;
  let openness = 0;
  if (!fixed) {
    const step = excess(0) > 0 ? 1 : -1;
    while (excess(openness + step) * step > 0 && Math.abs(openness) < 200) openness += step;
    openness = findRoot(excess, openness, openness + step, 1e-10);
  }
  const localSpending = localShareAt(openness);
  if (!(balance.error < 1e-9 && (fixed || Math.abs(localSpending - target) < 1e-6))) {
    throw new InputError(
      `The trade model cannot match the wages in places.csv with ${percent(target)} of spending local. ` +
        "Change --local-spending, or use --economy fixed-wages.",
    );
  }
  const { appeal, choice } = balance;
  const realIncome = sum(income.map((value, i) => value * choice[i] ** (1 / (substitution - 1))));
  scale(appeal, (sum(income) / realIncome) ** (substitution - 1));
  const costScale = Math.exp(openness / (1 - substitution));
  return {
    trade: { substitution, restrictionCost, costScale, access: access.slice(), appeal },
    localSpending,
  };
}

function distances(places: readonly Place[], warn: Warn): Float64Array {
  const n = places.length;
  const km = new Float64Array(n * n);
  for (let i = 0; i < n; i++)
    for (let j = 0; j < i; j++) km[i * n + j] = km[j * n + i] = kilometresBetween(places[i], places[j]);
  const coincident = placeLabels({ places }).filter((_, i) =>
    km.subarray(i * n, (i + 1) * n).some((distance, j) => j !== i && distance < LEAST_KILOMETRES),
  );
  if (coincident.length > 0) {
    warn(
      `places.csv: ${listed(coincident)} share a position. They are taken to be ${1000 * LEAST_KILOMETRES} m apart.`,
    );
  }
  return km.map((distance) => Math.max(distance, LEAST_KILOMETRES));
}

/** A place can spend locally no more than its residents earn, nor more than its workplaces sell. */
function attainableShare(income: Float64Array, wageBill: Float64Array, wanted: number, warn: Warn) {
  const total = sum(income);
  const most = sum(income.map((value, i) => Math.min(value, wageBill[i]))) / total;
  const least = Math.max(0, ...income.map((value, i) => (value + wageBill[i]) / total - 1));
  const margin = RANGE_MARGIN * (most - least);
  const attainable = wanted > least + margin / 10 && wanted < most - margin / 10;
  const target = attainable ? wanted : clamp(wanted, least + margin, most - margin);
  if (!attainable) {
    warn(
      `${percent(wanted)} of spending cannot be local here: residents' incomes and local wage bills allow only ` +
        `${percent(least)} to ${percent(most)}. The trade model uses ${percent(target, 1)}.`,
    );
  }
  return { target, fixed: margin < 1e-9 };
}

/** Scales each seller's appeal q until its sales equal its wage bill: Sinkhorn's iteration, accelerated. */
class SpendingBalance {
  readonly appeal: Float64Array;
  /** Φ = K q */
  readonly choice: Float64Array;
  error = Infinity;
  private readonly logAppeal: Float64Array;

  constructor(
    private readonly access: Float64Array,
    private readonly income: Float64Array,
    private readonly wageBill: Float64Array,
  ) {
    [this.appeal, this.choice, this.logAppeal] = vectors(3, income.length);
  }

  /** Returns the share of spending that is local. */
  solve(): number {
    const { access, income, wageBill, appeal, choice, logAppeal } = this;
    const n = income.length;
    const [demand, marketAccess, step, trial] = vectors(4, n);
    const correct = (x: Float64Array, out: Float64Array) => {
      for (let j = 0; j < n; j++) appeal[j] = wageBill[j] * Math.exp(x[j]);
      denseMultiply(access, appeal, choice);
      for (let i = 0; i < n; i++) demand[i] = income[i] / choice[i];
      denseMultiplyTransposed(access, demand, marketAccess);
      for (let j = 0; j < n; j++) out[j] = wageBill[j] > 0 ? -Math.log(marketAccess[j]) - x[j] : 0;
      return out.reduce((largest, value) => Math.max(largest, Math.abs(value)), 0);
    };
    // A place that mostly buys from itself answers weakly to its own appeal, so it takes a longer step.
    const correctFaster = (x: Float64Array, out: Float64Array) => {
      const error = correct(x, out);
      for (let j = 0; j < n; j++)
        out[j] /= Math.max(1 - (appeal[j] * demand[j]) / (choice[j] * marketAccess[j]), LEAST_RESPONSE);
      return error;
    };
    const anderson = new Anderson(n, 30);
    this.error = correct(logAppeal, step);
    // Plain steps always converge, if slowly. An accelerated run is kept only where it does better.
    for (let round = 0; round < 500 && this.error > TOLERANCE; round++) {
      trial.set(logAppeal);
      if (anderson.solve(trial, correctFaster, TOLERANCE, 60) < this.error) logAppeal.set(trial);
      for (let plain = 0; plain < 30; plain++) {
        this.error = correct(logAppeal, step);
        if (this.error <= TOLERANCE) break;
        for (let j = 0; j < n; j++) logAppeal[j] += step[j];
      }
    }
    return sum(demand.map((value, i) => value * appeal[i])) / sum(income);
  }
}
