import { dateOf } from "../../core/days.js";
import { centralInterval, dot, logistic, sum, vectors } from "../../numerics/vectors.js";
import { drivenAt } from "./drivers/drivers.js";
import type { Estimate, Fitted, Parameter, Week } from "./result.js";
import type { Departure } from "./solver/approximation.js";
import { outcomeRates, type Rate, rateAt } from "./solver/outcome-rates.js";
import type { Posterior } from "./solver/posterior.js";

const NORMAL_975 = 1.959964;
/** A wider interval would say only that nothing is known. */
const MOST_DEVIATION = 3;

export const sixDigits = (value: number) => Number(value.toPrecision(6));

export function fromSample(estimate: number, sample: ArrayLike<number>): Estimate {
  const [low, high] = centralInterval(sample);
  return {
    estimate: sixDigits(estimate),
    interval: [sixDigits(Math.min(low, estimate)), sixDigits(Math.max(high, estimate))],
  };
}

/** An estimate whose log is normal, through a rising function. */
function logNormal(value: number, variance: number, through = (value: number) => value): Estimate {
  const factor = Math.exp(NORMAL_975 * Math.min(Math.sqrt(variance), MOST_DEVIATION));
  return {
    estimate: sixDigits(through(value)),
    interval: [sixDigits(through(value / factor)), sixDigits(through(value * factor))],
  };
}

type Quantity = "infections" | "cumulative" | "local" | "infectious" | "reported";
type Sums = Record<Quantity, Float64Array>;

/** Gathers from the draws the variance of the log of each weekly figure, for every place and then the region. */
export class WeeklyIntervals {
  private readonly reportedRates: Rate[][];
  private readonly reportedShares: Float64Array[];
  private readonly atMode: Sums;
  private readonly squares: Record<"infections" | "cumulative" | "reproduction" | "reported", Float64Array>;
  private draws = 0;

  constructor(private readonly posterior: Posterior) {
    const { data, parameters, trajectory, x } = posterior;
    const rateOf = outcomeRates(data, parameters);
    this.reportedRates = Array.from(data.population, (_, place) =>
      Array.from({ length: data.days / 7 }, (_, week) => rateOf("cases", place, 7 * week + 6)),
    );
    this.reportedShares = this.reportedRates.map((rates) =>
      Float64Array.from(rates, (rate) => rateAt(rate, x)),
    );
    this.atMode = this.sums(trajectory.infections, trajectory.infectious);
    const [infections, cumulative, reproduction, reported] = vectors(4, this.atMode.infections.length);
    this.squares = { infections, cumulative, reproduction, reported };
  }

  add({ infections, infectious, parameters }: Departure): void {
    const { atMode, squares } = this;
    const change = this.sums(infections, infectious, parameters);
    for (let at = 0; at < atMode.infections.length; at++) {
      if (atMode.local[at] === 0) continue;
      const inWeek = change.infections[at] / atMode.infections[at];
      squares.infections[at] += inWeek ** 2;
      squares.cumulative[at] += (change.cumulative[at] / atMode.cumulative[at]) ** 2;
      squares.reproduction[at] +=
        (change.local[at] / atMode.local[at] - change.infectious[at] / atMode.infectious[at]) ** 2;
      squares.reported[at] += (change.reported[at] / atMode.reported[at] - inWeek) ** 2;
    }
    this.draws++;
  }

  /** `levelVariance` is that of the log level of infections, which the draws leave out. */
  finish(levelVariance: number): Pick<Fitted, "weeks" | "placeWeeks"> {
    const { atMode, squares, draws } = this;
    const { data, parameters } = this.posterior;
    const weeks = data.days / 7;
    const rows = [...data.population, sum(data.population)].map((people, area) =>
      Array.from({ length: weeks }, (_, week): Week => {
        const at = area * weeks + week;
        const hazard = -Math.log1p(-Math.min(atMode.cumulative[at] / (people || 1), 0.999));
        return {
          infections: logNormal(atMode.infections[at], squares.infections[at] / draws + levelVariance),
          infected: logNormal(
            hazard,
            squares.cumulative[at] / draws + levelVariance,
            (value) => -Math.expm1(-value),
          ),
          reproductionNumber: logNormal(
            (atMode.local[at] * data.compartments.infectiousDays) / (atMode.infectious[at] || 1),
            squares.reproduction[at] / draws,
          ),
          reported: parameters.observed.includes("cases")
            ? logNormal(
                atMode.reported[at] / (atMode.infections[at] || 1),
                squares.reported[at] / draws + levelVariance,
                (value) => Math.min(value, 1),
              )
            : null,
        };
      }),
    );
    return {
      weeks: rows[rows.length - 1].map((row, week) => ({
        date: dateOf(data.firstDay + 7 * week + 6),
        ...row,
      })),
      placeWeeks: rows.slice(0, -1),
    };
  }

  /** Each quantity at area · weeks + week. Given a departure's changes, it gives theirs. */
  private sums(daily: Float64Array, weekly: Float64Array, direction?: Float64Array): Sums {
    const { data, effects } = this.posterior;
    const [n, weeks] = [data.population.length, data.days / 7];
    const [infections, cumulative, local, infectious, reported] = vectors(5, (n + 1) * weeks);
    for (let i = 0; i < n; i++) {
      for (let week = 0, at = i * weeks, total = 0; week < weeks; week++, at++) {
        const last = i * data.days + 7 * week + 6;
        for (let day = last - 6; day <= last; day++) infections[at] += daily[day];
        total += infections[at];
        cumulative[at] = total;
        local[at] = daily[last] * effects.localShare[(week + 1) * n + i];
        infectious[at] = weekly[(week + 1) * n + i];
        const share = this.reportedShares[i][week];
        reported[at] = share * infections[at];
        const { indices, coefficients } = this.reportedRates[i][week];
        for (let k = 0; direction && k < indices.length; k++)
          reported[at] += this.atMode.reported[at] * (1 - share) * coefficients[k] * direction[indices[k]];
      }
    }
    for (const values of [infections, cumulative, local, infectious, reported])
      for (let at = 0; at < n * weeks; at++) values[n * weeks + (at % weeks)] += values[at];
    return { infections, cumulative, local, infectious, reported };
  }
}

/** R0 is the mean of b over this many first weeks: the earliest of them have no counts of their own. */
const FIRST_WEEKS = 6;

/** The parameters that a reader may want, at the mode and over draws of the shared ones. */
export function namedParameters(
  { data, parameters, x }: Posterior,
  draws: Float64Array[],
): Record<string, Parameter> {
  const { transmission, delays, ratios, severity, observed, drivers } = parameters;
  const { disease, fatality, population } = data;
  const of = (read: (x: Float64Array) => number, held = false): Parameter => ({
    ...fromSample(read(x), held ? [read(x)] : draws.map(read)),
    held,
  });
  const times = (value: number, index?: number) =>
    of((at) => value * Math.exp(index === undefined ? 0 : at[index]), index === undefined);
  const early = Math.min(FIRST_WEEKS, transmission.count);
  /** ln b at a knot with normal commuting, as a mean over people. */
  const logTransmission = (at: Float64Array, knot: number) => {
    const effects = parameters
      .effectsIn(at)
      .map((effect, k) => (drivers[k].kind === "commuting" ? 0 : effect));
    const driven = drivenAt(drivers, effects, knot, population.length);
    return at[transmission.first + knot] + dot(driven, population) / sum(population);
  };
  return {
    r0: of((at) =>
      Math.exp(sum(Array.from({ length: early }, (_, knot) => logTransmission(at, knot))) / early),
    ),
    transmission: of((at) => Math.exp(logTransmission(at, transmission.count - 1))),
    homeShare: of(
      (at) => data.heldHomeShare ?? logistic(at[parameters.homeShare]),
      data.heldHomeShare !== null,
    ),
    densityExponent: of(
      (at) => data.heldDensityExponent ?? logistic(at[parameters.densityExponent]),
      data.heldDensityExponent !== null,
    ),
    importsPerDay: times(sum(population), parameters.imports),
    fatality: times(sum(fatality.map((share, i) => share * population[i])) / sum(population), severity),
    deathDelay: times(disease.deathDelay, delays.deaths),
    admissionDelay: times(disease.admissionDelay, delays.admissions),
    ...(observed.includes("admissions") && {
      admissionsPerDeath: times(disease.admissionsPerDeath, ratios.admissions?.last),
      ...(observed.includes("occupied") && {
        hospitalDays: times(disease.hospitalDays, ratios.occupied?.last),
      }),
    }),
  };
}
