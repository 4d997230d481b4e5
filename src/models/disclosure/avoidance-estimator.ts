import { dayOf, kindOfDay } from "../../core/days.js";
import { MissingDataError } from "../../core/errors.js";
import { withDefaults } from "../../core/options.js";
import { pick } from "../../core/records.js";
import { requestFor } from "../../epidemic/given-disease.js";
import { seededRandom } from "../../numerics/random.js";
import { blockDraws, type Resampling } from "../../numerics/regression/bootstrap.js";
import { type Model, regress } from "../../numerics/regression/regress.js";
import { entriesOf, multiply, rowSums } from "../../numerics/sparse.js";
import { addScaled, standardDeviation, sum } from "../../numerics/vectors.js";
import { normalTrips } from "../../region/observed.js";
import { type DailySeries, lastDayOf, type PairSeries, type Region } from "../../region/region.js";
import { binnedEvidence, coefficient, datesUsed, daysKept, distinct, type Estimator } from "../estimator.js";
import { type DisclosureSettings, disclosureInputs, disclosureOptions } from "./options.js";
import { DAYS_PUBLISHED } from "./solver/epidemic.js";

interface Day {
  day: number;
  trips: Float64Array;
  normal: Float64Array;
  /** −ε ln(1 + C_j) and −ε ln(1 + V_j), whose coefficients are δ and ξ. */
  signals: Float64Array[];
  /** −ε ln(1 + Σ C) */
  general: number;
  /** h, over both age groups. */
  home: number;
}

function published(series: DailySeries, day: number): Float64Array {
  const totals = new Float64Array(series.rows[0].length);
  for (let lag = 1; lag <= DAYS_PUBLISHED; lag++)
    if (series.rows[day - lag - series.firstDay])
      addScaled(totals, 1, series.rows[day - lag - series.firstDay]);
  return totals;
}

function daysOf(
  region: Region,
  model: DisclosureSettings,
  mobility: PairSeries,
  cases: DailySeries,
  from: number,
  to: number,
): Day[] {
  const [youngShare, oldShare = youngShare] = model.ageShares;
  const young = sum(region.places.map((place) => place.population20To59 ?? youngShare * place.population));
  const old = sum(region.places.map((place) => place.population60Plus ?? oldShare * place.population));
  const normalOn = normalTrips(region, mobility);
  return mobility.days.flatMap((day, k) => {
    if (day < from || day > to) return [];
    const [elasticity, [youngHome, oldHome = youngHome]] = kindOfDay(day)
      ? [model.weekendElasticity, model.weekendHome]
      : [model.weekdayElasticity, model.weekdayHome];
    const counts = [cases, region.visits ?? []].flat().map((series) => published(series, day));
    const signals = counts.map((row) => row.map((count) => -elasticity * Math.log1p(count)));
    return {
      day,
      trips: mobility.rows[k],
      normal: normalOn(day),
      signals,
      general: -elasticity * Math.log1p(sum(counts[0])),
      home: (young * youngHome + old * oldHome) / (young + old),
    };
  });
}

/**
 * The disclosure model gives ln(trips/normal) = −ε (δ ln(1 + C_j) + ξ ln(1 + V_j)) plus a term of origin and date.
 * So δ and ξ come from where people go, and then caution from how many go at all.
 */
export const avoidance: Estimator = async ({ region, settings, warn, checkpoint }) => {
  const { mobility, cases, visits } = region;
  if (!mobility || !cases)
    throw new MissingDataError(
      "estimate avoidance needs cases.csv, and mobility.csv with the columns date, origin, destination and trips.",
    );
  if (!visits)
    warn(
      "The region has no visits.csv, so the response to cases also takes in any response to their visits.",
    );
  const last = Math.min(
    lastDayOf(cases) + 1,
    visits ? lastDayOf(visits) + 1 : Infinity,
    mobility.days[mobility.days.length - 1],
    settings.policyDate ? dayOf(settings.policyDate) - 1 : Infinity,
  );
  const { from, to } = daysKept(
    settings,
    mobility.days[0],
    last,
    "mobility and cases before any policy date",
  );
  const { values: behaviour } = withDefaults(disclosureOptions, requestFor(region, disclosureInputs).given);
  const days = daysOf(region, behaviour, mobility, cases, from, to);
  const { size } = mobility.pairs;
  const entries = entriesOf(mobility.pairs);
  const rows = days.flatMap((day, k) =>
    entries.flatMap(({ row, column }, pair) =>
      day.trips[pair] > 0 && day.normal[pair] > 0 ? [{ day, k, pair, row, column }] : [],
    ),
  );
  const ways = [Int32Array.from(rows, ({ row }) => row), Int32Array.from(rows, ({ column }) => column)];
  const model: Model = {
    outcome: Float64Array.from(rows, ({ day, pair }) => Math.log(day.trips[pair] / day.normal[pair])),
    columns: (visits ? [0, 1] : [0]).map((signal) =>
      Float64Array.from(rows, ({ day, column }) => day.signals[signal][column]),
    ),
    effects: [Int32Array.from(rows, ({ k, row }) => k * size + row), ways[1]],
    weights: settings.weighted ? Float64Array.from(rows, ({ day, pair }) => day.normal[pair]) : undefined,
  };
  const fit = regress(model);
  if (fit.freedom < 1 || fit.aliased.includes(true))
    throw new MissingDataError(
      "Cases and visits do not vary enough between places on these days. Widen --from and --to.",
    );

  const resampling = { draws: settings.draws, random: seededRandom(settings.seed), checkpoint };
  const draws = await blockDraws(model, { ...resampling, ways });
  const [casesResponse, visitsResponse] = Array.from(fit.coefficients, (estimate, k) =>
    coefficient(estimate, standardDeviation(draws.map((draw) => draw[k])), Math.min(...ways.map(distinct))),
  );
  const caution = await cautionFrom(mobility, days, fit.coefficients, draws, resampling);
  const coefficients = { casesResponse, ...(visitsResponse && { visitsResponse }), caution };
  const negative = Object.entries(coefficients)
    .filter(([, { estimate }]) => estimate < 0)
    .map(([name]) => name);
  if (negative.length > 0)
    warn(`The estimate is negative for ${negative.join(" and ")}. The disclosure model would be given 0.`);
  const usable = ({ estimate }: { estimate: number }) => Math.max(estimate, 0);
  return {
    coefficients,
    observations: fit.observations,
    r2: fit.r2,
    converged: fit.converged,
    method:
      "Least squares of each pair's log trips, relative to normal, on the destination's published cases and visits, with destination and origin-by-date effects. " +
      "Errors are from a two-way bootstrap of origins and destinations. Caution is then fitted to how many go out at all, with a bootstrap of weeks.",
    evidence: binnedEvidence(
      fit.working.columns[0].map((signal) => -signal),
      fit.working.residuals,
      -casesResponse.estimate,
    ),
    used: datesUsed(from, to),
    settings: {
      disclosure: {
        casesResponse: [usable(casesResponse)],
        ...(visitsResponse && { visitsResponse: [usable(visitsResponse)] }),
        caution: usable(caution),
      },
    },
    conditions: {
      disclosure: {
        ...pick(behaviour, ["weekdayElasticity", "weekendElasticity", "weekdayHome", "weekendHome"]),
        ...(!visits && { visitsResponse: [0] }),
      },
    },
  };
};

/**
 * An origin's trips as a share r of normal give Σ_j λ exp(−ε cost_j) = h r / (1 − (1 − h) r). What the destinations'
 * own terms leave of that is caution's. Its error adds that of the first step to its own.
 */
async function cautionFrom(
  { pairs }: PairSeries,
  days: Day[],
  responses: Float64Array,
  draws: Float64Array[],
  resampling: Omit<Resampling, "ways">,
) {
  const modelAt = (response: Float64Array) => {
    const rows = days.flatMap(({ day, trips, normal, signals, general, home }) => {
      const appeal = signals[0].map((_, j) =>
        Math.exp(sum(signals.map((signal, k) => response[k] * signal[j]))),
      );
      const [now, usual] = [trips, normal].map((values) => rowSums({ ...pairs, values }));
      return Array.from(multiply({ ...pairs, values: normal }, appeal), (drawn, origin) => {
        const share = now[origin] / usual[origin];
        return {
          origin,
          general,
          week: Math.floor((day - days[0].day) / 7),
          left: Math.log((home * share * usual[origin]) / ((1 - (1 - home) * share) * drawn)),
        };
      }).filter(({ left }) => Number.isFinite(left));
    });
    const model = {
      outcome: Float64Array.from(rows, ({ left }) => left),
      columns: [Float64Array.from(rows, ({ general }) => general)],
      effects: [Int32Array.from(rows, ({ origin }) => origin)],
    };
    return { model, weeks: Int32Array.from(rows, ({ week }) => week) };
  };
  const { model, weeks } = modelAt(responses);
  const [estimate] = regress(model).coefficients;
  const own = standardDeviation(
    (await blockDraws(model, { ...resampling, ways: [weeks] })).map(([draw]) => draw),
  );
  const slopes = responses.map(
    (response, k) =>
      (regress(modelAt(responses.with(k, response + 1e-4)).model).coefficients[0] - estimate) / 1e-4,
  );
  const carried = standardDeviation(draws.map((draw) => sum(draw.map((value, k) => value * slopes[k]))));
  return coefficient(estimate, Math.hypot(own, carried), distinct(weeks));
}
