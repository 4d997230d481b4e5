import { dateOf, dayOf } from "../../../core/days.js";
import { MissingDataError } from "../../../core/errors.js";
import { pick } from "../../../core/records.js";
import { counted } from "../../../core/words.js";
import type { Compartments } from "../../../epidemic/compartments.js";
import { compartmentsOf } from "../../../epidemic/compartments.js";
import { OUTCOMES } from "../../../epidemic/delays.js";
import { fatalityByPlace } from "../../../epidemic/fatality.js";
import type { FullDisease, ResolvedDisease } from "../../../epidemic/given-disease.js";
import {
  isMostlyFull,
  multiplyTransposed,
  type SparseMatrix,
  withEveryEntry,
} from "../../../numerics/sparse.js";
import { sum } from "../../../numerics/vectors.js";
import { commutingShares } from "../../../region/commuting.js";
import { isStock } from "../../../region/counts/tables.js";
import type { Survey } from "../../../region/health/health-tables.js";
import { everyPlaceHas, populations, type Region } from "../../../region/region.js";
import { type DriverCalendar, driverCalendar } from "../drivers/calendar.js";
import type { FitSettings } from "../options.js";
import { FEWEST_EVENTS } from "../options.js";
import { type Observation, type Observations, observationsBy } from "./observations.js";
import { levelsKnownBy, weekOfLevels } from "./weekly-mobility.js";

/** All that one fit reads, as plain data. Day 0 is `firstDay`, and the days are whole weeks. */
export interface FitData extends Observations {
  firstDay: number;
  days: number;
  population: Float64Array;
  /** λ */
  shares: SparseMatrix;
  /** P, and the log of its density. The latter is 0 without areas. */
  present: Float64Array;
  logDensity: Float64Array;
  /** χ for each pair, over the week round each knot; null without mobility. */
  levels: Float64Array[] | null;
  /** The last day of the mobility data that were used. */
  mobilityTo: number | null;
  /** Null where transmission is to be a random walk alone. */
  calendar: DriverCalendar | null;
  disease: FullDisease;
  compartments: Compartments;
  fatality: Float64Array;
  surveys: Survey[];
  /** Each place's reported share: held with cases alone, and otherwise the centre of its prior. */
  ascertainment: Float64Array;
  /** Null where the fit is to estimate it. */
  heldDensityExponent: number | null;
  heldHomeShare: number | null;
}

const USUAL_ASCERTAINMENT = 0.2;
export const USUAL_HOME_SHARE = 0.1;
/** The epidemic is seeded this long before the infections behind the first counts. */
const LEAD_DAYS = 12;

export function fitDataBy(
  region: Region,
  settings: FitSettings,
  disease: ResolvedDisease,
  to: number,
): FitData {
  const seenTo = settings.asOf ? Math.min(to, dayOf(settings.asOf)) : to;
  const counts = observationsBy(region, settings, to, seenTo);
  const days = 7 * Math.ceil((to - seedingDay(counts.observations, disease.values, to) + 1) / 7);
  const firstDay = to - days + 1;
  const population = populations(region);
  const stored = commutingShares(region, settings.nonCommuters);
  const shares = isMostlyFull(stored) ? withEveryEntry(stored) : stored;
  const present = multiplyTransposed(shares, population);
  const hasAreas = everyPlaceHas(region, "areaKm2");
  const observed = levelsKnownBy(region, shares, seenTo);
  const observations = counts.observations.filter(({ end }) => end >= firstDay);
  const regionWide = settings.ascertainment ?? defaultAscertainment(observations, population);
  const usesSurveys = !settings.use || settings.use.includes("surveys");
  return {
    ...counts,
    firstDay,
    days,
    population,
    shares,
    present,
    logDensity: present.map((people, j) =>
      hasAreas && people > 0 ? Math.log(people / (region.places[j].areaKm2 ?? 1)) : 0,
    ),
    levels: observed
      ? Array.from({ length: days / 7 + 1 }, (_, knot) => weekOfLevels(observed, firstDay + 7 * knot + 2))
      : null,
    mobilityTo: observed?.lastDay ?? null,
    calendar: settings.drivers
      ? driverCalendar(
          region,
          firstDay,
          days,
          settings.forecastWeeks,
          settings.futureMeasures === "observed" ? Infinity : to,
        )
      : null,
    disease: disease.values,
    compartments: compartmentsOf(pick(disease.values, ["latentDays", "infectiousDays"])),
    fatality: fatalityByPlace(region, disease),
    observations,
    surveys: usesSurveys
      ? (region.health?.surveys ?? []).filter(
          ({ day, area }) =>
            day >= firstDay && day <= seenTo && area.places.some((place) => population[place] > 0),
        )
      : [],
    ascertainment: Float64Array.from(region.places, (place) => place.ascertainment ?? regionWide),
    heldDensityExponent: hasAreas && population.length > 1 ? settings.densityExponent : 0,
    heldHomeShare: settings.homeShare ?? (observed ? null : USUAL_HOME_SHARE),
  };
}

/** Some time before the infections behind the first week in which any series is under way. */
function seedingDay(observations: Observation[], disease: FullDisease, to: number): number {
  const delays = { cases: disease.caseDelay, deaths: disease.deathDelay };
  const starts = OUTCOMES.flatMap((outcome) => {
    let total = 0;
    const underWay = observations
      .filter((one) => one.outcome === outcome)
      .sort((a, b) => a.end - b.end)
      .find(({ value }) => {
        total += value;
        return total >= FEWEST_EVENTS;
      });
    const delay = delays[outcome as keyof typeof delays] ?? disease.admissionDelay;
    return underWay ? [underWay.end - (underWay.days >> 1) - Math.ceil(delay)] : [];
  });
  if (starts.length > 0) return Math.min(...starts) - LEAD_DAYS;
  const events = sum(observations.map(({ outcome, value }) => (isStock(outcome) ? 0 : value)));
  throw new MissingDataError(
    `There is too little to fit by ${dateOf(to)}: the tables give ${counted(events, "event")} in whole weeks. The fit needs ${FEWEST_EVENTS} cases, deaths or hospital patients. Add dates, or choose a later --to.`,
  );
}

/** The usual share, raised if that would have infected over half of the region. */
function defaultAscertainment(observations: Observation[], population: Float64Array): number {
  const cases = sum(observations.map(({ outcome, value }) => (outcome === "cases" ? value : 0)));
  return Math.min(Math.max(USUAL_ASCERTAINMENT, Math.ceil((20 * cases) / sum(population)) / 10), 1);
}
