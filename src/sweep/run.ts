import type { Task } from "../core/context.js";
import { InputError } from "../core/errors.js";
import { modelNamed } from "../models/registry.js";
import type { Region } from "../region/region.js";
import { FORMAT_VERSION } from "../region/run-record.js";
import type { Design } from "./design.js";

/** What is kept of one run. */
export interface RunResult {
  formatVersion: number;
  run: number;
  /** `unsettled` is infeasible or not converged. `refused` is a fault in the run's options; `failed` is any other. */
  status: "done" | "unsettled" | "refused" | "failed";
  error?: string;
  measures: Record<string, number | null>;
  /** Whether the run restricts, or singles out, each place. */
  restricted: boolean[];
  warnings: string[];
  /** Under the model's name: what its robust plan needs. */
  [model: string]: unknown;
}

export interface RunInput {
  region: Region;
  model: Design["model"];
  options: object;
  run: number;
}

export function inputOf(region: Region, { model, options, runs }: Design, run: number): RunInput {
  return { region, model, run, options: { ...modelNamed(model).sweep.lean, ...options, ...runs[run] } };
}

export function failure(run: number, error: string, status: RunResult["status"] = "failed"): RunResult {
  return { formatVersion: FORMAT_VERSION, run, status, error, measures: {}, restricted: [], warnings: [] };
}

/** One whole run on one thread, so that it is the same wherever it runs. */
export const sweepTask: Task<RunInput, RunResult> = {
  name: "sweep.run",
  async run({ region, model, options, run }, { signal }) {
    try {
      const { run: runModel, status, convergedPart, summarise, sweep } = modelNamed(model);
      const result = await runModel(region, options, { signal });
      const answer = convergedPart ? convergedPart(result) : result;
      const { measures, singledOut } = answer ? summarise(answer) : { measures: {}, singledOut: [] };
      return {
        formatVersion: FORMAT_VERSION,
        run,
        status: status(result) === "converged" ? "done" : "unsettled",
        measures,
        restricted: singledOut,
        warnings: result.warnings.filter((warning) => !region.warnings.includes(warning)),
        ...(sweep.robust && { [model]: sweep.robust.caseOf(result, run === 0) }),
      };
    } catch (error) {
      signal?.throwIfAborted();
      return error instanceof InputError
        ? failure(run, error.message, "refused")
        : failure(run, `It hit a bug in Cordon: ${error}`);
    }
  },
};
