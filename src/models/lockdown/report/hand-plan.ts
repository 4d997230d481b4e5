import { kebabCase } from "../../../core/options.js";
import { percent } from "../../../core/words.js";
import type { FittedEpidemic } from "../../../epidemic/fitted.js";
import { placeLabels, type Region } from "../../../region/region.js";
import { figure, table } from "../../../render/blocks.js";
import { colourRamp } from "../../../render/figures/colour-ramp.js";
import { placeMap } from "../../../render/figures/map.js";
import { html } from "../../../render/html.js";
import { daysOfIncome, people } from "../../../render/units.js";
import type { HandPlan, HandPlanner, HandPlanStart } from "../../model.js";
import { convergedLockdown } from "../convergence.js";
import { cutsOf, DAYS_SHOWN, featuredPolicy, spellOf } from "../cuts.js";
import { type PolicyRule, writePolicy } from "../policy-file.js";
import { answersAmong } from "../policy-result.js";
import type { LockdownResult } from "../result.js";
import { type LockdownScorer, lockdownScorer } from "../scorer.js";
import type { Outcome } from "../solver/simulate.js";
import { courseFigures } from "./course.js";
import { bedsInWords, deathsShown, POLICY_NAMES } from "./wording.js";

const USUAL_DAYS = 90;
/** The options that `plan` may have set, and that `lockdown` would not find in its own table. */
const FROM_PLAN = [
  "start",
  "r0",
  "densityExponent",
  "ascertainment",
  "valueOfLife",
  "telework",
  "horizon",
  "economy",
  "nonCommuters",
  "bedShare",
] as const;

function optionsToRepeat({ options, fitted }: LockdownResult): Record<string, unknown> {
  const own = Object.fromEntries(FROM_PLAN.map((name) => [name, options[name]]));
  if (!fitted) return own;
  // The result's R0, reported share and exponent are then the fit's findings, so what the fit was given is repeated instead.
  const {
    disease,
    options: { ascertainment, densityExponent },
  } = fitted;
  const r0 = disease.given.includes("r0") ? disease.values.r0 : null;
  return {
    ...own,
    epidemic: "fitted",
    transmission: options.transmission,
    r0,
    ascertainment,
    densityExponent,
  };
}

/** Scores plans set by hand under a result's assumptions, beside that result's own plans. */
export class LockdownHandPlanner implements HandPlanner {
  private readonly result: LockdownResult;
  private readonly simulate: LockdownScorer;
  private last?: { own: HandPlan; outcome: Outcome; rules: PolicyRule[] };

  constructor(
    private readonly region: Region,
    result: LockdownResult,
    epidemic?: FittedEpidemic,
  ) {
    this.result = convergedLockdown(result) ?? { ...result, policies: answersAmong(result.policies) };
    this.simulate = lockdownScorer(region, result, epidemic);
  }

  startingPoints(policyFile: string): HandPlanStart {
    const { result } = this;
    const cuts = cutsOf(
      result,
      result.policies.destination ?? featuredPolicy(result)[1],
      Math.min(result.options.horizon, DAYS_SHOWN),
    );
    const spell = spellOf(cuts.overall, cuts.breaks) ?? { from: 0, days: USUAL_DAYS };
    const percents = cuts.shares[cuts.hardest].map((cut) => Math.max(Math.round(100 * (1 - cut)), 1));
    const flags = Object.entries(optionsToRepeat(result)).flatMap(([name, value]) =>
      value == null ? [] : `--${kebabCase(name)} ${value}`,
    );
    return {
      labels: placeLabels(this.region),
      horizon: result.options.horizon,
      commandLine: `cordon lockdown REGION --evaluate ${policyFile} ${flags.join(" ")}`,
      nearBest: { fromDay: spell.from, days: spell.days, percents },
    };
  }

  async score(own: HandPlan): Promise<{ table: string; policy: string }> {
    const rules = this.region.places.flatMap(({ id }, i) =>
      own.percents[i] < 100
        ? {
            fromDay: own.fromDay,
            toDay: own.fromDay + own.days,
            destination: id,
            level: own.percents[i] / 100,
          }
        : [],
    );
    const outcome = await this.simulate(rules);
    this.last = { own, outcome, rules };
    const [name, best] = featuredPolicy(this.result);
    const { none, uniform } = this.result.policies;
    const rows: [string, Outcome][] = [
      [POLICY_NAMES.evaluated, outcome],
      ["Best found", best],
    ];
    if (uniform && name !== "uniform") rows.push(["Best uniform", uniform]);
    const listing = table<[string, Outcome]>(
      [
        { title: "Plan", words: true, cell: ([label]) => label },
        { title: "Deaths", cell: ([, row]) => people(deathsShown(this.result, row)) },
        { title: "Most beds in use", cell: ([, row]) => bedsInWords(row) },
        { title: "Income lost, days", cell: ([, { incomeLoss }]) => daysOfIncome(incomeLoss) },
        { title: "Whole cost, days", cell: ([, { welfareLoss }]) => daysOfIncome(welfareLoss) },
      ],
      [...rows, [POLICY_NAMES.none, none]],
      ([, row]) => row === outcome,
    );
    return { table: listing.text, policy: writePolicy(rules) };
  }

  draw(): string {
    if (!this.last) return "";
    const { own, outcome, rules } = this.last;
    const label = "Commuting stopped";
    const values = own.percents.map((level) => 1 - level / 100);
    const map = placeMap({
      region: this.region,
      label,
      values,
      ramp: colourRamp(label, 1, percent),
      format: percent,
    });
    const policies = {
      ...this.result.policies,
      evaluated: { ...outcome, status: "evaluated" as const, rules },
    };
    return html`${figure("Your plan", map)}${courseFigures({ ...this.result, policies })}`.text;
  }
}
