import type { Valuation } from "../economy/cost.js";
import type { Shoppers } from "../economy/shopping.js";
import { normalContact } from "../economy/shopping.js";
import type { Epidemic } from "../epidemic/epidemic.js";
import type { State } from "../epidemic/state.js";
import { absenceIn, weightedTotal } from "../epidemic/state.js";
import { causedBy, type Tally } from "../epidemic/tally.js";

/** A count that a plan must keep under a ceiling on each day. */
export interface Limit extends Tally {
  ceiling: Float64Array;
}

/** The planning problem as plain data, so that it can be sent to another thread. */
export interface Problem extends Shoppers, Epidemic, Valuation {
  /** ζ: the share of the ill who go on working. */
  asymptomatic: number;
  limits: Limit[];
  /** A count that the search holds above a floor on its first days. Unlike a limit, it may be missed by a little. */
  floor?: Tally & { least: Float64Array };
}

/** For each compartment: the share that does not work, that will not after a vaccine either, and that dies at a price each day. */
export function costlyShares({ compartments, asymptomatic, deathPricing }: Problem) {
  const [dead, dying] = [compartments.dead, compartments.dying].map((shares) =>
    shares.map((share) => (deathPricing === "by-wage" ? share : 0)),
  );
  return { absent: absenceIn({ ...compartments, dead }, asymptomatic), dead, dying };
}

/** Deaths since the epidemic began, if no vaccine comes. At an equal price, they include those that are still to follow. */
export function deathsBy(
  { deathPricing, compartments, tallies }: Problem,
  { people, infections }: State,
): number {
  return deathPricing === "by-wage"
    ? weightedTotal(people, compartments.dead)
    : causedBy(tallies.deaths, infections);
}

/** The horizon, and the days after it on which a limit still holds. */
export function countedDays({ horizon, limits }: Problem): number {
  return Math.max(horizon, ...limits.map(({ ceiling }) => ceiling.length));
}

/** The contact between places with nothing restricted. */
export const openMixing = (problem: Problem) =>
  problem.shopping > 0 ? normalContact(problem, problem.shopping) : problem.travel;
