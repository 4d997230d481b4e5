import { advise } from "../advice/advise.js";
import { AIMS } from "../advice/strategies/aims.js";
import type { Solutions, Strategies } from "../advice/strategies/search.js";
import { countStrategyDescents, findStrategies } from "../advice/strategies/search.js";
import type { Advice } from "../advice/types.js";
import type { Context } from "../core/context.js";
import type { PlanBasis } from "../models/model.js";
import { type GivenSettings, lockdownRequestInPlan, setUpLockdown } from "../models/papers-in-plan.js";
import { searchWithProgress } from "../planner/best-policies.js";
import type { PlanRequest } from "./requests.js";

export interface Advised {
  advice?: Advice;
  /** The searches' own plans, from which a later search can start. */
  solutions?: Solutions;
  /** Why there is none, where no model has already said so. */
  obstacle?: { reason: string; isBug: boolean };
}

/**
 * Starts the advice, on the problem that the lockdown model's options set. That model goes on from the same strategies,
 * so it is the one to report a fault in its options or in their search.
 */
export function startAdvice(
  { region, models, resolved, earlier }: PlanRequest,
  basis: PlanBasis,
  context: Context,
): { strategies?: Promise<Strategies>; advised: Promise<Advised> } {
  const [{ fitted }, { only, reviewDays }] = [basis, resolved.values];
  const given = models.find(({ model }) => model.name === "lockdown")?.given as GivenSettings;
  if (!fitted || !only.includes("lockdown")) return { advised: Promise.resolve({}) };
  const searching = (async () => {
    const { problem, capacity, families, options } = setUpLockdown(
      region,
      lockdownRequestInPlan(region, given, basis),
      () => {},
    );
    const search = searchWithProgress("advice", AIMS.length * countStrategyDescents(families), context);
    const strategies = await findStrategies(problem, families, search);
    return {
      problem,
      capacity,
      strategies,
      settings: options.values,
      fitted,
      reviewDays,
      earlier: earlier?.recommended,
    };
  })();
  const withoutAdvice = (because: string, isBug: boolean): Advised => ({
    obstacle: { reason: `There is no announcement, because ${because}.`, isBug },
  });
  const advised = searching.then(
    (request) =>
      advise(region, request, { ...context, onProgress: undefined }).then(
        (found) => found ?? withoutAdvice("the search for one of the two strategies did not converge", false),
        (error) => withoutAdvice(`it hit a bug in Cordon: ${error}`, true),
      ),
    () => ({}),
  );
  const strategies = searching.then((request) => request.strategies);
  // The lockdown model may stop before it waits for them.
  strategies.catch(() => {});
  return { strategies, advised };
}
