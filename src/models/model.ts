import type { Strategies } from "../advice/strategies/search.js";
import type { Context, Task } from "../core/context.js";
import type { Declaration, Given } from "../core/options.js";
import type { SearchStatus } from "../core/status.js";
import type { ConstantRates } from "../epidemic/constant-rates.js";
import type { DiseaseTerms, FullDisease } from "../epidemic/given-disease.js";
import { NOTICEABLE_CUT } from "../epidemic/policy.js";
import type { Region } from "../region/region.js";
import type { KeyFigure } from "../render/blocks.js";
import type { Report } from "../render/report.js";
import type { AnyResult, Command } from "./command.js";
import type { Fit } from "./fitted-epidemic.js";
import type { Readiness } from "./readiness.js";

/** All that the command, the workbench, sweeps, `check` and `plan` know of a model. CONTRIBUTING.md shows how to add one. */
export interface Model<D extends Declaration = Declaration, Result = AnyResult> extends Command<D, Result> {
  /** Where it stands among the models, in help and in reports. Lower is earlier. */
  order: number;
  /** Its name in the workbench's menu. */
  title: string;
  /** The options that its form shows first. */
  mainOptions: readonly string[];
  diseaseTerms: DiseaseTerms;
  /** Set if it reads deaths, hospital counts and the like, which are then among its inputs. */
  readsHealthTables?: boolean;
  /** Those of the region's further tables that it may read. A sweep then notices when they change. */
  readsFurther?: RegExp;
  /** Whether a region's data allow it. Options can still stop it, such as dates outside the cases. */
  readiness(region: Region): Readiness;
  /** Its independent jobs, which any thread may be asked to do. Each is named MODEL.JOB. */
  loadTasks?(): Promise<readonly Task<never, unknown>[]>;
  /** The result less whatever did not converge; undefined if no answer is left. Only this is reported, ranked or given a vote. */
  convergedPart?(result: Result): Result | undefined;
  summarise(result: Result): Summary;
  sweep: Sweeping<Result>;
  /** Without this, `plan` leaves the model out. */
  inPlan?: InPlan<D, Result>;
  /** Further commands that are built on it. */
  commands?: readonly Command[];
  loadReport(): Promise<ModelReport<Result>>;
}

/** The few figures by which results are compared. */
export interface Summary {
  measures: Record<string, number | null>;
  /** How much each place matters; higher is more. Undefined if the result does not say. */
  scores?: number[];
  /** Whether the result restricts each place, or else picks it out. */
  singledOut: boolean[];
}

export const NOTICEABLE_CUT_NOTE = `A place counts if its activity falls by ${100 * NOTICEABLE_CUT}% or more.`;

export interface Sweeping<Result> {
  /** The title of each of the summary's measures. */
  titles: Record<string, string>;
  /** The measure that a sweep's report is about, which must be a share, and what it means. */
  main: string;
  meaning: string;
  /** Completes "The place is …", for a place that is singled out; and a note on what counts. */
  singledOut: string;
  singledOutNote?: string;
  /** Defaults that turn off the parts of a result that a sweep does not read. */
  lean?: object;
  robust?: RobustPlanning<Result>;
}

/** How to find the one plan that is best on average over a sweep's runs. `Case` is what is stored of each run. */
export interface RobustPlanning<Result, Case = unknown> {
  /** The measure that a plan minimises, in days of income. */
  loss: string;
  caseOf(result: Result, isCentral: boolean): Case;
  /** Why these cases allow no one plan, if they do not. */
  obstacle(cases: Case[]): string | undefined;
  find(region: Region, cases: Case[], central: Case, context: Context): Promise<RobustPlan>;
  startOf(central: Case): string | null;
  policyFile(plan: Pick<RobustPlan, "rules">): string;
}

export interface RobustPlan {
  status: SearchStatus;
  /** How many of the cases the search used. Every case is scored. */
  searched: number;
  rules: object[];
  /** Under the central assumptions: the share of each place's activity that runs in each period. */
  outcome: { byPlace: { breaks: number[]; levels: number[][] } };
  /** Each case's loss under this plan, and under the central plan. */
  losses: { robust: number; central: number }[];
}

/** The epidemic that a plan hands to each model. */
export interface PlanBasis {
  r0: number;
  start: string | null;
  disease: FullDisease;
  /** Undefined if the epidemic is assumed. */
  fitted?: Fit;
  /** The fitted epidemic, or the one that the first model assumed. Undefined if there is neither. */
  shared?: ConstantRates;
  /** The options from which an assumed one was made. */
  made: { ascertainment?: number; nonCommuters?: "follow" | "local" };
  /** The strategies, if the advice is searching for them. The lockdown model goes on from these. */
  strategies?: Promise<Strategies>;
}

export interface InPlan<D extends Declaration, Result> {
  /** Completes "It ranks a place by …". */
  scoreMeaning: string;
  /** Those of plan's options that do not apply to it, although it has one of the same name. */
  declines?(shared: Record<string, unknown>): string[];
  /** Whether these options, beside R0, ask for an assumed epidemic. */
  assumes?(own: Given<D>): boolean;
  /** Why this result describes another epidemic than the plan's, if it does. It then has no vote. */
  standsApart?(result: Result, epidemic: PlanBasis): string | undefined;
  /** Runs with defaults that suit the region's data and size. */
  run(region: Region, given: Given<D>, epidemic: PlanBasis, context: Context): Promise<Result>;
}

/** What else that brief takes from it. An empty sentence is left out. */
export interface BriefParts {
  doubt: string;
  figures: KeyFigure[];
  premises: string[];
  rival: string;
}

export interface ModelReport<Result> extends Report<Result> {
  /** For the brief of a plan that rests on it: what to do, then what that saves. The default is the summary. */
  advice?(result: Result): string[];
  inBrief?(result: Result): BriefParts;
  /** One sentence for the brief of a plan that rests on another model. */
  secondOpinion?(result: Result): string;
  /** Says how it judges the other models' plans. */
  judgingNote?(result: Result): string;
}
