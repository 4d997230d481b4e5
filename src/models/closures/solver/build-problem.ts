import { dayOf } from "../../../core/days.js";
import { InputError, type Warn } from "../../../core/errors.js";
import { listed, percent, quoted } from "../../../core/words.js";
import type { ConstantRates } from "../../../epidemic/constant-rates.js";
import { columnSums, mapEntries, multiplyTransposed } from "../../../numerics/sparse.js";
import { dot, sum } from "../../../numerics/vectors.js";
import { commutingShares } from "../../../region/commuting.js";
import { warnOfIncompleteCases } from "../../../region/nowcast/taken-as-final.js";
import { PlaceFinder } from "../../../region/place-finder.js";
import { placeLabels, populations, type Region } from "../../../region/region.js";
import type { ClosuresSettings } from "../options.js";
import { ContainGoal, containFactor } from "./contain.js";
import { observedState, STAGE_DAYS, seededState } from "./initial-state.js";
import { type Choice, FEWEST_INFECTIOUS, type Problem, type Rates, strengthOf } from "./problem.js";

export interface Setting {
  problem: Problem;
  /** c: jobs, else commuters who work in the place, less those that can be done from home. */
  jobs: Float64Array;
  /** The share of all jobs that can. Null without a telework column. */
  teleworkShare: number | null;
  /** Whole days that people spend in each place. */
  visitors: Float64Array;
  /** R with everything open and no immunity. */
  r0: number;
  /** No case is active, so the simulation begins from `initialShare`. */
  seeded: boolean;
}

type Spreading = Pick<Setting, "visitors" | "r0" | "seeded"> &
  Omit<Problem, keyof Choice | "outside" | "goal" | "population">;

/** With `shared`, the epidemic is that one, in place of the one that the options and the cases give. */
export function buildProblem(
  region: Region,
  settings: ClosuresSettings,
  warn: Warn,
  shared?: ConstantRates,
): Setting {
  const population = populations(region);
  const { visitors, r0, seeded, ...spreading } = shared
    ? sharedSpreading(shared, population, settings)
    : ownSpreading(region, settings, warn);
  const inflow = columnSums(region.flows);
  const allJobs = Float64Array.from(region.places, (place, k) => place.jobs ?? inflow[k]);
  const telework = teleworkShares(region, allJobs, warn);
  const jobs = telework ? allJobs.map((count, k) => count * (1 - telework[k])) : allJobs;
  const floor = Math.max(settings.floor, shared?.homeShare ?? 0);
  const choice = planningChoice(region, jobs, { ...settings, floor });
  // A place that nobody visits costs nothing to leave open, whatever its value.
  for (const [k, people] of visitors.entries()) if (people === 0) choice.lower[k] = choice.upper[k];
  return {
    problem: { ...choice, ...spreading, goal: settings.goal, population },
    jobs,
    teleworkShare: telework && dot(telework, allJobs) / sum(allJobs),
    visitors,
    r0,
    seeded,
  };
}

/** A place with none has the mean of the others' jobs. */
function teleworkShares(region: Region, jobs: Float64Array, warn: Warn): Float64Array | null {
  const known = Float64Array.from(region.places, ({ telework }) => telework ?? 0);
  const lacking = placeLabels(region).filter((_, k) => region.places[k].telework === undefined);
  if (lacking.length === jobs.length) return null;
  const mean = dot(known, jobs) / (sum(jobs.filter((_, k) => region.places[k].telework !== undefined)) || 1);
  if (lacking.length > 0)
    warn(
      `places.csv has no telework for ${listed(lacking)}, so the other places' mean of ${percent(mean)} is used.`,
    );
  return Float64Array.from(region.places, ({ telework }) => telework ?? mean);
}

function ownSpreading(region: Region, settings: ClosuresSettings, warn: Warn): Spreading {
  const { places } = region;
  const population = populations(region);
  const away = places.map((place) => 1 - (place.homeHours ?? settings.homeHours) / 24);
  const time = mapEntries(commutingShares(region, settings.nonCommuters), (i, _, share) => share * away[i]);
  const present = multiplyTransposed(time, population);

  const disease = ratesOf(settings);
  const impliedR0 = new ContainGoal(containFactor({ time, atRisk: population, present, disease })).load(
    population.map(() => 1),
  );
  if (impliedR0 === 0)
    throw new InputError("places.csv: home_hours is 24 wherever people live, so nobody meets. Lower it.");
  if (settings.r0) disease.contactRate *= settings.r0 / impliedR0;

  const observed = observedState(region, settings);
  if (observed && settings.date)
    warnOfIncompleteCases(region, dayOf(settings.date) + STAGE_DAYS, "--date", warn);
  const state = observed ?? seededState(population, settings.initialShare);
  const unconstrained = placeLabels(region).filter((_, i) => state.infectious[i] === 0 && population[i] > 0);
  if (settings.goal === "decline" && unconstrained.length > 0) {
    warn(
      `No case was reported in the ${STAGE_DAYS} days to ${settings.date} in ${listed(unconstrained)}, so the goal does not cover infections there.`,
    );
  }

  return {
    time,
    present,
    visitors: present,
    susceptibility: population.map(() => 1),
    daily: null,
    disease,
    state,
    atRisk: population,
    fewestInfectious: 0,
    r0: settings.r0 ?? impliedR0,
    seeded: !observed,
  };
}

/** Chooses β and P so that β m u_i τ(i,j) / P_j equals the shared epidemic's rate of contact. */
function sharedSpreading(
  shared: ConstantRates,
  population: Float64Array,
  settings: ClosuresSettings,
): Spreading {
  const { travel: time, contact, susceptible, exposed, infectious, imports, r0, seeded } = shared;
  const visitors = multiplyTransposed(time, population);
  const meanContact =
    dot(
      contact,
      visitors.map((people) => people ** 2),
    ) / sum(population);
  const meanSusceptibility = dot(shared.susceptibility, population) / sum(population);
  const susceptibility = shared.susceptibility.map((rate) => rate / meanSusceptibility);
  const unit = { ...ratesOf(settings), contactRate: 1 };
  return {
    time,
    present: contact.map((rate) => (rate > 0 ? meanContact / rate : 0)),
    visitors,
    susceptibility,
    daily: { imports },
    disease: {
      ...unit,
      contactRate: (meanContact * meanSusceptibility) / (strengthOf(unit) * unit.recoveryRate),
    },
    state: { susceptible, exposed, infectious },
    atRisk: (settings.epidemic === "fitted" ? susceptible : population).map(
      (people, i) => people * susceptibility[i],
    ),
    fewestInfectious: FEWEST_INFECTIOUS,
    r0,
    seeded,
  };
}

function ratesOf({ contactRate, onsetRate, recoveryRate, clinicalShare, subclinicalDiscount }: Rates): Rates {
  return { contactRate, onsetRate, recoveryRate, clinicalShare, subclinicalDiscount };
}

function planningChoice(
  { places }: Region,
  jobs: Float64Array,
  settings: ClosuresSettings,
): Choice & Pick<Problem, "outside"> {
  const outside = Uint8Array.from(places, (place) => Number(place.fixedActivity !== undefined));
  const finder = new PlaceFinder(places);
  for (const name of settings.outside ?? []) {
    const candidates = finder.candidates(name);
    if (candidates.length !== 1)
      throw new InputError(`--outside ${quoted(name)} is not one place in places.csv. Use its id.`);
    outside[candidates[0]] = 1;
  }
  if (settings.outsideLevel !== null && !outside.includes(1)) {
    throw new InputError(
      "--outside-level has no place to apply to. Name some with --outside, or give them fixed_activity in places.csv.",
    );
  }
  const controlled = jobs.map((count, k) => (outside[k] ? 0 : count));
  const total = sum(controlled);
  if (total === 0)
    throw new InputError(
      "No place under the planner's control has any jobs that closing would stop. Check jobs, telework and fixed_activity in places.csv, and --outside.",
    );
  const upper = Float64Array.from(places, (place, k) =>
    outside[k] ? (settings.outsideLevel ?? place.fixedActivity ?? 1) : 1,
  );
  const lower = Float64Array.from(places, (place, k) =>
    outside[k] ? upper[k] : Math.max(settings.floor, place.minActivity ?? 0),
  );
  return { value: controlled.map((count) => count / total), lower, upper, outside };
}
