// The drivers' effects as a reader meets them, and what each did to R.
import { mapValues } from "../../../core/records.js";
import { correlation, dot, standardDeviation, sum } from "../../../numerics/vectors.js";
import { fromSample, sixDigits } from "../intervals.js";
import type { DriverEffects, Effect, Fitted, MeasureEffect } from "../result.js";
import type { Posterior } from "../solver/posterior.js";
import { type Driver, wholeEffects } from "./drivers.js";
import { isPublished } from "./priors.js";

/** An effect is learnt if its deviation is under this share of the prior's. */
const NARROWED = 0.8;
/** Two effects whose errors are this correlated are known only as a bundle. */
const CONFUSED = 0.5;
/** The alarm at 10 deaths a week in a million. */
const USUAL_ALARM = Math.log(11);
/** The fit holds the generation time, and every effect on R is nearly in proportion to it. So all share this doubt, in logs. It is assumed. */
const GENERATION_DOUBT = 0.1;

const shareCut = (factor: number) => (log: number) => -Math.expm1(-factor * log);

/** `draws` are of the shared parameters, and `reproduction` is each week's R. */
export function effectsOf(
  posterior: Posterior,
  draws: Float64Array[],
  reproduction: number[],
  normal: () => number,
): Pick<Fitted, "measures" | "drivers"> {
  const { parameters, x } = posterior;
  const { drivers } = parameters;
  if (drivers.length === 0) return {};
  const indexOf = (kind: Driver["kind"]) => drivers.findIndex((driver) => driver.kind === kind);
  const [best, ...drawn] = [x, ...draws].map((at) => wholeEffects(drivers, parameters.effectsIn(at)));
  const samples = drivers.map((_, k) => drawn.map((effects) => effects[k]));
  const stretches = draws.map(() => Math.exp(GENERATION_DOUBT * normal()));
  const effectOf = (k: number, shown: (log: number) => number): Effect => {
    const { kind, belief } = drivers[k];
    const { mean, scale } = belief;
    const sample = samples[k].map((value, draw) => (kind === "habits" ? value : value * stretches[draw]));
    return {
      ...fromSample(shown(best[k]), sample.map(shown)),
      prior: {
        estimate: sixDigits(shown(mean)),
        interval: [sixDigits(shown(mean - 1.96 * scale)), sixDigits(shown(mean + 1.96 * scale))],
      },
      isLearnt: standardDeviation(samples[k]) < NARROWED * scale,
    };
  };
  const measures = drivers.flatMap(({ kind, name, onCommuting }, k): [string, MeasureEffect][] => {
    if (kind !== "measure") return [];
    const effect = {
      reduction: effectOf(k, shareCut(1)),
      commuting: indexOf("commuting") < 0 ? null : sixDigits(shareCut(1)(onCommuting)),
      isPublished: isPublished(name),
      confusedWith: drivers.flatMap((other, m) =>
        m !== k && Math.abs(correlation(samples[k], samples[m])) > CONFUSED ? other.name : [],
      ),
    };
    return [[name, effect]];
  });
  const ifThere = (kind: Driver["kind"], shown = (value: number) => value) =>
    indexOf(kind) < 0 ? null : effectOf(indexOf(kind), shown);
  return {
    measures: Object.fromEntries(measures),
    drivers: {
      caution: effectOf(indexOf("caution"), shareCut(USUAL_ALARM)),
      habits: ifThere("habits"),
      season: ifThere("season", shareCut(2)),
      elasticity: ifThere("commuting"),
      ...factorsOnR(posterior, best, reproduction),
    },
  };
}

/** Places are weighed by their infectious, as R is. */
function factorsOnR(
  { data, parameters: { drivers }, trajectory }: Posterior,
  totals: number[],
  reproduction: number[],
): Pick<DriverEffects, "baseline" | "weeks"> {
  const { population, days } = data;
  const n = population.length;
  const infected = new Float64Array(n);
  const elasticity = totals[drivers.findIndex(({ kind }) => kind === "commuting")] ?? 0;
  const weeks = reproduction.map((whole, week) => {
    const weights = trajectory.infectious.subarray((week + 1) * n, (week + 2) * n);
    const mean = (values: Float64Array) => dot(values, weights) / (sum(weights) || 1);
    const logs = { measure: 0, habits: 0, caution: 0, season: 0, commuting: 0 };
    for (const [k, { kind, values, onCommuting }] of drivers.entries()) {
      logs[kind] += totals[k] * mean(values[week + 1]);
      logs.commuting -= elasticity * onCommuting * mean(values[week + 1]);
    }
    for (let i = 0; i < n; i++)
      infected[i] += sum(trajectory.infections.subarray(i * days + 7 * week, i * days + 7 * week + 7));
    const immunity = 1 - mean(infected.map((count, i) => count / (population[i] || 1)));
    const [measures, habits, caution, season, commuting] = Object.values(logs).map(Math.exp);
    const unexplained = whole / (measures * habits * caution * season * commuting * immunity);
    return { measures, habits, caution, season, commuting, immunity, unexplained };
  });
  const baseline = Math.exp(sum(weeks.map(({ unexplained }) => Math.log(unexplained))) / weeks.length);
  return {
    baseline: sixDigits(baseline),
    weeks: weeks.map((week) => mapValues({ ...week, unexplained: week.unexplained / baseline }, sixDigits)),
  };
}
