// The sentences of the first page. They are for a mayor, so they hold no symbol and no term of the models.
import { counted, listed, percent, rounded } from "../../core/words.js";
import { USUAL_BEDS_A_PERSON } from "../../epidemic/capacity.js";
import { dateInWords, roughly, verdictInWords } from "../../models/fit/report/answer.js";
import type { FitResult } from "../../models/fit/result.js";
import { WORTH_TARGETING } from "../../models/lockdown/advice/advise.js";
import { SAFE_SHARE } from "../../models/lockdown/advice/safe-levels.js";
import type { Advice, Strategy } from "../../models/lockdown/advice/types.js";
import type { LockdownResult } from "../../models/lockdown/result.js";
import type { AimName } from "../../models/lockdown/solver/aims.js";
import { NOTICEABLE_CUT } from "../../models/model.js";
import { sum } from "../../numerics/vectors.js";
import { duration } from "../../render/figures/calendar.js";
import type { PlanResult } from "../plan.js";
import { aimInWords, baselineOf, loadInWords, otherAim, periodOf, present, roughPercent } from "./wording.js";

/** A plan with advice, and the fit and the lockdown result that it rests on. */
export type AdvisedPlan = Omit<PlanResult, keyof Advice> &
  Advice & { fit: FitResult; lockdown: LockdownResult };

/** Two strategies are the same in words if their deaths, and their lost income, are within this share. */
const SAME_OUTCOME = 0.1;
const CLOSE_COST = 0.03;
/** A smaller loss of income, in days, is no reason to tell two strategies apart. */
const SLIGHT_LOSS = 0.5;

export function poorFitWarning({ verdict }: FitResult): string {
  return verdict.grade === "poor"
    ? `Treat these figures as rough, because the model's fit to the counts is poor. ${verdict.reasons[0]}`
    : "";
}

export function whatToAnnounce({ announcement }: AdvisedPlan): string {
  const { levels, overall, relativeTo } = announcement;
  const tiers = [...new Set(levels.map(({ level }) => level))].sort((a, b) => a - b);
  const period = `From ${periodOf(announcement)}`;
  const today =
    relativeTo === "normal" ? ` Commuting was at ${percent(overall.today)} of normal in the last week.` : "";
  if (tiers[0] === 1)
    return `${period}, ${relativeTo === "today" ? "no restriction is needed beyond today's" : "commuting needs no limit"}.${today}`;
  const of = `of ${baselineOf(announcement)}${relativeTo === "today" ? " level" : ""}`;
  if (tiers.length === 1)
    return `${period}, limit commuting to ${percent(tiers[0])} ${of}, in every place.${today}`;
  const restricted = levels.filter(({ level }) => level < 1).length;
  const where =
    restricted < levels.length
      ? `${rounded(restricted, 9)} of the ${counted(levels.length, "place")}`
      : "every place";
  const limits = tiers.filter((tier) => tier < 1);
  const range =
    limits.length > 1
      ? `between ${percent(limits[0])} and ${percent(limits[limits.length - 1])}`
      : percent(limits[0]);
  return `${period}, limit commuting in ${where}, to ${range} ${of}. That leaves ${percent(overall.level)} of it running overall.${today}`;
}

export function areAlike(a: Strategy, b: Strategy): boolean {
  const near = (x: number, y: number, slight: number) =>
    Math.abs(x - y) <= Math.max(SAME_OUTCOME * Math.max(x, y), slight);
  return near(a.deaths, b.deaths, 1) && near(a.incomeLoss, b.incomeLoss, SLIGHT_LOSS);
}

const outcomeOf = ({ deaths, incomeLossShare }: Strategy) =>
  `about ${roughly(deaths)} deaths from now on, and a loss of ${roughPercent(incomeLossShare)} of one year's income`;

/** The recommendation, and the choice behind it. */
export function theChoice({ strategies, recommended, flip, options, announcement }: AdvisedPlan): string[] {
  const rival = otherAim(recommended);
  const [own, other] = [strategies[recommended], strategies[rival]];
  const aimOf = (aim: AimName) => aimInWords(aim, strategies[aim], announcement);
  if (areAlike(own, other)) {
    const plan =
      own.restrictedDays < 1
        ? "Hospitals can cope without a limit, as long as transmission does not rise."
        : `This is the first step of a plan to ${aimOf(recommended)}.`;
    return [`${plan} Expect ${outcomeOf(own)}. The other strategy comes to nearly the same.`];
  }
  const eases =
    recommended === "capacity" && announcement.overall.level > announcement.overall.today + NOTICEABLE_CUT;
  const opening =
    sum(other.daily.commuting.slice(0, options.reviewDays)) /
    Math.min(options.reviewDays, other.daily.commuting.length);
  const turn =
    flip.valueOfLife === null
      ? "No value of life makes it the cheaper."
      : `It is the cheaper if a death counts for ${flip.valueOfLife > options.valueOfLife ? "more" : "less"} than ${rounded(flip.valueOfLife, 2)} years' wages. That is for the government to decide.`;
  const tie =
    other.welfareLoss < (1 + CLOSE_COST) * own.welfareLoss
      ? ` The two costs are within ${percent(CLOSE_COST)}, which is too close for the model to settle.`
      : "";
  return [
    `Counting each death as ${rounded(options.valueOfLife)} years of the mean wage, the cheaper strategy is to ${aimOf(recommended)}.${eases ? " It eases today's limits, and so lets infections rise on purpose." : ""} Expect ${outcomeOf(own)}.`,
    `The other strategy is to ${aimOf(rival)}. It would begin with commuting at about ${percent(opening)}, and bring ${outcomeOf(other)}. ${turn}${tie}`,
  ];
}

export function onHospitals({ capacity, strategies, recommended }: AdvisedPlan): string {
  const { beds, icuBeds, bedShare, assumed, pools, loadAlreadyDue, leastLoad } = capacity;
  const intensive = icuBeds ? ` and ${roughly(icuBeds)} in intensive care` : "";
  const basis = assumed
    ? ` The data do not give the number of ${icuBeds ? "ordinary " : ""}beds, so it is assumed to be ${rounded(1000 * USUAL_BEDS_A_PERSON)} for 1,000 people.`
    : "";
  const where = pools.length > 1 ? ` in the fullest of the ${pools.length} areas` : "";
  const overflow =
    leastLoad <= 1
      ? ""
      : loadAlreadyDue > 1
        ? ` Hospitals will overflow whatever is done: people already infected will need ${loadInWords(loadAlreadyDue)} of capacity${where}. Both plans keep the overflow close to the least possible, so add beds now.`
        : ` Hospitals will overflow whatever is done: even a full closure leaves a peak of ${loadInWords(leastLoad)} of capacity${where}. Both plans keep the overflow close to that, so add beds now.`;
  const isTempting = [strategies.none, strategies.today].some(
    ({ welfareLoss, withinCapacity }) => !withinCapacity && welfareLoss < strategies[recommended].welfareLoss,
  );
  const tempting = isTempting
    ? " A strategy that overwhelms them shows a lower cost, but that leaves out the harm of full hospitals."
    : "";
  return `Capacity is ${percent(bedShare)} of the hospitals' beds: ${roughly(beds)} beds${intensive}.${basis}${overflow}${tempting}`;
}

export function onTargeting({ strategies, recommended }: AdvisedPlan): string {
  const [own, other] = [recommended, otherAim(recommended)].map((aim) => strategies[aim]);
  if (own.targetingSaving === null || other.targetingSaving === null || own.restrictedDays < 1) return "";
  const saving = `Setting levels by place saves ${percent(own.targetingSaving, 1)} of this strategy's cost, and ${percent(other.targetingSaving, 1)} of the other's.`;
  return own.targeted
    ? saving
    : `${saving} That is under ${percent(WORTH_TARGETING)}, so every place is treated alike.`;
}

export function onSafety({ announcement }: AdvisedPlan): string {
  const { chanceWithinCapacity: chance, bestChance, strictest, tightened } = announcement;
  const inHundred = (share: number) => `${Math.round(100 * share) || "none"} of 100`;
  if (bestChance < SAFE_SHARE)
    return `No levels can make hospitals safe. These keep them within capacity in ${inHundred(chance)} likely versions of the epidemic, and ${percent(strictest)} everywhere would do so in ${inHundred(bestChance)}. They are set so that the overflow is close to the least possible.`;
  return `${tightened ? "These levels are stricter than the best guess needs, so that hospitals" : "Hospitals"} stay within capacity in ${inHundred(chance)} likely versions of the epidemic, provided that the review can tighten them.`;
}

export function onTriggers({
  announcement: { triggers, reviewDate, levels, strictest },
}: AdvisedPlan): string {
  const review = `Review on ${dateInWords(reviewDate)}.`;
  if (!triggers) return `${review} No count covers every place, so there is no figure to watch before then.`;
  const { outcome, date, tightenAbove, easeBelow } = triggers;
  const counts = outcome === "admissions" ? "hospital admissions" : outcome;
  const act = levels.every(({ level }) => level <= strictest) ? "prepare more beds" : "tighten";
  const ease = easeBelow === null ? "" : `, and consider easing if it has fewer than ${rounded(easeBelow)}`;
  return `${review} Before then, ${act} if the week to ${dateInWords(date)} has more than ${rounded(tightenAbove)} ${counts}${ease}. Such a count would be a surprise, so plan again with it.`;
}

export function whoBearsIt({ announcement: { levels, burden } }: AdvisedPlan, labels: string[]): string {
  const order = [...levels.keys()].sort((a, b) => levels[b].residentsLoss - levels[a].residentsLoss);
  const [most, least] = [order[0], order[order.length - 1]].map((i) => levels[i].residentsLoss);
  if (most === 0) return "";
  if (percent(most) === percent(least))
    return `While it holds, residents of every place lose ${percent(most)} of their earnings.`;
  const places = `While it holds, residents of ${labels[order[0]]} lose the most, ${roughPercent(most)} of their earnings, and those of ${labels[order[order.length - 1]]} the least, ${roughPercent(least)}.`;
  if (!burden) return `${places} Without wages by place, it is not known whether poorer people bear more.`;
  const [poorest, richest] = [burden.poorest, burden.richest].map(roughPercent);
  const verdict = burden.poorest > burden.richest && poorest !== richest ? "Poorer places bear more: t" : "T";
  return `${places} ${verdict}he third of people in the lowest-paid places lose ${poorest}, and the third in the highest-paid ${richest}.`;
}

export function sinceLastPlan({ previous, recommended, announcement }: AdvisedPlan): string {
  if (!previous) return "";
  const { from, weeks, changes } = previous;
  const last = weeks.findLast(({ outcome }) => outcome === weeks[0].outcome);
  const counts = last
    ? `The plan of ${dateInWords(from)} expected ${roughly(last.low)} to ${roughly(last.high)} ${last.outcome} in the week to ${dateInWords(last.date)}, if it was followed. There were ${rounded(Math.round(last.observed), 9)}.`
    : `No week that the plan of ${dateInWords(from)} expected has been counted in full yet.`;
  const stricter = changes.filter(({ before, now }) => now < before).length;
  const moves = present(
    stricter > 0 && `lower in ${counted(stricter, "place")}`,
    changes.length > stricter && `higher in ${counted(changes.length - stricter, "place")}`,
  );
  const isComparable = previous.relativeTo === "normal" && announcement.relativeTo === "normal";
  return present(
    counts,
    moves.length > 0 ? `The level is now ${listed(moves)}.` : "No level changes.",
    !isComparable &&
      "A level of today's commuting comes on top of whatever is already in force, so the two plans' levels have different bases.",
    previous.recommended !== recommended && "The recommended strategy has changed.",
  ).join(" ");
}

/** The backtest, the assumption nearest to changing the advice, and what the model leaves out. */
export function howFarToTrust(plan: AdvisedPlan): string[] {
  const { fit, announcement, lockdown, warnings } = plan;
  const { transmission, horizon, vaccineDays } = lockdown.options;
  return present(
    verdictInWords(fit),
    nearestToFlipping(plan),
    announcement.relativeTo === "today"
      ? "There are no current data on movement, so levels are shares of today's commuting. The model cannot say what lifting today's measures would do, or what they cost."
      : "",
    horizon < 2 * vaccineDays &&
      `The plans look only ${duration(horizon)} ahead. Any infection after that is not counted, so they may only put a wave off.`,
    `${transmission === 1 ? "Other precautions are taken to stay as they are now" : `Transmission is taken to be ${rounded(transmission)} times what it is now`}, and immunity to last. New variants, better treatment and extra deaths in full hospitals are left out.`,
    warnings.length > 0 &&
      `The data and the models drew ${counted(warnings.length, "warning")}, listed at the end of the report.`,
  );
}

function nearestToFlipping({ strategies, flip, options, lockdown }: AdvisedPlan): string {
  if (areAlike(strategies.capacity, strategies.suppress)) return "";
  const { vaccineDays } = lockdown.options;
  const candidates = [
    flip.valueOfLife !== null && {
      factor: flip.valueOfLife / options.valueOfLife,
      words: `the value of a life: ${rounded(flip.valueOfLife, 2)} years' wages in place of ${rounded(options.valueOfLife)}`,
    },
    flip.vaccineDays !== null && {
      factor: flip.vaccineDays / vaccineDays,
      words: `the wait for a vaccine: ${duration(flip.vaccineDays)} in place of ${duration(vaccineDays)}`,
    },
  ].filter((candidate) => !!candidate);
  const [nearest, next] = candidates.sort(
    (a, b) => Math.abs(Math.log(a.factor)) - Math.abs(Math.log(b.factor)),
  );
  const draws = `The other strategy is already the cheaper in ${Math.round(100 * flip.shareOfDraws)} of 100 likely versions of the epidemic.`;
  return nearest
    ? `The assumption nearest to changing the advice is ${nearest.words}.${next ? ` Next is ${next.words}.` : ""} ${draws}`
    : draws;
}
