import { dateOf } from "../core/days.js";
import { MissingDataError } from "../core/errors.js";
import { counted, listed } from "../core/words.js";
import {
  type Coefficient,
  coefficient,
  datesUsed,
  daysKept,
  distinct,
  type Estimator,
} from "../models/estimator.js";
import { seededRandom } from "../numerics/random.js";
import { wildIntervals } from "../numerics/regression/bootstrap.js";
import { standardErrors } from "../numerics/regression/covariance.js";
import { regress } from "../numerics/regression/regress.js";
import { entriesOf } from "../numerics/sparse.js";
import { normalTrips } from "../region/observed.js";
import { populations, type Region } from "../region/region.js";
import { loneOutliers } from "./outliers.js";

interface DayOfMobility {
  day: number;
  /** Each pair's, or each place's, share of normal. */
  levels: Float64Array;
  normal: Float64Array;
  ways: Int32Array[];
}

function daysOfMobility(region: Region): DayOfMobility[] {
  const { mobility, activity } = region;
  if (mobility) {
    const normalOn = normalTrips(region, mobility);
    const entries = entriesOf(mobility.pairs);
    const ways = [
      Int32Array.from(entries, ({ row }) => row),
      Int32Array.from(entries, ({ column }) => column),
    ];
    return mobility.days.map((day, k) => ({
      day,
      ways,
      normal: normalOn(day),
      levels: normalOn(day).map((normal, pair) => (normal > 0 ? mobility.rows[k][pair] / normal : 0)),
    }));
  }
  if (!activity)
    throw new MissingDataError(
      "estimate mobility needs mobility.csv (date, origin, destination, trips) or activity.csv (date, place, level).",
    );
  const ways = [Int32Array.from(region.places.keys())];
  return activity.rows.map((levels, k) => ({
    day: activity.firstDay + k,
    levels,
    normal: populations(region),
    ways,
  }));
}

/** Day effects with no other term separate into one regression a day, with the same estimates and clustered errors. */
export const mobility: Estimator = async ({ region, settings, warn, checkpoint }) => {
  const all = daysOfMobility(region);
  const { from, to } = daysKept(settings, all[0].day, all[all.length - 1].day, "mobility");
  const coefficients: Record<string, Coefficient> = {};
  let observations = 0;
  for (const { day, levels, normal, ways } of all.filter((one) => one.day >= from && one.day <= to)) {
    const model = {
      outcome: levels,
      columns: [levels.map(() => 1)],
      weights: normal.map((trips) => (settings.weighted ? trips : Math.sign(trips))),
    };
    const fit = regress(model);
    const clusters = Math.min(...ways.map(distinct));
    const found = coefficient(fit.coefficients[0], standardErrors({}, fit, ways)[0], clusters);
    // Every day has the same draws, as it would in one joint regression.
    if (found.interval)
      [found.interval] = await wildIntervals(model, fit, {
        ways,
        draws: settings.draws,
        random: seededRandom(settings.seed),
        checkpoint,
      });
    coefficients[dateOf(day)] = found;
    observations += fit.observations;
  }
  const lone = loneOutliers(coefficients);
  if (lone.length > 0)
    warn(
      `Mobility has ${counted(lone.length, "lone outlier")}, far from the days and weeks on either side: ${listed(lone, 6)}. Such a day may be a holiday, or a fault in the source.`,
    );
  const clustering = region.mobility
    ? "each pair's trips as a share of normal, clustered by origin and destination"
    : "each place's activity, clustered by place";
  return {
    coefficients,
    observations,
    r2: null,
    converged: true,
    method: `Day effects on ${clustering}, with wild cluster bootstrap intervals.`,
    evidence: [],
    settings: {},
    used: datesUsed(from, to),
  };
};
