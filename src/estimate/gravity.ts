import { InputError, MissingDataError } from "../core/errors.js";
import { withDefaults } from "../core/options.js";
import { requestFor } from "../epidemic/given-disease.js";
import {
  binnedEvidence,
  coefficient,
  datesUsed,
  daysKept,
  distinct,
  type Estimator,
  type EstimatorOutput,
  type EstimatorRequest,
} from "../models/estimator.js";
import { lockdownInputs, lockdownOptions } from "../models/lockdown/options.js";
import { logGamma } from "../numerics/gamma.js";
import { standardErrors } from "../numerics/regression/covariance.js";
import { type Model, regress } from "../numerics/regression/regress.js";
import { findRoot } from "../numerics/scalar.js";
import { entriesOf } from "../numerics/sparse.js";
import { sum } from "../numerics/vectors.js";
import { kilometresBetween } from "../region/distances.js";
import { gravityModel, requirePositions } from "../region/gravity.js";
import { observedLevels } from "../region/observed.js";

type GravityModel = Model & { effects: Int32Array[] };

const ERRORS = "with origin and destination effects, and errors clustered both ways";

function fitted(
  model: GravityModel,
  names: string[],
  file: string,
): Omit<EstimatorOutput, "method" | "settings"> {
  const fit = regress(model);
  if (fit.aliased[0] || fit.freedom < 1)
    throw new MissingDataError(
      `${file} has too few pairs of places to show how distance matters. It needs at least three linked places.`,
    );
  const errors = standardErrors(model, fit, model.effects);
  const clusters = Math.min(...model.effects.map(distinct));
  const mean = (values: Float64Array) => sum(values) / values.length;
  const level = model.poisson ? Math.log(mean(model.outcome)) : mean(model.outcome);
  const estimates = names.flatMap((name, k) =>
    fit.aliased[k] ? [] : [[name, coefficient(fit.coefficients[k], errors[k], clusters)]],
  );
  return {
    coefficients: Object.fromEntries(estimates),
    observations: fit.observations,
    r2: fit.r2,
    converged: fit.converged,
    evidence: binnedEvidence(fit.working.columns[0], fit.working.residuals, fit.coefficients[0], [
      mean(model.columns[0]),
      level,
    ]),
  };
}

export const gravity: Estimator = async (request) =>
  request.settings.spending ? spendingGravity(request) : commutingGravity(request);

function commutingGravity({
  region,
  settings: { poisson, wageVariation },
}: EstimatorRequest): EstimatorOutput {
  if (region.generatedFlows)
    throw new MissingDataError(
      "The flows are generated, so they say nothing about how distance deters travel. Add flows.csv.",
    );
  const weekday = fitted(gravityModel(region, region.flows, poisson), ["distance"], "flows.csv");
  const weekend =
    region.weekendFlows &&
    fitted(gravityModel(region, region.weekendFlows, poisson), ["weekendDistance"], "flows-weekend.csv");
  const coefficients = { ...weekday.coefficients, ...weekend?.coefficients };
  const disclosure: Record<string, number> = {};
  if (wageVariation) {
    disclosure.weekdayElasticity = frechetShape(wageVariation);
    // A kilometre costs the same on any day, so the elasticities are in the ratio of the slopes.
    if (weekend)
      disclosure.weekendElasticity =
        (disclosure.weekdayElasticity * coefficients.weekendDistance.estimate) /
        coefficients.distance.estimate;
  }
  for (const [name, value] of Object.entries(disclosure))
    coefficients[name] = coefficient(value, Number.NaN, 0);
  return {
    ...weekday,
    converged: weekday.converged && (weekend?.converged ?? true),
    coefficients,
    method: `${poisson ? "Poisson pseudo-likelihood of flows" : "Least squares of log flows"} on kilometres, 0 within a place, ${ERRORS}.`,
    settings: wageVariation ? { disclosure } : {},
    doubts:
      coefficients.distance.estimate >= 0
        ? ["Commuting that does not fall with distance is implausible. Check the positions in places.csv."]
        : [],
  };
}

/** The ε at which a Fréchet variable has this coefficient of variation: 1 + CV² = Γ(1 − 2/ε) / Γ(1 − 1/ε)². */
export function frechetShape(variation: number): number {
  const excess = (inverse: number) =>
    logGamma(1 - 2 * inverse) - 2 * logGamma(1 - inverse) - Math.log1p(variation ** 2);
  return 1 / findRoot(excess, 0, 0.4999, 1e-13);
}

function spendingGravity({ region, settings, warn }: EstimatorRequest): EstimatorOutput {
  const { spending, places } = region;
  if (!spending)
    throw new MissingDataError(
      "--spending needs spending.csv, with the columns origin, destination and amount, and date if it varies.",
    );
  requirePositions(region, "The spending equation");
  const { days, pairs } = spending;
  const observed = days.length > 0 ? observedLevels(region, pairs) : undefined;
  if (!observed)
    warn(
      "The response of spending to mobility needs dates in spending.csv, and mobility.csv or activity.csv. Only distance was fitted.",
    );
  const { from, to } =
    days.length > 0
      ? daysKept(
          settings,
          days[0],
          Math.min(days[days.length - 1], observed?.lastDay ?? Infinity),
          "spending and mobility",
        )
      : { from: 0, to: 0 };
  const dated = days.flatMap((day, k) =>
    day >= from && day <= to ? [{ amounts: spending.rows[k], levels: observed?.on(day) }] : [],
  );
  const entries = entriesOf(pairs).map((entry) => ({
    ...entry,
    km: kilometresBetween(places[entry.row], places[entry.column]),
  }));
  const rows = (days.length > 0 ? dated : [{ amounts: pairs.values, levels: undefined }]).flatMap(
    ({ amounts, levels }) =>
      entries
        .map((entry, pair) => ({ ...entry, amount: amounts[pair], level: levels?.[pair] ?? 1 }))
        .filter(
          ({ row, column, km, amount, level }) =>
            (amount > 0 || settings.poisson) && level > 0 && (km > 0 || row === column),
        ),
  );
  if (rows.length === 0)
    throw new InputError("spending.csv has no amount on the days kept. Widen --from and --to.");
  const column = (value: (row: (typeof rows)[number]) => number) => Float64Array.from(rows, value);
  const model: GravityModel = {
    outcome: column(({ amount }) => (settings.poisson ? amount : Math.log(amount))),
    // Within a place there is no distance, and the model's cost there is χ^−ε alone, so those rows get a level of their own.
    columns: [
      column(({ km }) => (km > 0 ? Math.log(km) : 0)),
      column(({ level }) => Math.log(level)),
      column(({ km }) => Number(km === 0)),
    ],
    effects: [Int32Array.from(rows, ({ row }) => row), Int32Array.from(rows, (row) => row.column)],
    poisson: settings.poisson,
  };
  const estimation = fitted(model, ["logDistance", "logMobility", "ownPlace"], "spending.csv");
  const { logDistance, logMobility } = estimation.coefficients;
  const { substitution } = withDefaults(lockdownOptions, requestFor(region, lockdownInputs).given).values;
  return {
    ...estimation,
    method: `${settings.poisson ? "Poisson pseudo-likelihood of spending" : "Least squares of log spending"} on log kilometres and log mobility, ${ERRORS}.`,
    conditions: { lockdown: { substitution } },
    doubts:
      logDistance.estimate >= 0
        ? ["Spending that does not fall with distance is implausible. Check the positions in places.csv."]
        : [],
    used: days.length > 0 ? datesUsed(from, to) : {},
    settings: {
      lockdown: {
        distanceCost: -logDistance.estimate / (substitution - 1),
        ...(logMobility && { restrictionCost: logMobility.estimate / (substitution - 1) }),
      },
    },
  };
}
