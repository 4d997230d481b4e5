import { dateOf } from "../../core/days.js";
import { InputError, type Warn } from "../../core/errors.js";
import { type Resolution, withDefaults } from "../../core/options.js";
import { counted, listed, whole } from "../../core/words.js";
import { MOST_DENSE_PLACES } from "../../economy/production.js";
import type { Family } from "../../epidemic/policy.js";
import { dot, sum } from "../../numerics/vectors.js";
import { hasPosition } from "../../region/distances.js";
import { lastDayOf, type Place, placeLabels, type Region } from "../../region/region.js";
import type { Fit } from "../fitted-epidemic.js";
import {
  ASSUMED_ONLY,
  type GivenSettings,
  keepsToCapacity,
  type LockdownSettings,
  lockdownOptions,
  TRADE_OPTIONS,
} from "./options.js";

/** The largest region for which each costly part runs. Pairs are all places² with trade, else the flows. */
export interface SizeLimits {
  tradePlaces: number;
  originPairs: number;
  bilateralPairs: number;
}

/** What memory allows. */
export const MEMORY_LIMITS: SizeLimits = {
  tradePlaces: MOST_DENSE_PLACES,
  originPairs: Infinity,
  bilateralPairs: 40_000,
};
/** What finishes within minutes on two cores. */
export const QUICK_LIMITS: SizeLimits = { tradePlaces: 120, originPairs: 15_000, bilateralPairs: 1600 };

/** On request, the trade model runs up to here, without the parts that need every pair or many searches. */
const MOST_TRADE_PLACES = 4000;

const MOST_PLACE_DAYS = 20_000_000;

/** Fills in the options that nobody gave, as far as the region's data and size allow, and says where it departs from a default. */
export function resolveLockdownOptions(
  region: Region,
  given: GivenSettings,
  fallbacks: GivenSettings,
  limits: SizeLimits,
  warn: Warn,
  fitted?: Fit,
): Resolution<typeof lockdownOptions> {
  const { values: stated, defaults } = withDefaults(lockdownOptions, given, fallbacks);
  const asked = fitted ? { ...stated, ...settledByFit(fitted) } : { ...stated, epidemic: "assumed" as const };
  const count = region.places.length;
  if (count * asked.horizon > MOST_PLACE_DAYS) {
    throw new InputError(
      `With ${whole(count)} places, --horizon can be at most ${whole(Math.floor(MOST_PLACE_DAYS / count))} days.`,
    );
  }
  const start = asked.start ?? (region.cases ? dateOf(lastDayOf(region.cases) + 1) : null);
  const exponents = exponentsWithoutAreas(region, given, warn);
  const costModel = costModelFor(given, asked);
  const economy =
    asked.economy === "trade" && costModel === "paper"
      ? affordableEconomy(region, given, asked, limits, warn)
      : "fixed-wages";
  if (asked.shopping !== 0 && economy !== "trade") {
    throw new InputError(
      "--shopping needs the trade model, which says where people shop. Use --economy trade.",
    );
  }
  const pairs = economy === "trade" ? count ** 2 : region.flows.values.length;
  if (given.policy?.includes("bilateral") && pairs > MEMORY_LIMITS.bilateralPairs) {
    const limit = `at most ${whole(MEMORY_LIMITS.bilateralPairs)} pairs of places, and this region has ${whole(pairs)}`;
    throw new InputError(`The bilateral family takes ${limit}. Use --policy destination.`);
  }
  const families =
    given.policy ?? (asked.evaluate ? [] : familiesWithinLimits(asked.policy, pairs, limits, warn));
  // Tiers round the plan by destination, so they need one.
  const lacksDestination = !families.some((family) => family === "destination" || family === "bilateral");
  const policy: readonly Family[] = asked.tiers && lacksDestination ? [...families, "destination"] : families;
  return { values: Object.freeze({ ...asked, ...exponents, start, economy, costModel, policy }), defaults };
}

function costModelFor(given: GivenSettings, { costModel, epidemic, shopping }: LockdownSettings) {
  const needsTrade = given.economy === "trade" || shopping !== 0;
  if (costModel === "measured" && needsTrade)
    throw new InputError(
      `--cost-model measured already holds all that trade adds to a loss, so it cannot go with ${shopping === 0 ? "--economy trade" : "--shopping"}. Drop one of them.`,
    );
  const asksForTrade =
    needsTrade || (!given.economy && TRADE_OPTIONS.some((name) => given[name] !== undefined));
  return costModel ?? (epidemic === "fitted" && !asksForTrade ? "measured" : "paper");
}

/** The options that the fit's figures replace, and those that have no meaning beside them. */
function settledByFit({ fit, epidemic }: Fit): Partial<LockdownSettings> {
  const { transmission, densityExponent, outcomes, population } = epidemic.best.parameters;
  const { latentDays, infectiousDays } = fit.disease.values;
  return {
    ...Object.fromEntries(ASSUMED_ONLY.map((name) => [name, lockdownOptions[name].default])),
    epidemic: "fitted",
    start: epidemic.start,
    r0: transmission,
    ascertainment: fit.weeks[fit.weeks.length - 1].reported?.estimate ?? 1,
    densityExponent,
    incubationDays: latentDays,
    recoveryDays: infectiousDays,
    fatality: dot(outcomes.deaths.rates, population) / sum(population),
    nonCommuters: fit.options.nonCommuters,
  };
}

function lacking(region: Region, has: (place: Place) => boolean): string {
  const without = placeLabels(region).filter((_, i) => !has(region.places[i]));
  return without.length === region.places.length ? "any place" : listed(without);
}

/** Where a place has no area, density can play no part. */
function exponentsWithoutAreas(region: Region, given: GivenSettings, warn: Warn): GivenSettings {
  const where = lacking(region, (place) => place.areaKm2 !== undefined);
  if (!where) return {};
  const fault = `places.csv has no area_km2 for ${where}`;
  if (given.densityExponent || given.compareExponent) {
    throw new InputError(
      `${fault}, so the density exponent can only be 0. Add the column or boundaries.geojson, or set --density-exponent 0.`,
    );
  }
  if (given.densityExponent !== 0)
    warn(`${fault}, so contagion is taken not to depend on density (a density exponent of 0).`);
  return { densityExponent: 0, compareExponent: null };
}

function affordableEconomy(
  region: Region,
  given: GivenSettings,
  asked: LockdownSettings,
  limits: SizeLimits,
  warn: Warn,
): LockdownSettings["economy"] {
  const where = lacking(region, hasPosition);
  const count = region.places.length;
  const costly =
    asked.shopping !== 0 ? " with --shopping" : keepsToCapacity(asked) && " within hospital limits";
  const most = costly ? MOST_DENSE_PLACES : MOST_TRADE_PLACES;
  const fault = where
    ? `The trade model needs positions, and places.csv has no lat and lon for ${where}`
    : count > most &&
      `The trade model takes at most ${whole(most)} places${costly || ""}, and this region has ${whole(count)}`;
  if (fault && given.economy) {
    throw new InputError(
      `${fault}. ${where ? "Add them or boundaries.geojson, or use" : "Use"} --economy fixed-wages.`,
    );
  }
  if (fault) warn(`${fault}. Wages and prices are held fixed.`);
  else if (given.economy || count <= limits.tradePlaces) return "trade";
  else
    warn(
      `To finish in reasonable time on ${counted(count, "place")}, wages and prices are held fixed. --economy trade lets them respond.`,
    );
  return "fixed-wages";
}

function familiesWithinLimits(
  families: readonly Family[],
  pairs: number,
  limits: SizeLimits,
  warn: Warn,
): Family[] {
  const most: Partial<Record<Family, number>> = {
    origin: limits.originPairs,
    bilateral: limits.bilateralPairs,
  };
  const skipped = families.filter((family) => pairs > (most[family] ?? Infinity));
  if (skipped.length > 0) {
    const advice =
      pairs <= MEMORY_LIMITS.bilateralPairs || skipped.includes("origin")
        ? " --policy chooses the families."
        : "";
    warn(
      `To finish in reasonable time on ${counted(pairs, "pair")} of places, ${listed(skipped)} policies were not searched.${advice}`,
    );
  }
  return families.filter((family) => !skipped.includes(family));
}
