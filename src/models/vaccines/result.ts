import type { SearchStatus } from "../../core/status.js";
import type { Interval } from "../../numerics/vectors.js";
import type { RunRecord } from "../../region/run-record.js";
import type { FittedBasis } from "../fitted-epidemic.js";
import type { VaccinesSettings } from "./options.js";
export const RULES = ["population", "oldest", "cases"] as const;
export type Rule = (typeof RULES)[number];
export type AllocationName = "none" | Rule | "best" | "floor";

export interface Allocation {
  /** How its search ended. A rule needs none. */
  status: SearchStatus;
  /** From the start on: those of people who are already infected, and of those infected within the weeks. */
  deaths: number;
  /** The middle 95% over the fit's draws. Null with no draws. */
  interval: Interval | null;
  infections: number;
  doses: number;
  /** On each day of the weeks. */
  dailyDeaths: number[];
  /** How many more die than under `best`, held fixed over the draws, and the share of draws in which more do. */
  excess: { estimate: number; interval: Interval | null; shareOfDraws: number | null };
}

export interface VaccinesResult extends RunRecord<"vaccines", VaccinesSettings & { start: string }> {
  fitted: FittedBasis;
  allocations: Record<AllocationName, Allocation>;
  /** Of people who are infected before the start. No dose prevents them. */
  deathsAlreadyDue: number;
  supply: number[];
  /** The region has ages.csv. */
  hasAges: boolean;
  /** Each place's doses under `best`, week by week, and in all by population. */
  places: {
    id: string;
    name: string;
    population: number;
    doses: number[];
    dosesByPopulation: number;
    deathsPrevented: number;
  }[];
  /** The search for `best` from each rule's allocation. */
  descents: { start: Rule; status: SearchStatus; iterations: number; deaths: number }[];
}

/** Every figure is measured against `best`, so without it there is no answer. */
export const convergedVaccines = (result: VaccinesResult) =>
  result.allocations.best.status === "converged" ? result : undefined;

/** The share of the deaths under doses by population that the best allocation prevents. */
export const savingOf = ({ allocations: { population } }: VaccinesResult) =>
  population.deaths > 0 ? population.excess.estimate / population.deaths : 0;
