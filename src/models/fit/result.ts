import type { SearchStatus } from "../../core/status.js";
import type { OutcomeName } from "../../epidemic/delays.js";
import type { ResolvedDisease } from "../../epidemic/given-disease.js";
import type { Interval } from "../../numerics/vectors.js";
import type { IncompleteCounts } from "../../region/nowcast/final-counts.js";
import type { RunRecord } from "../../region/run-record.js";
import type { FitSettings } from "./options.js";
import type { ForecastOutcome } from "./projection.js";

export interface Estimate {
  estimate: number;
  /** 95%. */
  interval: Interval;
}

export interface Parameter extends Estimate {
  /** The data could not inform it, or the user set it. Its interval is then no more than the value. */
  held: boolean;
}

/** The week up to and including a date. R and the shares are those of its last day. */
export interface Week {
  infections: Estimate;
  /** The share of people ever infected. */
  infected: Estimate;
  /** New infections over recoveries, leaving out imported ones. */
  reproductionNumber: Estimate;
  /** The share of infections that are reported as cases. Null without cases. */
  reported: Estimate | null;
}

/** How the fit follows one outcome. */
export interface SeriesFit {
  outcome: OutcomeName;
  /** The places or groups that have it, and their weekly counts. */
  areas: number;
  counts: number;
  /** How many places the last week's counts cover. */
  placesCovered: number;
  /** A count's variance is (1 + clumping) · mean + mean² / size. */
  size: number;
  clumping: number;
  /** Σ |fitted − observed| over Σ observed: area by area, and for the sum over areas. */
  error: number;
  totalError: number;
  /** Sums over the areas that have a count in the week. Beds in use are means over it. */
  weeks: {
    date: string;
    observed: number;
    fitted: number;
    /** Only while reports are still arriving: what `observed` should reach. `fitted` and the errors refer to this. */
    expected?: Estimate;
    /** The share of it that is in. */
    completeness?: number;
  }[];
}

export interface Score {
  /** Weighted interval scores, summed over areas, weeks ahead and origins. Lower is better. */
  wis: number;
  baselineWis: number;
  /** The first over the second. Null if the baseline was never wrong. */
  relativeWis: number | null;
  /** Shares of counts inside the central intervals, ends included. */
  coverage50: number;
  coverage95: number;
  counts: number;
}

export interface FitPlace extends Pick<Week, "infected" | "reproductionNumber" | "reported"> {
  id: string;
  name: string;
  population: number;
  /** The share of its infections that end in death. */
  fatality: number;
}

/** Quantiles of weekly counts, at `levels`. */
export interface Forecast {
  levels: number[];
  /** By outcome and week ahead. */
  total: Partial<Record<ForecastOutcome, number[][]>>;
  /** The same for each place, and each group that has a series. results.json leaves them out, as fit-forecast.csv holds them. */
  placeQuantiles: { id: string; quantiles: Forecast["total"] }[];
}

/** An estimate beside what was believed before the counts were seen. */
export interface Effect extends Estimate {
  prior: Estimate;
  /** The counts narrowed it by a fifth or more. Otherwise it is mostly the prior. */
  isLearnt: boolean;
}

export interface MeasureEffect {
  /** The share by which it cuts transmission at a level of 1, by all routes. */
  reduction: Effect;
  /** The share by which it cuts commuting. Null without mobility. */
  commuting: number | null;
  /** Its prior is from published studies. Otherwise it is assumed. */
  isPublished: boolean;
  /** The drivers whose effects the counts could not tell from its own. */
  confusedWith: string[];
}

export interface DriverEffects {
  /** The share by which transmission falls at 10 deaths a week in a million people, by all routes. */
  caution: Effect;
  /** The share of a measure's effect that stays after it is lifted. Null if none has been lifted. */
  habits: Effect | null;
  /** The share by which it is lower in midsummer than in midwinter. Null without positions, and in the tropics. */
  season: Effect | null;
  /** ∂ ln transmission / ∂ ln commuting. Null without mobility. */
  elasticity: Effect | null;
  /** R in a typical week, had there been no measure, caution or immunity, at normal commuting and the year's mean season. */
  baseline: number;
  /** Factors on the baseline whose product is each week's R. `commuting` is the change that measures and caution do not explain. */
  weeks: Record<
    "measures" | "habits" | "caution" | "season" | "commuting" | "immunity" | "unexplained",
    number
  >[];
}

/** What one fit gives. */
export interface Fitted {
  status: SearchStatus;
  iterations: number;
  /** The gain in log posterior that the last Newton step promised. */
  residual: number;
  /** What sets the level of infections. With `assumed`, it is the reported share that was held. */
  levelFrom: Exclude<OutcomeName, "cases"> | "surveys" | "assumed";
  parameters: Record<string, Parameter>;
  /** What moved transmission. Both are absent without measures.csv. */
  measures?: Record<string, MeasureEffect>;
  drivers?: DriverEffects;
  /** For the region, from the first fitted week to the last. */
  weeks: (Week & { date: string })[];
  /** The same by place and week, and each place's daily infections. results.json leaves them out, as the CSV files hold them. */
  placeWeeks: Week[][];
  placeDays: { infections: number[]; fatality: number }[];
  series: SeriesFit[];
  /** Each survey that was fitted, beside the fit. */
  surveys: { area: string; population: number; date: string; share: number; fitted: number }[];
  /** The region's counts over the forecast weeks if behaviour stays as it is, in all and week by week. */
  projection: Record<"infections" | "deaths" | "admissions", Estimate> & {
    cases: Estimate | null;
    weeks: { date: string; infections: Estimate; deaths: Estimate }[];
  };
  forecast: Forecast;
}

export interface FitResult
  extends RunRecord<"fit", FitSettings & { to: string }>,
    Fitted,
    Pick<Week, "infected" | "reproductionNumber"> {
  disease: ResolvedDisease;
  /** The first fitted day, some weeks before the first counts. */
  from: string;
  /** The last day of the mobility or activity that was used. Null if there was none. */
  mobilityTo: string | null;
  /** The release that was read, for each series that has releases. An older stored result lacks this and `incomplete`. */
  releases?: { outcome: OutcomeName; date: string }[];
  /** The series whose last fitted days are incomplete. */
  incomplete?: IncompleteCounts[];
  places: FitPlace[];
  /** `origins` are the last fitted dates of the earlier fits. Null if none was made. */
  backtest: ({ origins: string[] } & Partial<Record<ForecastOutcome, Score>>) | null;
  /** With the reason for anything short of good. */
  verdict: { grade: "good" | "fair" | "poor"; reasons: string[] };
}

export const convergedFit = (result: FitResult) => (result.status === "converged" ? result : undefined);
