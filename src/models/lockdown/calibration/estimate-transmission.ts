import type { Production } from "../../../economy/production.js";
import { TradeEconomy } from "../../../economy/trade-economy.js";
import type { Compartments } from "../../../epidemic/compartments.js";
import { LEAST_LEVEL } from "../../../epidemic/policy.js";
import { absenceIn, remaining, susceptibleIn } from "../../../epidemic/state.js";
import { standardErrors } from "../../../numerics/regression/covariance.js";
import { regress } from "../../../numerics/regression/regress.js";
import { maximiseOnInterval } from "../../../numerics/scalar.js";
import { multiply, multiplyTransposed, type SparseMatrix } from "../../../numerics/sparse.js";
import { dot, sum } from "../../../numerics/vectors.js";
import type { Window } from "../../../region/growth.js";
import { observedLevels } from "../../../region/observed.js";
import type { Region } from "../../../region/region.js";
import { replayCases } from "./history.js";

export const MOST_SHOPPING = 5;

export interface TransmissionFit {
  beta: number;
  /** β̃ */
  shopping: number;
  /** Of β and then β̃, clustered by place; NaN where there is none. */
  errors: number[];
  /** The region's new infections on each day of the window. */
  days: { observed: number; fitted: number }[];
  r2: number;
}

export interface TransmissionData {
  production: Production;
  /** ζ β_j at β = 1. */
  unitContact: Float64Array;
  disease: Compartments;
  asymptomatic: number;
  ascertainment: number;
  window: Window;
}

/**
 * β by least squares of new infections on S·f (Fajgelbaum and others, equation 18), with χ as observed. With shopping,
 * contact is χλ + β̃q, so S·f = β (F0 + β̃ F1 + β̃² F2). Undefined if nobody is infectious in the window.
 */
export function estimateTransmission(
  region: Region,
  data: TransmissionData,
  shopping: number | "estimate",
): TransmissionFit | undefined {
  const { outcome, terms } = forceTerms(region, data, shopping !== 0);
  const column = (weight: number) =>
    terms[0].map((value, row) => value + weight * terms[1][row] + weight ** 2 * terms[2][row]);
  const explained = (weight: number) => {
    const predicted = column(weight);
    return dot(predicted, outcome) ** 2 / dot(predicted, predicted);
  };
  const weight = shopping === "estimate" ? maximiseOnInterval(explained, 0, MOST_SHOPPING) : shopping;
  const predicted = column(weight);
  const beta = dot(predicted, outcome) / dot(predicted, predicted);
  if (!(beta > 0)) return undefined;

  // The errors of a nonlinear fit are those of the regression on its derivatives.
  const byShopping = terms[1].map((value, row) => beta * (value + 2 * weight * terms[2][row]));
  const fit = regress({
    outcome,
    columns: shopping === "estimate" && weight > 0 ? [predicted, byShopping] : [predicted],
  });
  const { size } = data.production.pairs;
  const errors = standardErrors({}, fit, size > 1 ? [Int32Array.from(outcome, (_, row) => row % size)] : []);
  const days = Array.from({ length: outcome.length / size }, (_, day) => {
    const [observed, fitted] = [outcome, predicted].map((values) =>
      sum(values.subarray(day * size, (day + 1) * size)),
    );
    return { observed, fitted: beta * fitted };
  });
  return { beta, shopping: weight, errors: [errors[0], errors[1] ?? Number.NaN], days, r2: fit.r2 };
}

function forceTerms(
  region: Region,
  { production, unitContact, disease, asymptomatic, ascertainment, window }: TransmissionData,
  shops: boolean,
) {
  const { pairs, trade } = production;
  const { size } = pairs;
  const observed = observedLevels(region, pairs);
  const economy = shops && trade ? new TradeEconomy(production, trade, 1e-10) : undefined;
  const [outcome, ...terms] = [0, 1, 2, 3].map(() => new Float64Array((window.to - window.from + 1) * size));
  const workers = new Float64Array(size);
  replayCases(region, disease, ascertainment, window.to, ({ day, state, infections }) => {
    if (day < window.from) return;
    const offset = (day - window.from) * size;
    const levels = observed?.on(day) ?? pairs.values.map(() => 1);
    const contacts: SparseMatrix[] = [
      { ...pairs, values: pairs.values.map((share, pair) => share * levels[pair]) },
    ];
    if (economy) {
      remaining(production.population, state.people, absenceIn(disease, asymptomatic), workers);
      economy.restrict(levels.map((level) => Math.max(level, LEAST_LEVEL)));
      economy.income(workers, 0);
      contacts.push({ ...pairs, values: economy.purchases() });
    }
    outcome.set(infections, offset);
    contacts.forEach((carrying, a) => {
      const hazard = multiplyTransposed(carrying, state.infectious).map((load, j) => load * unitContact[j]);
      contacts.forEach((exposed, b) => {
        for (const [i, force] of multiply(exposed, hazard).entries())
          terms[a + b][offset + i] += force * susceptibleIn(state)[i];
      });
    });
  });
  return { outcome, terms };
}
