// Corrects the measured cost by the region's own output.
import { dayOf } from "../../../core/days.js";
import { InputError, type Warn } from "../../../core/errors.js";
import { type CalibratedCost, outputAt, USUAL_COST } from "../../../economy/measured-cost.js";
import type { Production } from "../../../economy/production.js";
import { forEachEntry, multiplyTransposed } from "../../../numerics/sparse.js";
import { dot, sum } from "../../../numerics/vectors.js";
import { withoutOverlap } from "../../../region/counts/counts.js";
import type { Output } from "../../../region/health/health-tables.js";
import { observedLevels } from "../../../region/observed.js";
import type { Region } from "../../../region/region.js";

/** How far a country's quarters lie from its own curve, as a share of output. A region's quarter counts as one such. */
const QUARTER = { error: 0.03, days: 91 };
/** The log of the scale is tried at these many points, out to this many standard deviations. */
const GRID = { points: 201, reach: 5 };

export interface ComparedOutput extends Output {
  /** What a cost puts on the commuting that was observed in that period, as a share of the area's output. */
  modelledLoss: number;
  /** The area's share of the region's income. */
  share: number;
}

/** Each period of output.csv that ends within the mobility data, and before a day. Commuting before those data is normal. */
export function compareOutput(region: Region, production: Production, before: number): ComparedOutput[] {
  const { pairs, population, wages, telework, normalIncome, measuredCost } = production;
  const observed = observedLevels(region, pairs);
  if (!observed) return [];
  const incomes = multiplyTransposed(pairs, population).map((people, j) => people * wages[j]);
  const lostByDay = new Map<number, Float64Array>();
  const lostOn = (day: number) => {
    const [levels, lost] = [observed.on(day), new Float64Array(pairs.size)];
    forEachEntry(pairs, (i, j, share, pair) => {
      lost[j] += population[i] * share * wages[j] * (1 - outputAt(levels[pair], telework[j], measuredCost));
    });
    lostByDay.set(day, lost);
    return lost;
  };
  return (region.health?.output ?? []).flatMap((row) => {
    const { area, from, to } = row;
    const inArea = (amounts: Float64Array) => sum(area.places.map((j) => amounts[j]));
    const income = inArea(incomes);
    if (to < observed.firstDay || to > observed.lastDay || to >= before || income === 0) return [];
    const days = Array.from({ length: to - from + 1 }, (_, k) => from + k);
    const lost = sum(days.map((day) => inArea(lostByDay.get(day) ?? lostOn(day))));
    return { ...row, modelledLoss: lost / (income * days.length), share: income / normalIncome };
  });
}

/** The usual cost, corrected by each period of output before the start. */
export function calibrateCost(
  region: Region,
  production: Production,
  start: string | null,
  warn: Warn,
): CalibratedCost {
  const fault = region.health?.faults["output.csv"];
  if (fault) throw new InputError(fault);
  if (!region.health?.output) return { ...USUAL_COST, periods: 0 };
  const all = compareOutput(
    region,
    { ...production, measuredCost: USUAL_COST },
    start ? dayOf(start) : Infinity,
  );
  const ends = [...new Set(all.map(({ to }) => to))];
  if (ends.length === 0) {
    warn(
      "output.csv does not correct the cost, as none of its periods ends before the start and within the mobility or activity data.",
    );
    return { ...USUAL_COST, periods: 0 };
  }
  const rows = ends.flatMap((end) => withoutOverlap(all.filter(({ to }) => to === end)));
  const logs = Float64Array.from(
    { length: GRID.points },
    (_, k) => GRID.reach * USUAL_COST.doubt * ((2 * k) / (GRID.points - 1) - 1),
  );
  const losses = logs.map((log) => {
    const misses = rows.map(({ level, modelledLoss, share, from, to }) => {
      const miss = (1 - level - Math.exp(log) * modelledLoss) / QUARTER.error;
      return (share * Math.min(to - from + 1, QUARTER.days) * miss ** 2) / QUARTER.days;
    });
    return ((log / USUAL_COST.doubt) ** 2 + sum(misses)) / 2;
  });
  const least = Math.min(...losses);
  const weights = losses.map((loss) => Math.exp(least - loss));
  const mean = dot(weights, logs) / sum(weights);
  const variance =
    dot(
      weights,
      logs.map((log) => (log - mean) ** 2),
    ) / sum(weights);
  return { scale: USUAL_COST.scale * Math.exp(mean), doubt: Math.sqrt(variance), periods: ends.length };
}
