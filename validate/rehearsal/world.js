// A generated outbreak that breaks the planner's assumptions. It shares no code with the models.
import { randomBinomial, randomLcg, randomNormal, randomPoisson } from "d3-random";
import { dateOf, dayOf } from "#built/core/days.js";
import { sum } from "#built/numerics/vectors.js";
import { exampleFiles } from "#built/region/example/example-city.js";
import { parseRegion } from "#built/region/parse-region.js";

const PLACES = 8;
const FIRST_DAY = dayOf("2030-01-07");
const NORMAL_DAYS = 14;
const LONGEST_LAG = 60;
export const TELEWORK = 0.46;
const BED_SHARE = 0.3;

/** The shares, by day, of a gamma distribution with this mean and shape. */
function delay(mean, shape) {
  const density = Array.from(
    { length: LONGEST_LAG },
    (_, lag) => lag ** (shape - 1) * Math.exp((-shape * lag) / mean),
  );
  return density.map((value) => value / sum(density));
}

/**
 * Infection follows a renewal equation, with a generation time of 5 to 8 days where the planner assumes 6.5.
 * The share of cases reported drifts upwards, transmission wanders, and people take more care as deaths rise.
 * Severity, delays, the share of spread at home and the effect of crowding all differ from the planner's priors.
 */
export class World {
  day = 0;
  /** By day, then by place. */
  infections = [];
  levels = [];
  cases = [];
  deaths = [];
  /** For the region, by day. */
  admissions = [];
  occupied = [];

  constructor(seed) {
    const {
      "places.csv": places,
      "flows.csv": flows,
      "ages.csv": ages,
      "beds.csv": beds,
    } = exampleFiles({ places: PLACES, seed, reportingDelay: 0 });
    this.files = { "places.csv": places, "flows.csv": flows, "ages.csv": ages, "beds.csv": beds };
    const region = parseRegion(this.files);
    this.places = region.places;
    this.beds = BED_SHARE * sum(region.health.beds.map((row) => row.beds));
    this.population = this.places.map((place) => place.population);
    this.flows = this.places.map((_, i) => {
      const row = this.places.map(() => 0);
      for (let k = region.flows.rowStart[i]; k < region.flows.rowStart[i + 1]; k++)
        row[region.flows.columns[k]] = region.flows.values[k];
      return row;
    });
    this.shares = this.flows.map((row) => row.map((count) => count / sum(row)));
    this.present = this.places.map((_, j) => sum(this.shares.map((row, i) => row[j] * this.population[i])));
    this.susceptible = [...this.population];

    const random = randomLcg(seed / 1000 + 0.1);
    const between = (low, high) => low + (high - low) * random();
    this.normal = randomNormal.source(random)();
    this.poisson = randomPoisson.source(random);
    this.binomial = randomBinomial.source(random);
    this.generation = delay(between(5, 8), 4);
    this.transmission = between(2, 3.2);
    this.homeShare = between(0.05, 0.25);
    this.fear = between(0, 0.5);
    this.reported = between(0.08, 0.25);
    const exponent = between(0, 0.4);
    const crowding = this.present.map((people, j) => (people / this.places[j].areaKm2) ** exponent);
    const mean = sum(crowding.map((value, j) => value * this.present[j])) / sum(this.present);
    this.contact = crowding.map((value, j) => value / mean / this.present[j]);
    this.effects = this.places.map(() => Math.exp(0.08 * this.normal()));
    const severity = Math.exp(0.25 * this.normal());
    this.fatality = this.places.map(
      (place) => severity * (0.001 + (0.055 * place.population60Plus) / place.population),
    );
    this.admissionsPerDeath = between(3, 5);
    this.stayDays = between(7, 12);
    this.delays = {
      cases: delay(between(7, 11), 5),
      admissions: delay(between(9, 13), 5),
      deaths: delay(between(18, 24), 6),
    };
  }

  /** One day, with this share of commuting to each workplace. */
  step(levels) {
    const { shares, population, homeShare } = this;
    const lagged = (weights) =>
      population.map((_, i) => {
        let total = 0;
        for (let lag = 1; lag < Math.min(LONGEST_LAG, this.day + 1); lag++)
          total += weights[lag] * this.infections[this.day - lag][i];
        return total;
      });
    const spreading = lagged(this.generation);
    const hazard = levels.map(
      (level, j) => level ** 2 * this.contact[j] * sum(shares.map((row, k) => row[j] * spreading[k])),
    );
    // At a weekly toll of ten in 100,000, people give up half of the contact that fear can stop.
    const toll = (1e4 * sum(this.deaths.slice(-7).map(sum))) / sum(population);
    const rate = this.transmission * (1 - (this.fear * toll) / (1 + toll));
    const imports = this.day < NORMAL_DAYS ? 0 : 1e-6;
    const infected = shares.map((row, i) => {
      const met =
        (1 - homeShare) * sum(row.map((share, j) => share * hazard[j])) +
        (homeShare * spreading[i]) / population[i];
      return this.binomial(this.susceptible[i], -Math.expm1(-rate * this.effects[i] * met - imports))();
    });
    const draw = (mean) => (mean > 0 ? this.poisson(mean)() : 0);
    const severe = (outcome) => lagged(this.delays[outcome]).map((count, i) => count * this.fatality[i]);
    const [admitted, inBeds] = [
      draw(this.admissionsPerDeath * sum(severe("admissions"))),
      this.occupied.at(-1) ?? 0,
    ];
    this.cases.push(lagged(this.delays.cases).map((count) => draw(this.reported * count)));
    this.deaths.push(severe("deaths").map(draw));
    this.admissions.push(admitted);
    this.occupied.push(inBeds - this.binomial(inBeds, 1 / this.stayDays)() + admitted);
    this.infections.push(infected);
    this.levels.push(levels);
    this.susceptible = this.susceptible.map((people, i) => people - infected[i]);
    this.reported = Math.min(this.reported * Math.exp(0.004 + 0.02 * this.normal()), 0.6);
    this.transmission *= Math.exp(0.008 * this.normal());
    this.day++;
  }

  /** Each place's cases in the last week, for 100,000 residents. */
  weeklyRates() {
    return this.population.map(
      (people, i) => (1e5 * sum(this.cases.slice(-7).map((row) => row[i]))) / people,
    );
  }

  /** The tables that an analyst would have this morning. */
  published() {
    const ids = this.places.map(({ id }) => id);
    const table = (header, rowsOn) =>
      [
        header,
        ...this.cases.flatMap((_, day) => rowsOn(day).map((row) => `${dateOf(FIRST_DAY + day)},${row}`)),
      ].join("\n");
    const trips = (day) =>
      this.flows.flatMap((row, i) =>
        row.map((count, j) => `${ids[i]},${ids[j]},${Math.round(count * this.levels[day][j])}`),
      );
    return {
      ...this.files,
      "cases.csv": table("date,place,cases", (day) => ids.map((id, i) => `${id},${this.cases[day][i]}`)),
      "deaths.csv": table("date,place,deaths", (day) => ids.map((id, i) => `${id},${this.deaths[day][i]}`)),
      "hospital.csv": table("date,place,admissions,occupied", (day) => [
        `,${this.admissions[day]},${this.occupied[day]}`,
      ]),
      "mobility.csv": table("date,origin,destination,trips", trips),
    };
  }
}
