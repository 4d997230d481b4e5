import { whatToAnnounce } from "../../advice/brief/announcement-words.js";
import { theChoice } from "../../advice/brief/choice-words.js";
import { doubtsAbout, poorFitWarning } from "../../advice/brief/trust-words.js";
import { STRATEGY_NAMES } from "../../advice/brief/wording.js";
import type { Solutions } from "../../advice/strategies/search.js";
import { recommend, replan } from "../../advice/strategies/search.js";
import type { Context } from "../../core/context.js";
import { MissingDataError } from "../../core/errors.js";
import { withDefaults } from "../../core/options.js";
import { quoted, rounded } from "../../core/words.js";
import { policyFromRules, writePolicy } from "../../epidemic/policy-file.js";
import { lockdown as lockdownModel } from "../../models/index.js";
import type { LockdownResult } from "../../models/papers-in-plan.js";
import {
  featuredPolicy,
  flagsToRepeat,
  type GivenSettings,
  POLICY_NAMES,
  problemUnder,
} from "../../models/papers-in-plan.js";
import { daysToCover } from "../../planner/horizon.js";
import type { Problem } from "../../planner/problem.js";
import { simulateTask } from "../../planner/simulate.js";
import type { Region } from "../../region/region.js";
import { basisOf, type FitAttempt, fitForPlan } from "../fit-for-plan.js";
import { planCommand } from "../index.js";
import type { PlanOptions } from "../options.js";
import { solvePlan } from "../plan.js";
import { readPlanRequest } from "../requests.js";
import { isAdvised, type PlanResult } from "../result.js";
import type { Answer, ShownPlan } from "./answer.js";
import { OWN_PLAN } from "./answer.js";
import { type OwnPlan, rulesOfOwnPlan } from "./own-plan.js";
import { inputsOf, settingsOfAnswer, settingsOfFit, settingsOfSearch } from "./settings.js";
import { asAdvised, heldOutcomes, shownPlanOf, shownPolicies, shownStrategies } from "./shown-plans.js";

export type Phase = "fitting" | "re-planning" | "searching";

export interface Watcher {
  onPhase(phase: Phase): void;
  /** Called once with a provisional answer if one can be had, and then with the final one. */
  onAnswer(answer: Answer): void;
}

/** Answers again and again as the settings change. It keeps the fit, and starts from the last solution where it can. */
export class Explorer {
  private fit?: { key: string; chosen: Promise<FitAttempt>; stop: AbortController };
  /** The whole result behind the last final answer. */
  plan?: { region: Region; result: PlanResult };
  private last?: { key: string; solutions: Solutions; lockdown: LockdownResult };
  /** What a plan set by hand is scored on. */
  private basis?: { region: Region; problem: Problem; answer: Answer; flags: string };

  async explore(region: Region, context: Context, { onPhase, onAnswer }: Watcher): Promise<void> {
    const request = readPlanRequest(region, optionsFor(region));
    const data = JSON.stringify(inputsOf(region));
    const [fitKey, searchKey] = [settingsOfFit, settingsOfSearch].map(
      (textOf) => data + textOf(region.settings),
    );
    if (this.fit?.key !== fitKey) {
      onPhase("fitting");
      this.fit?.stop.abort();
      // The fit outlives this call, since the next one most often needs it too.
      const stop = new AbortController();
      this.fit = {
        key: fitKey,
        stop,
        chosen: fitForPlan(request, { ...context, signal: stop.signal }),
      };
    }
    const chosen = await this.fit.chosen;
    const epidemic = basisOf(request, chosen).fitted?.epidemic;
    const publish = (
      problem: Problem,
      basis: LockdownResult,
      found: Pick<Answer, "isProvisional" | "courses" | "recommended" | "doubts" | "sentences"> & {
        warnings?: string[];
      },
    ) => {
      context.signal?.throwIfAborted();
      const answer = { ...settingOf(region, basis), ...found };
      this.basis = { region, problem, answer, flags: flagsToRepeat(basis) };
      onAnswer(answer);
    };

    if (chosen.fitted && epidemic && this.last?.key === searchKey) {
      onPhase("re-planning");
      const { valueOfLife, bedShare, transmission } = withDefaults(
        lockdownModel.options,
        request.models[0].given as GivenSettings,
      ).values;
      const { lockdown, solutions: earlier } = this.last;
      const changed = {
        ...lockdown,
        options: { ...lockdown.options, valueOfLife, bedShare, transmission },
      };
      const { problem, capacity } = problemUnder(region, changed, epidemic);
      const [solutions, held] = await Promise.all([
        replan(problem, earlier, context),
        afterPause().then(() => heldOutcomes(problem, epidemic)),
      ]);
      if (solutions) {
        const recommended = recommend(solutions);
        publish(
          problem,
          { ...changed, capacity },
          {
            isProvisional: true,
            courses: shownStrategies(held, solutions),
            recommended,
            doubts: [poorFitWarning(chosen.fitted.fit)].filter(Boolean),
            sentences: [
              `Counting each death as ${rounded(valueOfLife)} years of the mean wage, the cheaper strategy is ${quoted(STRATEGY_NAMES[recommended])}.`,
            ],
          },
        );
        this.last = { ...this.last, solutions };
      }
    }

    onPhase("searching");
    const { result, solutions } = await solvePlan(request, context, chosen);
    const lockdown = result.lockdown && lockdownModel.convergedPart(result.lockdown);
    if (!lockdown)
      throw new MissingDataError(
        "The search did not converge, so there is no plan to show. Try other assumptions.",
      );
    const { problem } = problemUnder(region, lockdown, epidemic);
    const advised = isAdvised(result) &&
      solutions &&
      epidemic && {
        courses: shownStrategies(await heldOutcomes(problem, epidemic), solutions).map((course) =>
          asAdvised(course, result),
        ),
        recommended: result.recommended,
        doubts: doubtsAbout(result),
        sentences: [whatToAnnounce(result), ...theChoice(result)],
      };
    publish(problem, lockdown, {
      isProvisional: false,
      warnings: result.warnings,
      ...(advised || {
        courses: shownPolicies(lockdown),
        recommended: featuredPolicy(lockdown)[0],
        doubts: result.fitObstacle
          ? [`The epidemic is assumed, as none could be fitted. ${result.fitObstacle}`]
          : [],
        sentences: (await planCommand.loadReport()).summary(result).slice(0, 2),
      }),
    });
    this.plan = { region, result };
    this.last = solutions && { key: searchKey, solutions, lockdown };
  }

  /** A plan set by hand, under the last answer's assumptions. Undefined before the first answer. */
  async score(own: OwnPlan): Promise<ScoredPlan | undefined> {
    if (!this.basis) return undefined;
    const { region, problem, answer, flags } = this.basis;
    const rules = rulesOfOwnPlan(
      own,
      region.places.map(({ id }) => id),
      answer.start,
      problem.horizon,
    );
    const outcome = await simulateTask.run(
      { problem, policy: policyFromRules(rules, region.places, problem.pairs, problem.horizon) },
      {},
    );
    const days = Math.max(
      daysToCover(
        [outcome],
        rules.reduce((last, { toDay }) => Math.max(last, toDay), 0),
      ),
      answer.courses[0].daily.beds.length,
    );
    return {
      course: shownPlanOf(OWN_PLAN, POLICY_NAMES.evaluated, outcome, days, answer.epidemic === "fitted"),
      policyFile: writePolicy(rules),
      flags,
    };
  }
}

export interface ScoredPlan {
  course: ShownPlan;
  policyFile: string;
  /** With these, `cordon lockdown --evaluate` scores the policy file in the same way. */
  flags: string;
}

/** Lets the searches be sent to their threads before this one is busy. */
const afterPause = () => new Promise((resolve) => setTimeout(resolve, 100));

/** The lockdown model alone, in the families that can be announced. */
function optionsFor(region: Region): PlanOptions {
  const { policy } = readPlanRequest(region, {}).models[0].given as GivenSettings;
  const isUniform = policy?.every((family) => family === "uniform");
  return { only: ["lockdown"], policy: [isUniform ? "uniform" : "destination"] };
}

function settingOf(region: Region, { options, calibration, capacity, fitted, warnings }: LockdownResult) {
  const { start, horizon, valueOfLife, transmission, epidemic } = options;
  return {
    settings: settingsOfAnswer(region.settings),
    inputs: inputsOf(region),
    start,
    horizon,
    epidemic,
    relativeTo: fitted?.relativeTo ?? "normal",
    used: { valueOfLife, bedShare: capacity.bedShare, transmission, r0: calibration.r0 },
    capacity: { beds: capacity.beds, icuBeds: capacity.icuBeds },
    warnings,
  };
}
