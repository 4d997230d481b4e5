import type { FullDisease } from "../../epidemic/given-disease.js";
import type { RunRecord } from "../../region/run-record.js";
import type { FittedBasis } from "../fitted-epidemic.js";
import type { Binding, ClosurePlace } from "./explain.js";
import type { ClosuresSettings, SEVERITY_TERMS } from "./options.js";
import type { OutsideCurve, Uncertainty } from "./sensitivity.js";
import type { Infeasibility } from "./solver/infeasibility.js";
import type { Schedule } from "./solver/schedule.js";
import type { DailyTotals } from "./solver/simulate.js";

export interface ClosuresResult extends RunRecord<"closures", ClosuresSettings> {
  /**
   * `optimal`: within 1e-6 of `upperBound`, or proved best on its tiers. `feasible`: a tiered plan that meets
   * the goal but is not proved best. `not-converged`: meets the goal, with a wider gap. `infeasible`: no plan
   * does, and the levels are the lowest allowed.
   */
  status: "optimal" | "feasible" | "not-converged" | "infeasible";
  /** Share of the jobs under the planner's control that the plan keeps open. */
  efficiency: number;
  /** No plan, tiered or not, keeps more. Null if infeasible. */
  upperBound: number | null;
  iterations: number;
  uniformEfficiency: number | null;
  uniformLevel: number | null;
  /** R under the plan, with no immunity, or with today's on a fitted epidemic. */
  reproductionNumber: number;
  /** R with everything open, and the contact rate β that gives it. */
  r0: number;
  contactRate: number;
  /** The goal's measure under the plan, at most 1 where it is met: R, or new infections over recoveries. */
  load: number;
  levels: ClosurePlace[];
  /** For `decline`, the dearest first. */
  binding: Binding[];
  /** With `tiers`: the best plan on any levels, and the best on one tier for all. */
  tiers: { continuousEfficiency: number; continuousLevels: number[]; uniformEfficiency: number } | null;
  infeasibility: Infeasibility | null;
  /** Ids of the places with too few infectious people on the date for `decline` to cover them. */
  uncovered: string[];
  /** The plan given to `evaluate`. */
  evaluated: { efficiency: number; reproductionNumber: number; load: number; meetsGoal: boolean } | null;
  /** No case was active, so the simulations begin from `initialShare`. */
  seeded: boolean;
  /** The share of jobs that can be done from home, which no figure counts. Null without a telework column. */
  teleworkShare: number | null;
  /** The assumed rates behind the deaths and beds. Null if they are the fit's. */
  severity: Pick<FullDisease, (typeof SEVERITY_TERMS)[number]> | null;
  /** Set if the epidemic is a fitted one, or a plan's. No level is then below the share of spread that is at home. */
  shared: { homeShare: number } | null;
  fitted: FittedBasis | null;
  /** The epidemic under each plan, held fixed. */
  courses: { open: DailyTotals; targeted: DailyTotals; uniform?: DailyTotals; evaluated?: DailyTotals };
  schedule: Schedule | null;
  outsideCurve: OutsideCurve | null;
  uncertainty: Uncertainty | null;
}

type SideSolves = Pick<ClosuresResult, "schedule" | "outsideCurve" | "uncertainty">;

/** The further solves that ended without a proof. */
export function unprovedParts({ schedule, outsideCurve, uncertainty }: SideSolves): (keyof SideSolves)[] {
  const solves = {
    schedule: schedule ? [schedule] : [],
    outsideCurve: outsideCurve?.points.flatMap((point) => [point, ...(point.band ?? [])]) ?? [],
    uncertainty: uncertainty?.band ?? [],
  };
  return (Object.keys(solves) as (keyof SideSolves)[]).filter((part) =>
    solves[part].some(({ converged }) => converged === false),
  );
}

export function convergedClosures(result: ClosuresResult): ClosuresResult | undefined {
  if (result.status === "not-converged") return undefined;
  return { ...result, ...Object.fromEntries(unprovedParts(result).map((part) => [part, null])) };
}
