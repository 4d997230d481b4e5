import { clamp, sum } from "../../../numerics/vectors.js";
import type { EffectName } from "../options.js";
import { networkProduct } from "./networks.js";
import { casesOn, fittedCases, type Study } from "./study.js";

/** z, the endemic term's regressors: for each day, its non-zero entries. */
export interface Endemic {
  names: string[];
  rows: { columns: number[]; values: number[] }[];
}

/** What the likelihood needs at one decay. Arrays over observations run place by place within each day. */
export interface Design {
  study: Study;
  decay: number;
  effects: EffectName[];
  /** 2 with a policy date, else 1. */
  regimes: number;
  observed: Float64Array;
  /** For each effect, W x(t − 1). The first is x(t − 1) itself. */
  regressors: Float64Array[];
  endemic: Endemic;
}

/** exp(−decay · l) for l = 0 … L − 1. */
export function lagWeights(decay: number, lags: number): Float64Array {
  return Float64Array.from({ length: lags }, (_, lag) => Math.exp(-decay * lag));
}

export function regimeOf({ policyDay }: Study, day: number): number {
  return policyDay !== null && day >= policyDay ? 1 : 0;
}

/** Applies the networks to the cases once. The design at any decay is then only a filter over days. */
export function designer(study: Study): (decay: number) => Design {
  const { days, lags, used } = study;
  const n = study.population.length;
  const sources = [study.cases];
  for (const name of used) {
    const product = networkProduct(study.networks, name);
    const source = new Float64Array((lags + days) * n);
    for (let day = -lags; day < days; day++)
      product(casesOn(study, day), source.subarray((day + lags) * n, (day + lags + 1) * n));
    for (let k = 0; k < source.length; k++) if (!(source[k] > 1e-13)) source[k] = 0;
    sources.push(source);
  }
  const fixed = {
    study,
    effects: ["local", ...used] as EffectName[],
    regimes: study.policyDay === null ? 1 : 2,
    observed: fittedCases(study),
    endemic: endemicColumns(study),
  };
  return (decay) => {
    const weights = lagWeights(decay, lags);
    const filter = (source: Float64Array) => {
      const active = new Float64Array(days * n);
      for (let lag = 0; lag < lags; lag++) {
        const [weight, offset] = [weights[lag], (lags - 1 - lag) * n];
        for (let k = 0; k < active.length; k++) active[k] += weight * source[offset + k];
      }
      return active;
    };
    return { ...fixed, decay, regressors: sources.map(filter) };
  };
}

/** The spline's knots are about this many days apart: too far for it to pass for a wave's own rise and fall. */
export const KNOT_DAYS = 56;

/** A linear spline. Each column rises by 1 between two knots, so its coefficient is that rise, and the prior is a random walk. */
function ramps(days: number): Study["covariates"] {
  const count = Math.max(Math.round(days / KNOT_DAYS), 1);
  return Array.from({ length: count }, (_, k) => {
    const rising = Float64Array.from({ length: days }, (_, day) =>
      clamp((count * day) / (days - 1) - k, 0, 1),
    );
    const mean = sum(rising) / days;
    return { name: `rise to knot ${k + 1}`, values: rising.map((value) => value - mean) };
  });
}

function endemicColumns(study: Study): Endemic {
  const { days, time, prior } = study;
  const series = (value: (s: number, policy: number) => number) =>
    Float64Array.from({ length: days }, (_, day) => value((day + 1) / days, regimeOf(study, day)));
  const trend = [
    { name: "time", values: series((s) => s) },
    { name: "time²", values: series((s) => s * s) },
    { name: "time after the policy", values: series((s, policy) => s * policy) },
    { name: "time² after the policy", values: series((s, policy) => s * s * policy) },
  ];
  const standardised = [...(time === "trend" ? trend : []), ...study.covariates].flatMap(
    ({ name, values }) => {
      const mean = sum(values.subarray(0, days)) / days;
      const spread = Math.sqrt(sum(values.subarray(0, days).map((value) => (value - mean) ** 2)) / days);
      return spread > 1e-12 * Math.abs(mean)
        ? [{ name, values: values.map((value) => (value - mean) / spread) }]
        : [];
    },
  );
  const dense = [...(time === "spline" ? ramps(days) : []), ...standardised];

  // The place effects already set the level, so without the prior the first period is the base.
  const length = time === "day" ? 1 : 7;
  const skipped = prior ? 0 : 1;
  const periods = time === "day" || time === "week" ? Math.ceil(days / length) - skipped : 0;
  const rows = Array.from({ length: days }, (_, day) => {
    const row = { columns: dense.map((_, k) => k), values: dense.map(({ values }) => values[day]) };
    const period = Math.floor(day / length) - skipped;
    return periods > 0 && period >= 0
      ? { columns: [...row.columns, dense.length + period], values: [...row.values, 1] }
      : row;
  });
  const periodNames = Array.from({ length: periods }, (_, k) => `${time} ${k + 1 + skipped}`);
  return { names: [...dense.map(({ name }) => name), ...periodNames], rows };
}
