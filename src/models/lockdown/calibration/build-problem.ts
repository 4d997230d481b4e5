import { InputError, type Warn } from "../../../core/errors.js";
import { listed } from "../../../core/words.js";
import type { CalibratedCost } from "../../../economy/measured-cost.js";
import { MOST_DENSE_PLACES, type Production } from "../../../economy/production.js";
import { withNormalInverse } from "../../../economy/trade-economy.js";
import { type Capacity, hospitalCapacity } from "../../../epidemic/capacity.js";
import { crowding } from "../../../epidemic/contact.js";
import { DISEASE_PRESETS, type Disease } from "../../../epidemic/disease.js";
import { epidemicOf, reproductionOn } from "../../../epidemic/epidemic.js";
import type { FittedEpidemic } from "../../../epidemic/fitted.js";
import { weightedTotal } from "../../../epidemic/state.js";
import { findRoot } from "../../../numerics/scalar.js";
import {
  isMostlyFull,
  multiply,
  multiplyTransposed,
  valuesOn,
  withEveryEntry,
} from "../../../numerics/sparse.js";
import { type Interval, sum } from "../../../numerics/vectors.js";
import { deathPrices, withValueOfLife } from "../../../planner/death-prices.js";
import { withinCapacity } from "../../../planner/limits.js";
import type { Problem } from "../../../planner/problem.js";
import { commutingShares } from "../../../region/commuting.js";
import { placeLabels, populations, type Region } from "../../../region/region.js";
import { HOSPITAL_TERMS, keepsToCapacity, type LockdownSettings } from "../options.js";
import { assumedEpidemic } from "./assumed-epidemic.js";
import { calibrateCost } from "./calibrate-cost.js";
import type { SpreadCalibration } from "./calibrate-spread.js";
import { calibrateTrade } from "./calibrate-trade.js";
import type { TransmissionFit } from "./estimate-transmission.js";

const DAYS_A_YEAR = 365;

export interface Calibration extends SpreadCalibration {
  /** Scale of shopping costs; null with fixed wages. */
  kappa0: number | null;
  /** Share of normal spending in the buyer's own place; null with fixed wages. */
  localSpending: number | null;
  /** Null under the paper's cost. */
  measuredCost: CalibratedCost | null;
  /** U0: the region's income on a normal day, counting every resident as a worker. */
  normalIncome: number;
  /** People exposed or infectious at the start. */
  infectedAtStart: number;
  /** The epidemic begins from a share of every place, not from the cases. */
  seeded: boolean;
  hospitalTerms: HospitalTerms;
  deathPricing: Problem["deathPricing"];
  /** The least and the most that a death costs, by home, in mean annual wages. */
  deathPrices: Interval;
}

export type HospitalTerms = Pick<Disease, (typeof HOSPITAL_TERMS)[number]>;

/** What a problem rests on, beside the region and the options. */
export interface Basis {
  epidemic?: FittedEpidemic;
  hospitalTerms?: HospitalTerms;
}

export function buildProblem(
  region: Region,
  settings: LockdownSettings,
  warn: Warn,
  { epidemic, hospitalTerms: terms = DISEASE_PRESETS["covid-19"] }: Basis = {},
): { problem: Problem; calibration: Calibration; capacity: Capacity; transmission?: TransmissionFit } {
  const isLimited = keepsToCapacity(settings);
  const capacity = hospitalCapacity(region, settings, isLimited ? warn : () => {});
  const hospitalTerms = Object.fromEntries(
    HOSPITAL_TERMS.map((term) => [term, terms[term]]),
  ) as HospitalTerms;
  const { production, localSpending, measuredCost } = buildProduction(region, settings, warn);
  const {
    epidemic: own,
    transmission,
    ...spread
  } = epidemic
    ? { ...onFitted(region, epidemic, production, capacity, settings), transmission: undefined }
    : assumedEpidemic(region, production, { ...settings, ...hospitalTerms }, capacity, warn);
  const free = withValueOfLife(
    {
      ...production,
      ...own,
      asymptomatic: settings.asymptomatic,
      limits: [],
      shopping: spread.shopping,
      horizon: settings.horizon,
      interest: settings.interestRate / DAYS_A_YEAR,
      vaccineRate: 1 / settings.vaccineDays,
      deathPricing: epidemic ? "equal" : "by-wage",
      deathPrice: 0,
    },
    settings.valueOfLife,
  );
  return {
    transmission,
    capacity,
    problem: isLimited ? withinCapacity(free) : free,
    calibration: {
      ...spread,
      kappa0: production.trade?.costScale ?? null,
      localSpending,
      measuredCost,
      normalIncome: production.normalIncome,
      infectedAtStart: weightedTotal(own.initial.people, own.compartments.infected),
      hospitalTerms,
      deathPricing: free.deathPricing,
      deathPrices: deathPrices(free),
    },
  };
}

function buildProduction(region: Region, settings: LockdownSettings, warn: Warn) {
  const population = populations(region);
  const shares = commutingShares(region, settings.nonCommuters);
  const present = multiplyTransposed(shares, population);
  const wages = dailyWages(region, present, warn);
  const income = multiply(shares, wages).map((earnings, i) => earnings * population[i]);
  const wageBill = present.map((people, j) => people * wages[j]);
  const market =
    settings.economy === "trade" ? calibrateTrade(region.places, income, wageBill, settings, warn) : null;
  const production: Production = {
    pairs:
      (market && shares.size <= MOST_DENSE_PLACES) || (settings.epidemic === "fitted" && isMostlyFull(shares))
        ? withEveryEntry(shares)
        : shares,
    population,
    telework: Float64Array.from(region.places, (place) => place.telework ?? settings.telework),
    wages,
    trade: market?.trade ?? null,
    normalIncome: sum(income),
  };
  const measuredCost =
    settings.costModel === "measured" ? calibrateCost(region, production, settings.start, warn) : null;
  return {
    production: withNormalInverse({ ...production, measuredCost: measuredCost ?? undefined }),
    localSpending: market?.localSpending ?? null,
    measuredCost,
  };
}

function onFitted(
  { places }: Region,
  { best, travel }: FittedEpidemic,
  { pairs, population }: Production,
  capacity: Capacity,
  { densityExponent: asked }: LockdownSettings,
) {
  const epidemic = epidemicOf(best, { ...pairs, values: valuesOn(pairs, travel) }, capacity);
  const r0Under = (contact: Float64Array) =>
    reproductionOn({ ...epidemic, contact }, Infinity, travel, population).value;
  const r0 = r0Under(epidemic.contact);
  const densityExponent = asked === "estimate" ? best.parameters.densityExponent : asked;
  if (densityExponent !== best.parameters.densityExponent) {
    // For a comparison at another exponent, contact is spread differently and keeps its R0.
    const areas = Float64Array.from(places, (place) => place.areaKm2 ?? 1);
    const shape = crowding(multiplyTransposed(pairs, population), areas, densityExponent);
    const scaled = (log: number) => shape.map((rate) => rate * Math.exp(log));
    epidemic.contact = scaled(findRoot((log) => Math.log(r0Under(scaled(log)) / r0), -40, 10, 1e-8));
  }
  return {
    epidemic,
    beta: best.parameters.transmission / epidemic.compartments.infectiousDays,
    r0,
    shopping: 0,
    densityExponent,
    densityEstimate: null,
    transmissionWindow: null,
    seeded: false,
  };
}

function dailyWages(region: Region, present: Float64Array, warn: Warn): Float64Array {
  const { places } = region;
  if (places.every((place) => place.wage === undefined)) {
    warn("places.csv has no wage column, so all work is taken to pay the same.");
  } else {
    const lacking = placeLabels(region).filter((_, j) => places[j].wage === undefined && present[j] > 0);
    if (lacking.length > 0) {
      throw new InputError(
        `places.csv has no wage for ${listed(lacking)}. Give every workplace one, or remove the column.`,
      );
    }
  }
  return Float64Array.from(places, (place) => (place.wage ?? DAYS_A_YEAR) / DAYS_A_YEAR);
}
