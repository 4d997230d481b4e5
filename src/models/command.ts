import type { Context } from "../core/context.js";
import type { Warn } from "../core/errors.js";
import type { Declaration } from "../core/options.js";
import type { Status } from "../core/status.js";
import type { DiseaseTerms } from "../epidemic/given-disease.js";
import { diseaseOptionsBeside } from "../epidemic/options.js";
import type { Region } from "../region/region.js";
import type { RunRecord } from "../region/run-record.js";
import type { Report } from "../render/report.js";
import type { Content } from "../tables/unpack.js";

export type AnyResult = RunRecord<string, object>;

/** Anything that reads a region and gives a result with a report: a model, or `plan`, `check` and the like. */
export interface Command<D extends Declaration = Declaration, Result = AnyResult> {
  /** The command's word, its table in cordon.toml, and its result's `command`. */
  name: string;
  /** One line of help. */
  description: string;
  /** What follows its name in a typical command line, for the help. */
  example: string;
  options: D;
  /** Set if it has no job for other threads, which then do not start. */
  isSingleThreaded?: boolean;
  /** If set, the command also takes the disease's options. */
  diseaseTerms?: DiseaseTerms;
  /** If set, one of these words comes before the region, and is passed to `run`. */
  subjects?: readonly string[];
  /** The option that names a file of the user's. The default is `evaluate`. */
  fileOption?: string;
  /** Reads that file, and gives the further options that stand for it. */
  readEvaluated?(region: Region, content: Content, file: string, warn: Warn): object;
  /** Checks the options, adds those of cordon.toml, and returns plain data. */
  run(region: Region, options: object, context: Context, subject?: string): Promise<Result>;
  status(result: Result): Status;
  /** The figure libraries are slow to load, so a report is loaded only when one is written. */
  loadReport(): Promise<Report<Result>>;
}

/** Every option that a command takes in its table of cordon.toml. */
export function acceptedOptions({
  options,
  diseaseTerms,
}: Pick<Command, "options" | "diseaseTerms">): Declaration {
  return diseaseTerms ? { ...options, ...diseaseOptionsBeside(options) } : options;
}

/** A function that is loaded when it is first called, so that a command starts without the solvers of the others. */
export function onDemand<Given extends unknown[], Result>(
  load: () => Promise<(...given: Given) => Promise<Result>>,
): (...given: Given) => Promise<Result> {
  return async (...given) => (await load())(...given);
}
