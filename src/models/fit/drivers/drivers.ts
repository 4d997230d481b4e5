// What explains transmission before its random walk takes the rest:  ln b(i,t) = walk(t) + Σ effect · value(i,t).
import { delayOf, delayShares } from "../../../epidemic/delays.js";
import { response } from "../../../epidemic/response.js";
import { Cholesky } from "../../../numerics/cholesky.js";
import { rowSums, type SparseMatrix } from "../../../numerics/sparse.js";
import { addScaled, dot, sum } from "../../../numerics/vectors.js";
import { type FitData, USUAL_HOME_SHARE } from "../data/fit-data.js";
import { alarmFrom } from "./caution.js";
import { type Normal, PRIORS, priorOfMeasure } from "./priors.js";

export interface Driver {
  kind: "measure" | "caution" | "season" | "commuting";
  name: string;
  /** By knot and then place; for a measure and the season, also by week ahead. A measure and caution count down. */
  values: Float64Array[];
  /** What the fit sets against the force of infection at each knot. It differs from `values` only beside a measure's steps. */
  atKnots: Float64Array[];
  /** For its effect beside the observed commuting. */
  prior: Normal;
  /** The change in ln commuting for each unit of its value. It is 0 without mobility, when its effect holds all routes. */
  onCommuting: number;
}

/** Below this, commuting says no more about contact. */
const LEAST_COMMUTING = 0.1;
/** The elasticity that who meets whom already gives, at the usual share of spread at home. */
export const MIXING_ELASTICITY = response.elasticity * (1 - USUAL_HOME_SHARE);
/** How far a week's ln commuting is from what measures and caution explain, and how many places count as one week's evidence. */
const COMMUTING_ERROR = { scale: 0.08, independentPlaces: 2 };

export const logCommuting = (shares: SparseMatrix, levels: Float64Array): Float64Array =>
  rowSums({ ...shares, values: shares.values.map((share, pair) => share * levels[pair]) }).map((share) =>
    Math.log(Math.max(share, LEAST_COMMUTING)),
  );

export function driversOf({ calendar, shares, levels, days, population }: FitData): Driver[] {
  if (!calendar) return [];
  const driver = (kind: Driver["kind"], values: Float64Array[], prior: Normal): Driver => ({
    kind,
    name: kind,
    values,
    atKnots: values,
    prior: { ...prior },
    onCommuting: 0,
  });
  const negated = (rows: Float64Array[]) => rows.map((row) => row.map((level) => -level));
  const { elasticity } = PRIORS;
  return [
    ...calendar.measures.map(({ name, levels: own, atKnots }) => ({
      ...driver("measure", negated(own), priorOfMeasure(name)),
      name,
      atKnots: negated(atKnots),
    })),
    driver(
      "caution",
      Array.from({ length: days / 7 + 1 }, () => new Float64Array(population.length)),
      PRIORS.caution,
    ),
    ...(calendar.season ? [driver("season", calendar.season, PRIORS.season)] : []),
    ...(levels
      ? [
          driver(
            "commuting",
            levels.map((week) => logCommuting(shares, week)),
            { ...elasticity, mean: elasticity.mean - MIXING_ELASTICITY },
          ),
        ]
      : []),
  ];
}

/**
 * Sets caution from the deaths that these infections cause. Then learns how far measures and caution cut commuting, and
 * takes that route out of each one's prior, so that it is not counted twice.
 */
export function renewDrivers(drivers: Driver[], data: FitData, infections: Float64Array): void {
  const { disease, fatality, population } = data;
  const alarmOn = alarmFrom(
    { rates: fatality, byLag: delayShares(delayOf("deaths", disease)).shares },
    population,
  );
  for (const [knot, values] of drivers.find(({ kind }) => kind === "caution")?.values.entries() ?? [])
    values.set(alarmOn(infections, 7 * knot - 4).map((alarm) => -alarm));
  const commuting = drivers.find(({ kind }) => kind === "commuting");
  if (!commuting) return;
  const causes = drivers.filter(({ kind }) => kind === "measure" || kind === "caution");
  for (const [k, cut] of regress(commuting.values, causes, data).entries()) {
    const { kind, name, prior } = causes[k];
    causes[k].onCommuting = cut;
    prior.mean =
      (kind === "measure" ? priorOfMeasure(name) : PRIORS.caution).mean - PRIORS.elasticity.mean * cut;
  }
}

/** The posterior mean of a linear regression over the weeks that have mobility, with places weighed by population. */
function regress(
  outcome: Float64Array[],
  causes: Driver[],
  { population, firstDay, mobilityTo }: FitData,
): Float64Array {
  const size = causes.length;
  const { scale, independentPlaces } = COMMUTING_ERROR;
  const weights = population.map(
    (people) => (people * Math.min(independentPlaces, population.length)) / sum(population) / scale ** 2,
  );
  const precision = PRIORS.commuting.scale ** -2;
  const matrix = new Float64Array(size * size).map((_, at) => (at % (size + 1) === 0 ? precision : 0));
  const side = new Float64Array(size).fill(precision * PRIORS.commuting.mean);
  for (let knot = 0; knot < outcome.length && firstDay + 7 * knot - 4 <= (mobilityTo ?? 0); knot++)
    for (const [a, { values }] of causes.entries()) {
      const weighed = values[knot].map((value, i) => value * weights[i]);
      side[a] += dot(weighed, outcome[knot]);
      for (let b = 0; b <= a; b++) matrix[a * size + b] += dot(weighed, causes[b].values[knot]);
    }
  return Cholesky.of(matrix, size)?.solve(side) ?? side.fill(0);
}

/** Σ effect · value at a knot, by place. */
export function drivenAt(
  drivers: Driver[],
  effects: ArrayLike<number>,
  knot: number,
  places: number,
  field: "values" | "atKnots" = "values",
): Float64Array {
  const total = new Float64Array(places);
  for (const [k, driver] of drivers.entries()) addScaled(total, effects[k], driver[field][knot]);
  return total;
}
