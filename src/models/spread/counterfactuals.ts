import { type Context, runTask } from "../../core/context.js";
import { addScaled, descendingOrder } from "../../numerics/vectors.js";
import type { SpreadSettings } from "./options.js";
import type { Dynamics, Scenario } from "./solver/dynamics.js";
import type { Closure } from "./solver/networks.js";
import { type Outcome, outcomeTask } from "./solver/outcome.js";
import { casesOn } from "./solver/study.js";
import { closingFactors, closureScenario, targetsTask } from "./solver/targets.js";

export interface ClosedSet extends Outcome {
  /** Ids. */
  places: string[];
}

/** The best set of a size, beside the sets that two rules of thumb choose. */
export interface Target extends ClosedSet {
  count: number;
  /** False if the search was cut short, so that a better set may exist. */
  provedBest: boolean;
  mostCases: ClosedSet;
  highestImpulse: ClosedSet;
}

export interface Counterfactuals {
  noLockdown: Outcome;
  /** The same policy `shift` days later. */
  policyDates: (Outcome & { shift: number })[];
  /** Under the chosen meaning of closing, and under the other. */
  targets: Target[];
  otherTargets: Target[];
  /** The places of `closePlaces`, under the chosen meaning. */
  ownSet: ClosedSet | null;
}

/** The days after the last fitted one, at the latest effects. Only their own cases count. */
export interface Ahead extends Pick<Counterfactuals, "targets" | "ownSet"> {
  open: Outcome;
}

const SHIFTS = [-14, -7, 0, 7, 14];
const FEWEST_MINOR_PATHS = 100;

/** What places are closed by, and how they are ranked by the two rules of thumb. */
export interface Closing {
  ids: readonly string[];
  /** The user's own places. */
  own: number[] | null;
  impulse: Float64Array;
}

/** Runs each scenario of one model once, however often it is asked for. */
class Scenarios {
  readonly mainPaths: number;
  /** The many side comparisons get a tenth of the paths. Their means are exact all the same. */
  readonly minorPaths: number;
  private readonly started = new Map<string, Promise<Outcome>>();

  constructor(
    private readonly dynamics: Dynamics,
    private readonly closing: Closing,
    private readonly settings: SpreadSettings,
    private readonly context: Context,
  ) {
    this.mainPaths = settings.paths ?? 0;
    this.minorPaths = Math.max(Math.round(this.mainPaths / 10), Math.min(this.mainPaths, FEWEST_MINOR_PATHS));
  }

  outcome(scenario: Scenario, paths: number): Promise<Outcome> {
    const key = JSON.stringify(scenario);
    const running =
      this.started.get(key) ??
      runTask(
        outcomeTask,
        { dynamics: this.dynamics, scenario, paths, seed: this.settings.seed },
        this.context,
      );
    this.started.set(key, running);
    return running;
  }

  async closed(places: number[], factors: Closure["factors"], paths: number): Promise<ClosedSet> {
    const scenario = closureScenario(this.dynamics, { places: places.toSorted((a, b) => a - b), factors });
    return {
      places: places.map((place) => this.closing.ids[place]),
      ...(await this.outcome(scenario, paths)),
    };
  }

  /** `cases` are those by which the first rule ranks places. */
  async targets(factors: Closure["factors"], cases: Float64Array, bestPaths: number): Promise<Target[]> {
    const { dynamics, settings, context } = this;
    const sets =
      settings.close > 0
        ? await runTask(targetsTask, { dynamics, factors, most: settings.close }, context)
        : [];
    const targets = sets.map(async ({ places, proved }) => {
      const byRule = [cases, this.closing.impulse].map((score) =>
        descendingOrder(score).slice(0, places.length),
      );
      const [best, mostCases, highestImpulse] = await Promise.all([
        this.closed(places, factors, bestPaths),
        ...byRule.map((chosen) => this.closed(chosen, factors, this.minorPaths)),
      ]);
      return { count: places.length, ...best, provedBest: proved, mostCases, highestImpulse };
    });
    return Promise.all(targets);
  }
}

function casesBetween({ study }: Dynamics, first: number, last: number): Float64Array {
  const cases = new Float64Array(study.population.length);
  for (let day = first; day <= last; day++) addScaled(cases, 1, casesOn(study, day));
  return cases;
}

export async function counterfactuals(
  dynamics: Dynamics,
  policyDay: number,
  closing: Closing,
  settings: SpreadSettings,
  context: Context,
): Promise<Counterfactuals> {
  const { study } = dynamics;
  const scenarios = new Scenarios(dynamics, closing, settings, context);
  const { mainPaths, minorPaths } = scenarios;
  const cases = casesBetween(dynamics, -study.lags, policyDay);
  const [chosen, other] = [settings.closing, settings.closing === "cut" ? "scale" : "cut"].map((meaning) =>
    closingFactors(dynamics, meaning as SpreadSettings["closing"]),
  );
  const shifts = SHIFTS.filter((shift) => policyDay + shift >= 0 && policyDay + shift < study.days);
  const shifted = async (shift: number) => {
    const scenario = { from: policyDay + Math.min(shift, 0), to: study.days, policyDay: policyDay + shift };
    return { shift, ...(await scenarios.outcome(scenario, minorPaths)) };
  };
  const [targets, noLockdown, ownSet, otherTargets, policyDates] = await Promise.all([
    scenarios.targets(chosen, cases, mainPaths),
    scenarios.outcome(closureScenario(dynamics), mainPaths),
    closing.own && scenarios.closed(closing.own, chosen, mainPaths),
    scenarios.targets(other, cases, minorPaths),
    Promise.all(shifts.map(shifted)),
  ]);
  return { noLockdown, policyDates, targets, otherTargets, ownSet };
}

/** Closing a place from today cuts its links. The rule by cases takes those that are still active. */
export async function closingAhead(
  fitted: Dynamics,
  closing: Closing,
  settings: SpreadSettings,
  context: Context,
): Promise<Ahead> {
  const dynamics = { ...fitted, before: fitted.after, daysAhead: settings.closeDays };
  const { days, lags } = dynamics.study;
  const scenarios = new Scenarios(dynamics, closing, settings, context);
  const factors = closingFactors(dynamics, "cut");
  const [targets, open, ownSet] = await Promise.all([
    scenarios.targets(factors, casesBetween(dynamics, days - lags, days - 1), scenarios.mainPaths),
    scenarios.outcome(closureScenario(dynamics), scenarios.mainPaths),
    closing.own && scenarios.closed(closing.own, factors, scenarios.mainPaths),
  ]);
  return { open, targets, ownSet };
}
