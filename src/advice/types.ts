import type { SearchStatus } from "../core/status.js";
import type { Capacity } from "../epidemic/capacity.js";
import type { PolicyRule } from "../epidemic/policy-file.js";
import type { Interval } from "../numerics/vectors.js";
import type { Outcome } from "../planner/simulate.js";
import type { AimName } from "./strategies/aims.js";

export const STRATEGIES = ["today", "none", "capacity", "suppress"] as const;
export type StrategyName = (typeof STRATEGIES)[number];

/** Deaths, income and time are means over when the vaccine may come. Peaks are those if none comes. */
export interface StrategyFigures {
  /** From the start on, with those of people already infected. */
  deaths: number;
  peakBeds: number;
  /** The most that any pool has in use of either kind of bed, over what it has available. */
  peakLoad: number;
  /** In days of the region's income. `welfareLoss` adds the deaths, at the value of life. */
  incomeLoss: number;
  welfareLoss: number;
  /** Days on which 5% or more of commuting is stopped. */
  restrictedDays: number;
}

export interface Strategy
  extends StrategyFigures,
    Pick<Outcome, "withinCapacity" | "peakIcuBeds" | "overflow" | "infectionsAfter"> {
  status: SearchStatus | "evaluated";
  /** The middle 95% over the fit's draws. */
  intervals: Record<keyof StrategyFigures, Interval>;
  deathsIfNoVaccine: number;
  /** `incomeLoss` as a share of one year's income, and in the wages' currency. The latter is null without wages. */
  incomeLossShare: number;
  incomeLossMoney: number | null;
  /** Whether places get their own levels, and the share of the uniform plan's cost that doing so would save. */
  targeted: boolean;
  targetingSaving: number | null;
  /** For two years, or longer if a strategy peaks later, and if no vaccine comes. */
  daily: Outcome["daily"];
  /** The plan itself; empty for `today`. results.json leaves it out, as policy-NAME.csv holds it. */
  rules: PolicyRule[];
}

export interface AnnouncedPlace {
  id: string;
  name: string;
  /** The share of commuting to its workplaces that may run, and the share that runs today. */
  level: number;
  today: number;
  /** The people who spend their day there at a level of 1. */
  commuters: number;
  /** With every place at the overall level: the infections that a small cut here prevents, for each mean annual wage that it costs. */
  infectionsPrevented: number | null;
  /** Its wage, and its residents' fatality, over the region's. */
  relativeWage: number;
  relativeFatality: number;
  /** The shares of its residents who are infected now, and of their earnings that the announcement stops. */
  infectedNow: number;
  residentsLoss: number;
}

export const WATCHED = ["admissions", "cases", "deaths"] as const;
export type Watched = (typeof WATCHED)[number];

/** The region's count in the week up to and including a date. One draw in ten is below `low`, and one above `high`. */
export interface ExpectedCount {
  outcome: Watched;
  date: string;
  estimate: number;
  low: number;
  high: number;
}

export interface Thresholds {
  tightenAbove: number;
  easeBelow: number | null;
}

/** For the final count of the week up to and including a date. */
export interface Triggers extends Thresholds {
  outcome: Watched;
  date: string;
  /** Where reports are late: the same for the count when its last day is first reported, and the share that is then in. */
  firstReport?: Thresholds & { share: number };
}

export interface Announcement {
  from: string;
  /** The first day that it no longer covers. */
  reviewDate: string;
  relativeTo: "normal" | "today";
  levels: AnnouncedPlace[];
  /** The share of all commuting that may run, and that runs today. */
  overall: { level: number; today: number };
  /** The share of draws in which hospitals stay within capacity, if the strictest tier may follow at the review. */
  chanceWithinCapacity: number;
  /** The same for the strictest tier everywhere from the start, and that tier. */
  bestChance: number;
  strictest: number;
  /** It is stricter than the recommended plan, to allow for the fit's uncertainty. */
  tightened: boolean;
  /** For each outcome that the region counts, and each whole week. */
  expected: ExpectedCount[];
  /** The weekly counts at which to act before the review. Null if the region counts nothing in full. */
  triggers: Triggers | null;
  /** The share of earnings lost by the thirds of people who earn least and most, by home. Null unless wages differ. */
  burden: { poorest: number; richest: number } | null;
}

export interface Advice {
  strategies: Record<StrategyName, Strategy>;
  recommended: AimName;
  /** It is the last plan's strategy. The other is the cheaper in the best fit, but not beyond doubt. */
  isKeptFromPrevious?: true;
  capacity: Capacity & {
    /** The `peakLoad` from people already infected alone, and under a full closure from the start. */
    loadAlreadyDue: number;
    leastLoad: number;
  };
  /** Where the other strategy becomes the cheaper. Null where no value in range makes it so. */
  flip: {
    valueOfLife: number | null;
    vaccineDays: number | null;
    /** The share of the fit's draws in which it is already the cheaper. */
    shareOfDraws: number;
  };
  announcement: Announcement;
}
