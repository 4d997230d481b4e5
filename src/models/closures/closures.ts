import { type Context, runTask } from "../../core/context.js";
import { InputError, type Warn } from "../../core/errors.js";
import { pick } from "../../core/records.js";
import { listed, whole } from "../../core/words.js";
import { type FullDisease, type Request, resolveDisease, sourcesFor } from "../../epidemic/given-disease.js";
import type { WithDisease } from "../../epidemic/options.js";
import { placeLabels, type Region } from "../../region/region.js";
import { runRecord, withHealthRecords } from "../../region/run-record.js";
import { requestWithFit } from "../fitted-epidemic.js";
import { drawRates } from "./draws.js";
import { bindingPlaces, explainLevels } from "./explain.js";
import { overlayLevels, type PlaceLevel } from "./levels-file.js";
import { measuring } from "./measures.js";
import {
  type ClosuresSettings,
  closuresInputs,
  type closuresOptions,
  type GivenClosures,
  SEVERITY_TERMS,
} from "./options.js";
import { assumedPatients } from "./patients.js";
import { resolveClosuresOptions } from "./resolve-options.js";
import type { ClosuresResult } from "./result.js";
import { unprovedParts } from "./result.js";
import { outsideCurve, uncertaintyOf } from "./sensitivity.js";
import { type Borrowed, borrowFitted } from "./shared-epidemic.js";
import { buildProblem } from "./solver/build-problem.js";
import { isProved } from "./solver/goal.js";
import { diagnose } from "./solver/infeasibility.js";
import type { Problem } from "./solver/problem.js";
import { scheduleTask } from "./solver/schedule.js";
import { simulationTask } from "./solver/simulate.js";
import { goalOf, meets, type Solved, solveTask } from "./solver/solve.js";
import { laddersOf, type Tiered, tiersTask } from "./solver/tiers.js";
import { unusedByClosures } from "./unused-options.js";

/** Rounding a `contain` plan to tiers keeps a dense matrix. */
const MOST_PLACES_TIERED = 5000;

const PART_NAMES = {
  schedule: "the schedule",
  outsideCurve: "the curve for places outside the plan",
  uncertainty: "the draws",
};

export interface ClosuresOptions extends WithDisease<GivenClosures> {
  /** A plan to score beside the best, such as `readLevels` returns. Unlisted places are open. */
  levels?: readonly PlaceLevel[];
}

/** The closures that meet a goal and keep the most jobs open, with a proof, beside the best uniform closure. */
export async function planClosures(
  region: Region,
  { levels, ...options }: ClosuresOptions = {},
  context: Context = {},
): Promise<ClosuresResult> {
  const sources = sourcesFor(region, closuresInputs, options);
  const { fitted, ...request } = await requestWithFit(
    region,
    closuresInputs,
    sources,
    ({ date }) => date,
    context,
  );
  const { evaluate } = request.given;
  if (evaluate && !levels)
    throw new InputError(`The library opens no files. Pass ${evaluate} through readLevels, as levels.`);
  const given = levels ? { ...request.given, evaluate: evaluate ?? "the given levels" } : request.given;
  const { borrowed, warnings = [] } = fitted ? borrowFitted(fitted, given) : {};
  const all = [...(request.warnings ?? []), ...warnings];
  return solveClosures(
    region,
    { given, warnings: all, levels, borrowed, disease: resolveDisease(sources).values },
    context,
  );
}

export interface ClosuresRequest extends Request<typeof closuresOptions> {
  levels?: readonly PlaceLevel[];
  borrowed?: Borrowed;
  /** It gives the deaths and beds, unless the epidemic is fitted. */
  disease: FullDisease;
}

export async function solveClosures(
  region: Region,
  request: ClosuresRequest,
  context: Context,
): Promise<ClosuresResult> {
  const warnings = [...(request.warnings ?? [])];
  const warn: Warn = (message) => warnings.push(message);
  const { given, fallbacks, borrowed } = request;
  const { values: settings, defaults } = resolveClosuresOptions(region, given, fallbacks, borrowed?.settled);
  const setting = buildProblem(region, settings, warn, borrowed?.epidemic);
  const patients =
    borrowed?.patients ??
    assumedPatients(region, request.disease, setting.seeded ? null : settings.date, settings.ascertainment);
  const problem = { ...setting.problem, patients };
  const own = request.levels && overlayLevels(request.levels, region.places, problem.upper);
  const ladders = settings.tiers && checkedLadders(region, problem, settings.tiers);
  const lowest = ladders ? Float64Array.from(ladders, ([tier]) => tier) : problem.lower;
  const goal = goalOf(problem);
  const report = (stage: string, done: number) =>
    context.onProgress?.({ stage: `closures: ${stage}`, done, total: 3 });

  report("solving", 0);
  const solved = !ladders || meets(goal, lowest) ? await runTask(solveTask, problem, context) : null;
  report("rounding to tiers", 1);
  const tiered =
    solved &&
    ladders &&
    (await runTask(tiersTask, { problem, ladders, continuous: solved, refine: true }, context));
  const levels = tiered?.levels ?? solved?.best.levels ?? lowest;
  report("simulating", 2);
  const consequences = await consequencesOf(problem, { levels, own, ladders, solved }, settings, context);
  report("done", 3);

  const status = statusOf(solved, tiered);
  if (status === "not-converged")
    warn(
      "The closures solver did not converge: it could not prove its plan within 1e-6 of the best. Try a lower --floor, or merge tiny places.",
    );
  const unproved = unprovedParts(consequences).map((part) => PART_NAMES[part]);
  if (unproved.length > 0) warn(`The closures model leaves out what did not converge: ${listed(unproved)}.`);
  const measure = measuring(problem);
  const { meetsGoal: _, ...measures } = measure(levels);
  return {
    ...runRecord(
      "closures",
      borrowed?.fitted ? withHealthRecords(region) : region,
      { values: settings, defaults },
      warnings,
      unusedByClosures(region, given, settings, {
        seeded: setting.seeded,
        isShared: !!borrowed,
        isSolved: !!solved,
      }),
    ),
    status,
    ...measures,
    upperBound: solved?.best.upperBound ?? null,
    iterations: solved?.best.iterations ?? 0,
    uniformEfficiency: solved?.uniform.efficiency ?? null,
    uniformLevel: solved?.uniform.level ?? null,
    r0: setting.r0,
    contactRate: problem.disease.contactRate,
    levels: explainLevels(region, setting, levels, solved?.best),
    binding: solved && problem.goal === "decline" ? bindingPlaces(region, setting, solved.best) : [],
    tiers: solved &&
      tiered && {
        continuousEfficiency: solved.best.efficiency,
        continuousLevels: [...solved.best.levels],
        uniformEfficiency: tiered.uniformEfficiency,
      },
    infeasibility: solved
      ? null
      : diagnose(
          { ...problem, lower: lowest },
          region.places.map(({ id }) => id),
        ),
    uncovered: region.places.flatMap(({ id, population }, i) =>
      problem.goal === "decline" && population > 0 && problem.state.infectious[i] <= problem.fewestInfectious
        ? id
        : [],
    ),
    evaluated: own ? measure(own) : null,
    seeded: setting.seeded,
    teleworkShare: setting.teleworkShare,
    severity: borrowed?.patients ? null : pick(request.disease, SEVERITY_TERMS),
    shared: borrowed ? { homeShare: borrowed.epidemic.homeShare } : null,
    fitted: borrowed?.fitted ?? null,
    ...consequences,
  };
}

function statusOf(solved: Solved | null, tiered: Tiered | null): ClosuresResult["status"] {
  if (!solved) return "infeasible";
  if (!isProved(solved.best)) return "not-converged";
  return tiered && !tiered.proved ? "feasible" : "optimal";
}

function checkedLadders(region: Region, problem: Problem, tiers: readonly number[]): number[][] {
  if (problem.goal === "contain" && region.places.length > MOST_PLACES_TIERED) {
    throw new InputError(
      `--tiers with --goal contain takes at most ${whole(MOST_PLACES_TIERED)} places. Merge places, or leave out --tiers.`,
    );
  }
  const ladders = laddersOf(problem, tiers);
  const stranded = placeLabels(region).filter((_, k) => ladders[k].length === 0);
  if (stranded.length > 0)
    throw new InputError(
      `Every one of --tiers is below the floor of ${listed(stranded)}. Add a higher tier.`,
    );
  return ladders;
}

interface Plans {
  levels: Float64Array;
  own?: Float64Array;
  ladders: number[][] | null;
  solved: Solved | null;
}

/** The simulations and further solves that follow from a plan. They are independent, so they run together. */
async function consequencesOf(
  problem: Problem,
  { levels, own, ladders, solved }: Plans,
  settings: ClosuresSettings,
  context: Context,
) {
  const { days, resolveEvery: every } = settings;
  const diseases = drawRates(problem.disease, settings.draws, settings.seed);
  const simulate = async (plan: Float64Array) =>
    (await runTask(simulationTask, { problem, days, runs: [{ levels: plan }] }, context))[0];
  const [schedule, curve, uncertainty, open, targeted, uniform, evaluated] = await Promise.all([
    solved && every ? runTask(scheduleTask, { problem, levels, ladders, days, every }, context) : null,
    outsideCurve(problem, diseases, context),
    solved && diseases.length > 0 ? uncertaintyOf(problem, levels, diseases, days, context) : null,
    simulate(problem.upper),
    simulate(levels),
    solved ? simulate(solved.uniform.levels) : undefined,
    own && simulate(own),
  ]);
  return { courses: { open, targeted, uniform, evaluated }, schedule, outsideCurve: curve, uncertainty };
}
