import { dayOf } from "../../../core/days.js";
import { MissingDataError } from "../../../core/errors.js";
import { withDefaults } from "../../../core/options.js";
import { pick } from "../../../core/records.js";
import { requestFor } from "../../../epidemic/given-disease.js";
import { seededRandom } from "../../../numerics/random.js";
import { lastDayOf, type PairSeries } from "../../../region/region.js";
import { binnedEvidence, type Coefficient, datesUsed, daysKept, type Estimator } from "../../estimator.js";
import { disclosureInputs, disclosureOptions } from "../options.js";
import { cautionFrom } from "./caution.js";
import type { Day } from "./days.js";
import { daysOf } from "./days.js";
import { type Responses, responsesOf } from "./responses.js";

const SIGNALS = ["cases", "visits"];
const AGE_GROUPS = ["Young", "Old"];

function coefficientsOf({ pooled, byKindOfDay = [] }: Responses, group: string): Record<string, Coefficient> {
  return Object.fromEntries([
    ...pooled.map((response, k) => [`${SIGNALS[k]}Response${group}`, response]),
    ...byKindOfDay.flatMap(({ weekday, weekend }, k) => [
      [`${SIGNALS[k]}Weekday${group}`, weekday],
      [`${SIGNALS[k]}Weekend${group}`, weekend],
    ]),
  ]);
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
  const resampling = { draws: settings.draws, random: seededRandom(settings.seed), checkpoint };
  const elasticities = [behaviour.weekdayElasticity, behaviour.weekendElasticity];
  const respond = (series: PairSeries, own: Day[]) =>
    responsesOf(series, own, elasticities, settings.weighted, resampling);
  const all = await respond(mobility, days);
  if (!all)
    throw new MissingDataError(
      "Cases and visits do not vary enough between places on these days. Widen --from and --to.",
    );
  const {
    fit,
    draws,
    pooled: [casesResponse, visitsResponse],
  } = all;
  const caution = await cautionFrom(mobility, days, fit.coefficients, draws, resampling);
  const byAge: (Responses | undefined)[] = [];
  for (const series of region.mobilityByAge ?? [])
    byAge.push(await respond(series, daysOf(region, behaviour, series, cases, from, to)));
  const groups = byAge.every((group) => !!group) ? byAge : [];
  if (groups.length < byAge.length)
    warn("One age group has too few trips to be estimated apart, so both are given the same responses.");
  const coefficients: Record<string, Coefficient> = {
    casesResponse,
    ...(visitsResponse && { visitsResponse }),
    caution,
    ...coefficientsOf(all, ""),
    ...Object.assign({}, ...groups.map((group, k) => coefficientsOf(group, AGE_GROUPS[k]))),
  };
  const sources = groups.length > 0 ? groups : [all];
  const isSet = (name: string) =>
    name === "caution" || (groups.length > 0 ? /Response./ : /Response$/).test(name);
  const negative = Object.keys(coefficients).filter((name) => isSet(name) && coefficients[name].estimate < 0);
  if (negative.length > 0)
    warn(`The estimate is negative for ${negative.join(" and ")}. The disclosure model would be given 0.`);
  const usable = ({ estimate }: { estimate: number }) => Math.max(estimate, 0);
  return {
    coefficients,
    observations: fit.observations,
    r2: fit.r2,
    converged: [all, ...groups].every((one) => one.fit.converged),
    method:
      "Least squares of each pair's log trips, relative to normal, on the destination's published cases and visits, with destination and origin-by-date effects. " +
      "Errors are from a two-way bootstrap of origins and destinations. Caution is then fitted to how many go out at all, with a bootstrap of weeks. " +
      "A second regression lets each elasticity differ at weekends; the date effects take up the weekend itself.",
    evidence: binnedEvidence(
      fit.working.columns[0].map((signal) => -signal),
      fit.working.residuals,
      -casesResponse.estimate,
    ),
    used: datesUsed(from, to),
    settings: {
      disclosure: {
        casesResponse: sources.map(({ pooled }) => usable(pooled[0])),
        ...(visitsResponse && { visitsResponse: sources.map(({ pooled }) => usable(pooled[1])) }),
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
