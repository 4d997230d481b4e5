import type { Family } from "../../epidemic/policy.js";
import { daysWithin } from "../../epidemic/policy.js";
import { sum } from "../../numerics/vectors.js";
import { findBestPolicies, type Search } from "../../planner/best-policies.js";
import { statusAfterSimulation } from "../../planner/simulate.js";
import { everyPlaceHas, type Region } from "../../region/region.js";
import { buildProblem, type Calibration } from "./calibration/build-problem.js";
import type { LockdownSettings } from "./options.js";
import { type Headline, headlineOf } from "./policy-result.js";

export const ROBUSTNESS_FAMILIES: Family[] = ["uniform", "destination"];

export interface Variant {
  name: string;
  changes: Partial<LockdownSettings>;
  note?: string;
}

export interface RobustnessRow extends Variant {
  none: Headline;
  uniform: Headline;
  destination: Headline;
  saving: number;
  /** Each place's cut in commuting under the destination plan, averaged over the first year. */
  meanCuts: number[];
}

/** The paper's alternatives, each changing one assumption, and a range of density exponents. */
export function variantsOf(region: Region, { valueOfLife }: LockdownSettings): Variant[] {
  const hasAreas = everyPlaceHas(region, "areaKm2");
  return [
    { name: "As given", changes: {} },
    { name: "Incubation of 4.2 days", changes: { incubationDays: 4.2 } },
    { name: "Recovery in 10 days", changes: { recoveryDays: 10 } },
    { name: "Fatality of 0.3%", changes: { fatality: 0.003 } },
    {
      name: "18.1% without symptoms",
      changes: { asymptomatic: 0.181 },
      note: "As R0 is kept, this changes only who goes on working, and not transmission",
    },
    { name: "1% infectious at the start", changes: { initialShare: 0.01 } },
    { name: "100 times the value of life", changes: { valueOfLife: 100 * valueOfLife } },
    ...(hasAreas ? [0, 0.25, 0.5, 0.75, 1] : []).map((densityExponent) => ({
      name: `Density exponent ${densityExponent}`,
      changes: { densityExponent },
    })),
  ];
}

/** Every variant keeps the run's R0, so β moves with it. */
export async function solveVariant(
  region: Region,
  settings: LockdownSettings,
  { r0, densityExponent, hospitalTerms }: Calibration,
  variant: Variant,
  search: Search,
): Promise<RobustnessRow> {
  const { problem } = buildProblem(
    region,
    { ...settings, r0, densityExponent, ...variant.changes },
    () => {},
    { hospitalTerms },
  );
  const { none, best } = await findBestPolicies(problem, r0, ROBUSTNESS_FAMILIES, search);
  const [uniform, destination] = [...best.values()];
  const { breaks, levels } = destination.outcome.byPlace;
  const year = Math.min(problem.horizon, 365);
  const meanCut = (place: number) =>
    sum(daysWithin(breaks, 0, year).map((days, p) => days * (1 - levels[p][place]))) / year;
  const [flat, targeted] = [uniform, destination].map(({ outcome, descents }) =>
    headlineOf({ ...outcome, status: statusAfterSimulation(outcome, descents[0].status) }),
  );
  return {
    ...variant,
    none: headlineOf({ ...none.outcome, status: "evaluated" }),
    uniform: flat,
    destination: targeted,
    saving: flat.welfareLoss > 0 ? 1 - targeted.welfareLoss / flat.welfareLoss : 0,
    meanCuts: region.places.map((_, place) => meanCut(place)),
  };
}
