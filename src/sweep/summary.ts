import { counted, listed } from "../core/words.js";
import type { RobustPlan } from "../models/model.js";
import { modelNamed } from "../models/registry.js";
import { quantileGroups, varianceShare } from "../numerics/variance-share.js";
import { quantile, sum } from "../numerics/vectors.js";
import type { Region } from "../region/region.js";
import { type RunRecord, runRecord } from "../region/run-record.js";
import type { Design } from "./design.js";
import type { RunResult } from "./run.js";

/** Quantiles over the runs: 5%, 25%, 50%, 75% and 95%. */
export type Band = [number, number, number, number, number];

/** A plan's loss above the best known for each run, in days of income. */
export interface Regret {
  mean: number;
  worst: number;
}

export interface SweepResult extends RunRecord<"sweep", Omit<Design, "runs">> {
  /** Every run, whatever became of it. Run 0 has the central values. */
  runs: (Pick<RunResult, "run" | "status" | "error" | "measures"> & {
    values: Record<string, unknown>;
    regret?: { robust: number; central: number };
  })[];
  /** How many runs the bands and shares rest on: those that are done, less run 0. */
  counted: number;
  bands: Record<string, Band>;
  /** The share of the counted runs that restrict each place. */
  places: { id: string; name: string; share: number }[];
  /** The share of the main measure's variance that each option explains alone, largest first. */
  importance: { option: string; share: number }[];
  robust:
    | (Pick<RobustPlan, "status" | "searched" | "rules" | "outcome"> & {
        regret: { robust: Regret; central: Regret };
      })
    | null;
}

export const countedRuns = (results: RunResult[]) =>
  results.filter(({ run, status }) => run > 0 && status === "done");

export function summariseSweep(
  region: Region,
  { runs, ...design }: Design,
  results: RunResult[],
  robust: RobustPlan | string | null,
): SweepResult {
  const { main, titles, robust: planning } = modelNamed(design.model).sweep;
  const done = countedRuns(results);
  const plan = typeof robust === "string" ? null : robust;
  const regrets = new Map(
    plan?.losses.map((loss, k) => {
      const best = Math.min(done[k].measures[planning?.loss ?? main] ?? Infinity, loss.robust, loss.central);
      return [done[k].run, { robust: loss.robust - best, central: loss.central - best }];
    }),
  );
  const regretOf = (which: "robust" | "central"): Regret => {
    const all = [...regrets.values()].map((regret) => regret[which]);
    return { mean: sum(all) / all.length, worst: all.reduce((a, b) => Math.max(a, b)) };
  };
  const bands = Object.keys(titles).flatMap((name) => {
    const sorted = done.flatMap(({ measures }) => measures[name] ?? []).sort((a, b) => a - b);
    return sorted.length > 0
      ? [[name, [0.05, 0.25, 0.5, 0.75, 0.95].map((share) => quantile(sorted, share))]]
      : [];
  });
  const measured = done.filter(({ measures }) => measures[main] !== null);
  const importance = design.varied.flatMap(({ name, drawn }) => {
    const values = measured.map(({ run }) => runs[run][name]);
    const share = varianceShare(
      measured.map(({ measures }) => measures[main] ?? 0),
      drawn ? quantileGroups(values as number[]) : values.map(String),
    );
    return share === null ? [] : { option: name, share };
  });
  return {
    ...runRecord("sweep", region, { values: design, defaults: [] }, [
      ...warningsOf(results),
      ...(typeof robust === "string" ? [robust] : []),
      ...(plan && plan.status !== "converged"
        ? ["The search for the plan that is best on average did not converge, so it is left out."]
        : []),
    ]),
    runs: results.map(({ run, status, error, measures }) => ({
      run,
      status,
      error,
      values: runs[run],
      measures,
      regret: regrets.get(run),
    })),
    counted: done.length,
    bands: Object.fromEntries(bands),
    places: region.places.map(({ id, name }, i) => ({
      id,
      name,
      share: done.filter(({ restricted }) => restricted[i]).length / (done.length || 1),
    })),
    importance: importance.sort((a, b) => b.share - a.share),
    robust: plan && {
      status: plan.status,
      searched: plan.searched,
      rules: plan.rules,
      outcome: plan.outcome,
      regret: { robust: regretOf("robust"), central: regretOf("central") },
    },
  };
}

const MOST_WARNINGS = 10;

function warningsOf(results: RunResult[]): string[] {
  const counts = new Map<string, number>();
  for (const warning of results.flatMap(({ warnings }) => warnings))
    counts.set(warning, (counts.get(warning) ?? 0) + 1);
  const common = [...counts].sort((a, b) => b[1] - a[1]);
  const lost = results.filter(({ status }) => status !== "done").map(({ run }) => String(run));
  return [
    ...(lost.length > 0
      ? [
          `${counted(lost.length, "run")} did not end on an answer (${listed(lost, 6)}). The bands leave them out, and sweep-runs.csv gives each reason.`,
        ]
      : []),
    ...common.slice(0, MOST_WARNINGS).map(([warning, count]) => `In ${counted(count, "run")}: ${warning}`),
    ...(common.length > MOST_WARNINGS
      ? [`${counted(common.length - MOST_WARNINGS, "other warning")} can be read in the folder runs.`]
      : []),
  ];
}
