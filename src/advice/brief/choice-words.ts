// The choice between the strategies, in sentences for a mayor: no symbol, and no term of the models.

import { percent, roughly, rounded } from "../../core/words.js";
import { USUAL_BEDS_A_PERSON } from "../../epidemic/capacity.js";
import { NOTICEABLE_CUT } from "../../epidemic/policy.js";
import { maxAbs, sum } from "../../numerics/vectors.js";
import { calendarFrom } from "../../render/figures/calendar.js";
import type { AimName } from "../strategies/aims.js";
import type { Strategy } from "../types.js";
import type { AdvisedPlan } from "./advised-plan.js";
import { aimInWords, loadInWords, otherAim, roughPercent } from "./wording.js";

/** Two strategies are the same in words if their deaths, and their lost income, are within this share. */
const SAME_OUTCOME = 0.1;
const CLOSE_COST = 0.03;
/** A smaller loss of income, in days, is no reason to tell two strategies apart. */
const SLIGHT_LOSS = 0.5;

export function areAlike(a: Strategy, b: Strategy): boolean {
  const near = (x: number, y: number, slight: number) =>
    Math.abs(x - y) <= Math.max(SAME_OUTCOME * Math.max(x, y), slight);
  return near(a.deaths, b.deaths, 1) && near(a.incomeLoss, b.incomeLoss, SLIGHT_LOSS);
}

const outcomeOf = ({ deaths, incomeLossShare }: Strategy) =>
  `about ${roughly(deaths)} deaths from now on, and ${incomeLossShare < 0.0005 ? "almost no loss of income" : `a loss of ${roughPercent(incomeLossShare)} of one year's income`}`;

/** The recommendation, and the choice behind it. */
export function theChoice(plan: AdvisedPlan): string[] {
  const { strategies, recommended, isKeptFromPrevious, flip, options, announcement } = plan;
  const rival = otherAim(recommended);
  const [own, other] = [strategies[recommended], strategies[rival]];
  const aimOf = (aim: AimName) => aimInWords(aim, strategies[aim], announcement);
  if (areAlike(own, other)) {
    const step =
      own.restrictedDays < 1
        ? "Hospitals can cope without a limit, as long as transmission does not rise."
        : `This is the first step of a plan to ${aimOf(recommended)}.`;
    return [`${step} Expect ${outcomeOf(own)}. The other strategy comes to nearly the same.`];
  }
  const eases =
    recommended === "capacity" && announcement.overall.level > announcement.overall.today + NOTICEABLE_CUT;
  const opening =
    sum(other.daily.commuting.slice(0, options.reviewDays)) /
    Math.min(options.reviewDays, other.daily.commuting.length);
  const isCheaperAbove = (value: number) =>
    isKeptFromPrevious ? value < options.valueOfLife : value > options.valueOfLife;
  const turn =
    flip.valueOfLife === null
      ? isKeptFromPrevious
        ? "It is the cheaper at any value of life."
        : "No value of life makes it the cheaper."
      : `It is the cheaper if a death counts for ${isCheaperAbove(flip.valueOfLife) ? "more" : "less"} than ${rounded(flip.valueOfLife, 2)} years' wages. That is for the government to decide.`;
  const tie =
    Math.abs(other.welfareLoss - own.welfareLoss) < CLOSE_COST * own.welfareLoss
      ? ` The two costs are within ${percent(CLOSE_COST)}, which is too close for the model to settle.`
      : "";
  const choice = isKeptFromPrevious
    ? `neither strategy is the cheaper beyond doubt. So the last plan's stays, which is to`
    : "the cheaper strategy is to";
  return [
    `Counting each death as ${rounded(options.valueOfLife)} years of the mean wage, ${choice} ${aimOf(recommended)}.${eases ? " It eases today's limits, and so lets infections rise on purpose." : ""} Expect ${outcomeOf(own)}.`,
    `The other strategy is to ${aimOf(rival)}. It would begin with commuting at about ${percent(opening)}, and bring ${outcomeOf(other)}. ${turn}${tie}`,
  ];
}

export function onHospitals(plan: AdvisedPlan): string {
  const { capacity, strategies, recommended } = plan;
  const { beds, icuBeds, bedShare, assumed, pools, loadAlreadyDue, leastLoad } = capacity;
  const intensive = icuBeds ? ` and ${roughly(icuBeds)} in intensive care` : "";
  const basis = assumed
    ? ` The data do not give the number of ${icuBeds ? "ordinary " : ""}beds, so it is assumed to be ${rounded(1000 * USUAL_BEDS_A_PERSON)} for 1,000 people.`
    : "";
  const where = pools.length > 1 ? ` in the fullest of the ${pools.length} areas` : "";
  const cause =
    loadAlreadyDue > 1
      ? `people already infected will need ${loadInWords(loadAlreadyDue)}`
      : `even a full closure leaves a peak of ${loadInWords(leastLoad)}`;
  const overflow =
    leastLoad > 1
      ? ` Hospitals will overflow whatever is ordered now: ${cause} of capacity${where}. ${bedsToAdd(plan)}`
      : "";
  const isTempting = [strategies.none, strategies.today].some(
    ({ welfareLoss, withinCapacity }) => !withinCapacity && welfareLoss < strategies[recommended].welfareLoss,
  );
  const tempting = isTempting
    ? " A strategy that overwhelms them shows a lower cost, but that leaves out the harm of full hospitals."
    : "";
  return `Capacity is ${percent(bedShare)} of the hospitals' beds: ${roughly(beds)} beds${intensive}.${basis}${overflow}${tempting}`;
}

/** What the recommended plan lacks at its peak, and the day on which it first lacks any. */
function bedsToAdd({ capacity, strategies, recommended, announcement }: AdvisedPlan): string {
  const { daily } = strategies[recommended];
  const orders = (["beds", "icuBeds"] as const).flatMap((kind) => {
    const available = capacity[kind] ?? Infinity;
    const [first, lacking] = [
      daily[kind].findIndex((inUse) => inUse > available),
      maxAbs(daily[kind]) - available,
    ];
    const when = first > 0 ? `from ${calendarFrom(announcement.from).name(first)}` : "now";
    return lacking >= 1
      ? `about ${roughly(lacking)} ${kind === "beds" ? "" : "intensive care "}beds, needed ${when}`
      : [];
  });
  return orders.length > 0 && capacity.pools.length === 1 ? `Add ${orders.join(", and ")}.` : "Add beds now.";
}
