import { randomBinomial, randomGamma, randomGeometric } from "d3-random";
import { dateOf, dayOf } from "../../core/days.js";
import { roundTo, sum, vectors } from "../../numerics/vectors.js";
import { toCsv } from "../../tables/write-csv.js";
import type { Place } from "../region.js";
import { TRUE_OUTBREAK } from "./outbreak.js";

/** What follows from an infection in the example city, for the fit to recover. */
export const TRUE_SEVERITY = {
  /** At ages 0 to 19, 20 to 59, and 60 and over. */
  fatalityByAge: [0.00002, 0.0007, 0.04],
  admissionsPerDeath: 4,
  admissionDelay: 11,
  deathDelay: 21,
  delayVariation: 0.42,
  hospitalDays: 10,
  icuShare: 0.29,
  bedsPerPerson: 0.003,
  surveyDay: 100,
  surveySize: 5000,
} as const;

type Town = Pick<Place, "id" | "name" | "population"> &
  Required<Pick<Place, "population20To59" | "population60Plus">>;

const agesOf = ({ population, population20To59, population60Plus }: Town) => [
  population - population20To59 - population60Plus,
  population20To59,
  population60Plus,
];

const expectedDeaths = (town: Town) =>
  sum(agesOf(town).map((people, band) => people * TRUE_SEVERITY.fatalityByAge[band]));

/** The share of infections that end in death, if all residents are infected alike. */
export const trueFatality = (towns: Town[]) =>
  sum(towns.map(expectedDeaths)) / sum(towns.map(({ population }) => population));

/** The example city's deaths by day and place, and its tables of hospital counts by district, one survey, ages and beds. Each patient is drawn one by one. */
export function healthTables(
  towns: Town[],
  isNorthern: boolean[],
  infections: Float64Array[],
  random: () => number,
): { deaths: Float64Array[]; tables: Record<string, string> } {
  const {
    admissionsPerDeath,
    admissionDelay,
    deathDelay,
    delayVariation,
    hospitalDays,
    icuShare,
    bedsPerPerson,
    surveyDay,
    surveySize,
  } = TRUE_SEVERITY;
  const binomial = (trials: number, chance: number) => randomBinomial.source(random)(trials, chance)();
  const unitDelay = randomGamma.source(random)(delayVariation ** -2, delayVariation ** 2);
  const stay = randomGeometric.source(random)(1 / hospitalDays);
  const districts = [...new Set(isNorthern)].sort().map((north) => ({
    north,
    id: north ? "north" : "south",
    name: north ? "North district" : "South district",
  }));
  const districtOf = isNorthern.map((north) => districts.findIndex((district) => district.north === north));
  const days = infections.length;
  const deaths = vectors(days, towns.length);
  const [admissions, occupied, icu] = [0, 1, 2].map(() => vectors(districts.length, days));
  towns.forEach((town, i) => {
    const fatality = trueFatality([town]);
    const district = districtOf[i];
    infections.forEach((row, day) => {
      for (let left = binomial(row[i], fatality); left > 0; left--) {
        const died = day + Math.round(deathDelay * unitDelay());
        if (died < days) deaths[died][i]++;
      }
      for (let left = binomial(row[i], admissionsPerDeath * fatality); left > 0; left--) {
        const admitted = day + Math.round(admissionDelay * unitDelay());
        const isIntensive = random() < icuShare;
        if (admitted < days) admissions[district][admitted]++;
        for (let inBed = admitted, out = Math.min(admitted + stay(), days); inBed < out; inBed++) {
          occupied[district][inBed]++;
          if (isIntensive) icu[district][inBed]++;
        }
      }
    });
  });

  const dates = infections.map((_, day) => dateOf(dayOf(TRUE_OUTBREAK.firstDate) + day));
  const people = sum(towns.map(({ population }) => population));
  const found = binomial(surveySize, sum(infections.slice(0, surveyDay + 1).map(sum)) / people) / surveySize;
  const margin = 1.96 * Math.sqrt((found * (1 - found)) / surveySize);
  const tables = {
    "groups.csv": toCsv(
      ["group", "name", "place"],
      towns.map(({ id }, i) => [districts[districtOf[i]].id, districts[districtOf[i]].name, id]),
    ),
    "hospital.csv": toCsv(
      ["date", "place", "admissions", "occupied", "icu"],
      dates.flatMap((date, day) =>
        districts.map(({ id }, k) => [date, id, admissions[k][day], occupied[k][day], icu[k][day]]),
      ),
    ),
    "surveys.csv": toCsv(
      ["date", "place", "share", "low", "high"],
      [[dates[surveyDay], "", found, roundTo(Math.max(found - margin, 0), 4), roundTo(found + margin, 4)]],
    ),
    "ages.csv": toCsv(
      ["place", "age_0_19", "age_20_59", "age_60_plus"],
      towns.map((town) => [town.id, ...agesOf(town)]),
    ),
    "beds.csv": toCsv(
      ["place", "beds"],
      towns.map(({ id, population }) => [id, Math.round(bedsPerPerson * population)]),
    ),
  };
  return { deaths, tables };
}
