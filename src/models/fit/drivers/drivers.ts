// What explains transmission before its random walk takes the rest:  ln b(i,t) = walk(t) + Σ effect · value(i,t).

import { delayOf, delayShares } from "../../../epidemic/delays.js";
import { response } from "../../../epidemic/response.js";
import { rowSums, type SparseMatrix } from "../../../numerics/sparse.js";
import { addScaled, dot, sum, vectors } from "../../../numerics/vectors.js";
import { type FitData, USUAL_HOME_SHARE } from "../data/fit-data.js";
import { type Course, isEverOn, LEAD, type MeasureCourse } from "./calendar.js";
import { alarmFrom } from "./caution.js";
import { effectsOnCommuting } from "./on-commuting.js";
import { type Normal, PRIORS, priorOfMeasure } from "./priors.js";

/** A measure, habits and caution count down. Only caution and commuting have no values for the weeks ahead. */
export interface Driver extends Course {
  kind: "measure" | "habits" | "caution" | "season" | "commuting";
  name: string;
  /** For its effect by all routes. */
  belief: Normal;
  /** The prior's mean for its effect beside the observed commuting. */
  expected: number;
  /** The change in ln commuting for each unit of its value. It is 0 without mobility, when its effect holds all routes. */
  onCommuting: number;
}

/** Below this, commuting says no more about contact. */
const LEAST_COMMUTING = 0.1;
/** The elasticity that who meets whom already gives, at the usual share of spread at home. */
const MIXING_ELASTICITY = response.elasticity * (1 - USUAL_HOME_SHARE);

export const logCommuting = (shares: SparseMatrix, levels: Float64Array): Float64Array =>
  rowSums({ ...shares, values: shares.values.map((share, pair) => share * levels[pair]) }).map((share) =>
    Math.log(Math.max(share, LEAST_COMMUTING)),
  );

/** The measures come first, in the calendar's order. */
export function driversOf({ calendar, shares, levels, days, population }: FitData): Driver[] {
  if (!calendar) return [];
  const { knowsMeasures, measures, season } = calendar;
  const driver = (
    kind: Driver["kind"],
    belief: Normal,
    values: Float64Array[],
    atKnots = values,
  ): Driver => ({
    kind,
    name: kind,
    values,
    atKnots,
    belief,
    expected: belief.mean - (kind === "commuting" ? MIXING_ELASTICITY : 0),
    onCommuting: 0,
  });
  const zeros = (length: number) => vectors(length, population.length);
  const negated = (rows: Float64Array[]) => rows.map((row) => row.map((level) => -level));
  const knots = days / 7 + 1;
  const lifted = measures.find((measure) => isEverOn(measure.lifted.values))?.lifted;
  const elasticity = knowsMeasures ? PRIORS.elasticity : PRIORS.elasticityWithoutMeasures;
  const commuting = levels?.map((week) => logCommuting(shares, week));
  return [
    ...measures.map(({ name, inForce: { values, atKnots } }) => ({
      ...driver(
        "measure",
        priorOfMeasure(name, levelsBeside(name, values, measures, knots)),
        negated(values),
        negated(atKnots),
      ),
      name,
    })),
    ...(lifted ? [driver("habits", PRIORS.habits, zeros(lifted.values.length), zeros(knots))] : []),
    driver("caution", PRIORS.caution, zeros(knots)),
    ...(season ? [driver("season", PRIORS.season, season)] : []),
    ...(commuting ? [driver("commuting", elasticity, commuting)] : []),
  ];
}

/** The mean level of each other measure while one is in force. The weeks ahead count only if it never was in the fit's. */
function levelsBeside(
  name: string,
  own: Float64Array[],
  measures: MeasureCourse[],
  knots: number,
): [name: string, level: number][] {
  const weeks = isEverOn(own.slice(0, knots)) ? own.slice(0, knots) : own;
  return measures
    .filter((other) => other.name !== name)
    .map(({ name: other, inForce }) => [
      other,
      sum(weeks.map((row, k) => dot(row, inForce.values[k]))) / sum(weeks.map(sum)),
    ]);
}

/** ∂ ln transmission / ∂ ln commuting, where the drivers have these effects. It is 0 without mobility. */
export function elasticityUnder(drivers: Driver[], effects: ArrayLike<number>): number {
  const at = drivers.findIndex(({ kind }) => kind === "commuting");
  return at < 0 ? 0 : MIXING_ELASTICITY + effects[at];
}

/** Each driver's effect by all routes. */
export function wholeEffects(drivers: Driver[], effects: ArrayLike<number>): number[] {
  const elasticity = elasticityUnder(drivers, effects);
  return drivers.map(({ kind, onCommuting }, k) =>
    kind === "commuting" ? elasticity : effects[k] + elasticity * onCommuting,
  );
}

/**
 * Sets caution from the deaths that these infections cause, and habits from these effects of the lifted measures. Then learns
 * how far each cuts commuting, and takes that route out of its prior, so that it is not counted twice.
 */
export function renewDrivers(
  drivers: Driver[],
  data: FitData,
  infections: Float64Array,
  effects: ArrayLike<number>,
): void {
  const { disease, fatality, population, calendar } = data;
  const [habits, caution, commuting] = ["habits", "caution", "commuting"].map((wanted) =>
    drivers.find(({ kind }) => kind === wanted),
  );
  const alarmOn = alarmFrom(
    { rates: fatality, byLag: delayShares(delayOf("deaths", disease)).shares },
    population,
  );
  for (const [knot, values] of caution?.values.entries() ?? [])
    values.set(alarmOn(infections, 7 * knot - LEAD).map((alarm) => -alarm));
  const whole = wholeEffects(drivers, effects);
  for (const field of ["values", "atKnots"] as const)
    for (const [week, values] of habits?.[field].entries() ?? []) {
      values.fill(0);
      for (const [k, { lifted }] of calendar?.measures.entries() ?? [])
        addScaled(values, -Math.max(whole[k], 0), lifted[field][week]);
    }
  if (!commuting) return;
  const causes = drivers.filter(({ kind }) => kind !== "season" && kind !== "commuting");
  // Where no measure is known, a regression would put the whole effect of the orders down to caution.
  const cuts = calendar?.knowsMeasures
    ? effectsOnCommuting(
        commuting.values,
        causes.map(({ values }) => values),
        data,
      )
    : causes.map(() => PRIORS.commuting.mean);
  for (const [k, cut] of cuts.entries()) {
    causes[k].onCommuting = cut;
    causes[k].expected = causes[k].belief.mean - commuting.belief.mean * cut;
  }
}

/** Σ effect · value at a knot, by place. */
export function drivenAt(
  drivers: Driver[],
  effects: ArrayLike<number>,
  knot: number,
  places: number,
  field: keyof Course = "values",
): Float64Array {
  const total = new Float64Array(places);
  for (const [k, driver] of drivers.entries()) addScaled(total, effects[k], driver[field][knot]);
  return total;
}
