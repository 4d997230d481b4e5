import { addScaled, dot, type Interval, quantile, vectors } from "../vectors.js";
import { Clusters, leverages } from "./covariance.js";
import { FixedEffects, type Grouping, groupCount } from "./fixed-effects.js";
import { type Model, type Regression, regress } from "./regress.js";

/** Webb's six points, which unlike ±1 give enough distinct draws from few clusters. */
const WEBB = [0.5, 1, 1.5].flatMap((square) => [Math.sqrt(square), -Math.sqrt(square)]);

export interface Resampling {
  /** One or two ways of clustering. */
  ways: readonly Grouping[];
  draws: number;
  random(): number;
  checkpoint(): Promise<void>;
}

/**
 * 95% intervals for a least-squares fit by the wild cluster bootstrap-t. Residuals are redrawn by the way with
 * the fewest clusters, and each t is studentised by all the ways, as MacKinnon, Nielsen and Webb (2021) advise.
 */
export async function wildIntervals(
  model: Model,
  fit: Regression,
  { ways, draws, random, checkpoint }: Resampling,
): Promise<Interval[]> {
  const { columns, weights, residuals } = fit.working;
  const clusters = new Clusters(ways, weights);
  const { grouping, count } = clusters.coarsest;
  const absorber = new FixedEffects(model.effects ?? [], weights);
  const rows = leverages(fit);
  const [noise, influence] = vectors(2, residuals.length);
  const errorOf = (k: number, left: Float64Array) => {
    for (let row = 0; row < influence.length; row++) influence[row] = rows[k][row] * left[row];
    return Math.sqrt(clusters.variance(influence));
  };
  const statistics = vectors(columns.length, draws);
  const signs = new Float64Array(count);
  for (let draw = 0; draw < draws; draw++) {
    for (let group = 0; group < count; group++) signs[group] = WEBB[Math.floor(WEBB.length * random())];
    for (let row = 0; row < noise.length; row++) noise[row] = signs[grouping[row]] * residuals[row];
    const shifts = rows.map((leverage) => dot(leverage, noise));
    const left = absorber.count > 0 ? absorber.residualise(noise).residual : noise;
    for (const [k, shift] of shifts.entries()) addScaled(left, -shift, columns[k]);
    for (const [k, shift] of shifts.entries()) statistics[k][draw] = Math.abs(shift / errorOf(k, left)) || 0;
    await checkpoint();
  }
  return statistics.map((sample, k) => {
    const margin = quantile(sample.sort(), 0.95) * errorOf(k, residuals);
    return [fit.coefficients[k] - margin, fit.coefficients[k] + margin];
  });
}

/**
 * The coefficients from refitting on clusters drawn with replacement. With two ways, each is drawn apart and a
 * row counts by the product (Owen's pigeonhole bootstrap). A draw that does not converge, or cannot identify them all, is left out.
 */
export async function blockDraws(
  model: Model,
  { ways, draws, random, checkpoint }: Resampling,
): Promise<Float64Array[]> {
  const samples: Float64Array[] = [];
  const resamplers = ways.map((grouping) => resampler(grouping, random));
  for (let draw = 0; draw < draws; draw++) {
    const weights = model.weights?.slice() ?? model.outcome.map(() => 1);
    ways.forEach((grouping, way) => {
      const times = resamplers[way]();
      for (let row = 0; row < weights.length; row++) weights[row] *= times[grouping[row]];
    });
    const fit = dot(weights, model.outcome.map(Math.abs)) > 0 ? regress({ ...model, weights }) : null;
    if (fit?.converged && !fit.aliased.includes(true)) samples.push(fit.coefficients);
    await checkpoint();
  }
  return samples;
}

/** Gives a function that draws the groups with replacement, and says how often each came. */
export function resampler(grouping: Grouping, random: () => number): () => Float64Array {
  const [groups, count] = [[...new Set(grouping)], groupCount(grouping)];
  return () => {
    const times = new Float64Array(count);
    for (const _ of groups) times[groups[Math.floor(groups.length * random())]]++;
    return times;
  };
}
