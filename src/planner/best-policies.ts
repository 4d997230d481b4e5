import { type Context, runTask, type Task } from "../core/context.js";
import {
  FAMILIES,
  type Family,
  NARROWER,
  type Policy,
  searchBreaks,
  uniformPolicy,
  widen,
} from "../epidemic/policy.js";
import { response } from "../epidemic/response.js";
import { clamp } from "../numerics/vectors.js";
import { limitedSearchTask } from "./limited-search.js";
import type { Problem } from "./problem.js";
import { type LocalOptimum, type SearchInput, searchTask } from "./search.js";
import { type Outcome, simulateTask } from "./simulate.js";

/** A rival strategy is shown if its loss is within this share of the best... */
const RIVAL_LOSS_MARGIN = 0.05;
/** ...and its deaths differ by this factor or more. */
const RIVAL_DEATHS_RATIO = 1.25;
const CLEAR_LEAD = 1e-3;
/** The strict start cuts R0 to this. */
const STRICT_REPRODUCTION = 0.7;
const LOOSE_LEVEL = 0.95;

export interface Scored {
  policy: Policy;
  outcome: Outcome;
}

/** How the search from one start ended. Its loss is the search's own, with the economy solved once a period. */
export interface Descent extends Omit<LocalOptimum, "policy" | "value"> {
  /** `strict`, `loose`, the narrower family whose best it began from, or on a fitted epidemic its strategy. */
  start: string;
  welfareLoss: number;
}

export interface FamilyBest extends Scored {
  /** Best first. */
  descents: Descent[];
  rival?: Scored;
}

/** The families asked for, and the narrower ones that they start from, narrowest first. */
export function familiesNeeded(wanted: readonly Family[]): Family[] {
  return FAMILIES.filter((family) =>
    wanted.some((wider) => wider === family || NARROWER[wider].includes(family)),
  );
}

export function countDescents(families: readonly Family[]): number {
  return families.reduce((total, family) => total + 2 + NARROWER[family].length, 0);
}

/** The context of many descents, which turns their steps into progress through all of them. */
export interface Search {
  context: Context;
  onDescent(): void;
}

export function searchWithProgress(name: string, total: number, context: Context): Search {
  let done = 0;
  let stage = name;
  const report = () => context.onProgress?.({ stage, done, total });
  const onProgress: Context["onProgress"] = (step) => {
    stage = `${name}: ${step.stage} policy, step ${step.done}`;
    report();
  };
  report();
  return {
    context: { ...context, onProgress: context.onProgress && onProgress },
    onDescent() {
      done++;
      report();
    },
  };
}

export type NamedOptimum = LocalOptimum & { start: string };

export async function descend(
  problem: Problem,
  family: Family,
  name: string,
  from: Policy | Promise<Policy>,
  { context, onDescent }: Search,
): Promise<NamedOptimum> {
  const task: Task<SearchInput, LocalOptimum> = problem.limits.length > 0 ? limitedSearchTask : searchTask;
  const { multipliers: _, ...optimum }: LocalOptimum & { multipliers?: unknown } = await runTask(
    task,
    { problem, family, start: await from },
    context,
  );
  onDescent();
  return { ...optimum, start: name };
}

/** The starts that owe nothing to another family. */
export function ownStarts({ horizon }: Problem, r0: number): [name: string, start: Policy][] {
  const levels = { strict: clamp(response.levelAt(STRICT_REPRODUCTION / r0), 0.1, 0.8), loose: LOOSE_LEVEL };
  return Object.entries(levels).map(([name, level]) => [
    name,
    uniformPolicy(searchBreaks(horizon), () => level),
  ]);
}

/**
 * The best policy found in each family, and the outcome of none. Every descent starts as soon as its
 * starting point is known, so the job runner always has work. `own` replaces the descents from `ownStarts`.
 */
export async function findBestPolicies(
  problem: Problem,
  r0: number,
  families: readonly Family[],
  search: Search,
  own = (family: Family) =>
    ownStarts(problem, r0).map(([name, start]) => descend(problem, family, name, start, search)),
): Promise<{ none: Scored; best: Map<Family, FamilyBest> }> {
  const { context } = search;
  const breaks = searchBreaks(problem.horizon);
  const score = async (policy: Policy): Promise<Scored> => ({
    policy,
    outcome: await runTask(simulateTask, { problem, policy }, context),
  });
  const none = score(uniformPolicy(breaks, () => 1));
  const pending = new Map<Family, Promise<FamilyBest>>();

  const searchFamily = async (family: Family): Promise<FamilyBest> => {
    const narrower = [...pending].filter(([name]) => NARROWER[family].includes(name));
    const inherited = narrower.map(([name, found]) =>
      descend(
        problem,
        family,
        name,
        found.then(({ policy }) => policy),
        search,
      ),
    );
    const optima = await Promise.all([...own(family), ...inherited]);
    // A search that did not converge leads only if it is clearly below all that did. The family then has no answer.
    const standing = ({ value, status }: NamedOptimum) =>
      value + (status === "converged" ? 0 : CLEAR_LEAD * Math.abs(value));
    optima.sort((a, b) => standing(a) - standing(b));
    const runnerUp = optima.find((optimum) => optimum.status === "converged" && isRival(optimum, optima[0]));
    const [found, rival] = await Promise.all([score(optima[0].policy), runnerUp && score(runnerUp.policy)]);

    // The search's loss differs slightly from the exact one, which alone decides between near ties.
    const contained = await Promise.all([none, ...narrower.map(([, other]) => other)]);
    const winner = [...(rival ? [rival] : []), ...contained].reduce(better, found);
    return {
      policy: widen(winner.policy, family, problem.pairs),
      outcome: winner.outcome,
      descents: optima.map(descentOf),
      rival: winner === rival ? found : rival,
    };
  };

  for (const family of families) pending.set(family, searchFamily(family));
  const [unrestricted, ...found] = await Promise.all([none, ...pending.values()]);
  return { none: unrestricted, best: new Map(families.map((family, k) => [family, found[k]])) };
}

/** The cheaper of two plans, unless only the other keeps the limits. */
export function better<Plan extends Scored>(first: Plan, second: Plan): Plan {
  const [a, b] = [first.outcome, second.outcome];
  if (a.keepsLimits !== b.keepsLimits) return a.keepsLimits ? first : second;
  return b.welfareLoss < a.welfareLoss ? second : first;
}

export function descentOf({ policy: _, value, ...ending }: NamedOptimum): Descent {
  return { ...ending, welfareLoss: value };
}

export function isRival(other: Pick<LocalOptimum, "value" | "deaths">, best: typeof other): boolean {
  const [fewer, more] = [other.deaths, best.deaths].sort((a, b) => a - b);
  return other.value <= best.value * (1 + RIVAL_LOSS_MARGIN) && more > RIVAL_DEATHS_RATIO * fewer + 1;
}
