import { fixed, percent, whole } from "../../../core/words.js";
import { maxAbs, sum } from "../../../numerics/vectors.js";
import type { Outcome } from "../../../planner/simulate.js";
import { figure } from "../../../render/blocks.js";
import { calendarFrom, duration } from "../../../render/figures/calendar.js";
import { COLOURS } from "../../../render/figures/colours.js";
import { type LineChart, lineChart } from "../../../render/figures/lines.js";
import { type Html, html } from "../../../render/html.js";
import { people } from "../../../render/units.js";
import { daysShown, featuredPolicy } from "../cuts.js";
import { countsBeds, type LockdownResult } from "../result.js";
import { POLICY_NAMES, peakDate } from "./wording.js";

/** A plan that holds infections steady has an R that wavers round 1. */
const CLEARLY_GROWING = 1.1;

type Series = (outcome: Outcome) => [day: number, value: number][];

/** Infections, deaths, beds, R and income under no, uniform and targeted policy. */
export function courseFigures(result: LockdownResult): Html {
  const [featured, policy] = featuredPolicy(result);
  const { none, uniform } = result.policies;
  const days = daysShown(result);
  const calendar = calendarFrom(result.options.start);
  const plans = [
    { name: POLICY_NAMES.none, colour: COLOURS.grey, dashed: true, outcome: none },
    uniform &&
      featured !== "uniform" && { name: POLICY_NAMES.uniform, colour: COLOURS.orange, outcome: uniform },
    { name: POLICY_NAMES[featured], colour: COLOURS.blue, outcome: policy },
    policy.rival && {
      name: "A different strategy, nearly as good",
      colour: COLOURS.green,
      dashed: true,
      outcome: policy.rival,
    },
  ].filter((plan) => !!plan);

  const draw = (
    series: Series,
    format: (value: number) => string,
    spec: Pick<LineChart, "y" | "threshold" | "curve">,
  ) =>
    lineChart({
      ...spec,
      x: calendar.axis,
      describe: (at, value) => `${calendar.nameAt(at)}: ${format(value)}`,
      lines: plans.map(({ outcome, ...style }) => ({
        ...style,
        points: series(outcome)
          .filter(([day]) => day < days)
          .map(([day, value]) => [calendar.position(day), value]),
      })),
    });
  const infections: Series = ({ daily }) => [...daily.newInfections.entries()];
  const reproduction: Series = (outcome) =>
    outcome.reproduction.days.map((day, k) => [day, outcome.reproduction.values[k]]);
  const income: Series = ({ daily }) => [...daily.income.entries()];

  const local: Series = (outcome) =>
    outcome.localSpending?.map((share, k) => [outcome.reproduction.days[k], share]) ?? [];
  const localShares = local(policy).flatMap(([day, share]) => (day < days ? share : []));
  const localRange = [Math.min, Math.max].map((pick) => percent(pick(...localShares), 1));
  const peak = ({ daily }: Outcome, series: keyof Outcome["daily"] = "newInfections") =>
    people(maxAbs(daily[series]));
  const belowOne = reproduction(policy).find(([day, value]) => day < days && value < 1);
  const aboveAgain =
    belowOne &&
    reproduction(policy).find(([day, value]) => day > belowOne[0] && day < days && value > CLEARLY_GROWING);
  const incomeLost = ({ daily }: Outcome) => percent(1 - sum(daily.income.slice(0, days)) / days, 1);
  const rival =
    uniform && featured !== "uniform"
      ? `${incomeLost(uniform)} under a uniform lockdown`
      : `${incomeLost(none)} with no restriction`;
  return html`${[
    figure(
      `Infections peak at ${peak(policy)} a day under the plan, on ${peakDate(result, policy)}, against ${peak(none)} with no restriction`,
      draw(infections, whole, { y: { label: "New infections a day", zero: true } }),
    ),
    countsBeds(result) &&
      figure(
        `Deaths peak at ${peak(policy, "deaths")} a day under the plan, against ${peak(none, "deaths")} with no restriction`,
        draw(({ daily }) => [...daily.deaths.entries()], whole, { y: { label: "Deaths a day", zero: true } }),
      ),
    countsBeds(result) &&
      figure(
        `Up to ${peak(policy, "beds")} hospital beds are in use under the plan, of ${people(result.capacity.beds)} available`,
        draw(({ daily }) => [...daily.beds.entries()], whole, {
          y: { label: "Hospital beds in use", zero: true },
          threshold: result.capacity.beds,
        }),
        "The straight line is the region's capacity.",
      ),
    figure(
      belowOne
        ? `Under the plan, R first falls below 1 by ${calendar.name(belowOne[0])}${aboveAgain ? `, and is above ${CLEARLY_GROWING} by ${calendar.name(aboveAgain[0])}` : ""}`
        : `Under the plan, R stays above 1 for all ${duration(days)}`,
      draw(reproduction, (value) => fixed(value, 2), {
        y: { label: "Reproduction number R", zero: true },
        threshold: 1,
      }),
      "R is the number of people that one case infects, where the epidemic grows fastest. Above 1 it grows there.",
    ),
    figure(
      `Over ${duration(days)}, income averages ${incomeLost(policy)} below normal under the plan, against ${rival}`,
      draw(income, (value) => percent(value, 1), {
        y: {
          label: "Real income, % of normal",
          tickFormat: (value: number) => `${+(100 * value).toFixed(2)}%`,
        },
      }),
      "Each curve is the course for as long as no vaccine arrives.",
    ),
    policy.localSpending &&
      figure(
        `Under the plan, between ${localRange.join(" and ")} of spending is local, against ${percent(result.calibration.localSpending ?? 0, 1)} in normal times`,
        draw(local, (value) => percent(value, 1), {
          y: {
            label: "Spending in the buyer's own place",
            tickFormat: (value: number) => `${+(100 * value).toFixed(2)}%`,
          },
        }),
        "A restriction makes shopping in the restricted places dearer, so people shift what they buy.",
      ),
  ]}`;
}
