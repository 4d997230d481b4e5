// What to announce, in sentences for a mayor.
import { counted, listed, nonEmpty, percent, roughly, rounded } from "../../core/words.js";
import { dateInWords } from "../../render/figures/calendar.js";
import { WORTH_TARGETING } from "../advise.js";
import { SAFE_SHARE } from "../safe-levels.js";
import type { AdvisedPlan } from "./advised-plan.js";
import { baselineOf, otherAim, periodOf, roughPercent } from "./wording.js";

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

export function onTargeting({ strategies, recommended, announcement: { levels } }: AdvisedPlan): string {
  const [own, other] = [recommended, otherAim(recommended)].map((aim) => strategies[aim]);
  if (own.targetingSaving === null || other.targetingSaving === null || own.restrictedDays < 1) return "";
  const saving = `Setting levels by place saves ${percent(own.targetingSaving, 1)} of this strategy's cost, and ${percent(other.targetingSaving, 1)} of the other's.`;
  return own.targeted
    ? saving
    : `${saving} That is under ${percent(WORTH_TARGETING)}, so every place is treated alike${levels.every(({ level }) => level === levels[0].level) ? "" : ", except that none is eased while the region tightens"}.`;
}

export function onSafety({ announcement }: AdvisedPlan): string {
  const { chanceWithinCapacity: chance, bestChance, tightened } = announcement;
  const inHundred = (share: number) => `${Math.round(100 * share)} of 100`;
  if (bestChance < SAFE_SHARE)
    return `No order can make hospitals safe. With this one they overflow in ${inHundred(1 - chance)} likely versions of the epidemic, and a stricter one would hardly lessen the overflow.`;
  return `${tightened ? "These levels are stricter than the best guess needs, so that hospitals" : "Hospitals"} stay within capacity in ${inHundred(chance)} likely versions of the epidemic, provided that the review can tighten them.`;
}

export function onTriggers({
  announcement: { triggers, reviewDate, levels, strictest },
}: AdvisedPlan): string {
  const review = `Review on ${dateInWords(reviewDate)}.`;
  if (!triggers) return `${review} No count covers every place, so there is no figure to watch before then.`;
  const { outcome, date, tightenAbove, easeBelow, firstReport } = triggers;
  const counts = outcome === "admissions" ? "hospital admissions" : outcome;
  const act = levels.every(({ level }) => level <= strictest) ? "prepare more beds" : "tighten";
  const ease = easeBelow === null ? "" : `, and consider easing if it has fewer than ${rounded(easeBelow)}`;
  const early = firstReport
    ? ` That week's first report will have about ${percent(firstReport.share)} of them, so compare it with ${rounded(firstReport.tightenAbove)}${firstReport.easeBelow === null ? "" : ` and ${rounded(firstReport.easeBelow)}`}.`
    : "";
  return `${review} Before then, ${act} if the week to ${dateInWords(date)} has more than ${rounded(tightenAbove)} ${counts}${ease}. Such a count would be a surprise, so plan again with it.${early}`;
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
    ? `The plan of ${dateInWords(from)} expected ${roughly(last.low)} to ${roughly(last.high)} ${last.outcome} in the week to ${dateInWords(last.date)}, if it was followed. ${last.isIncomplete ? `With the reports that are still to come, there were about ${roughly(last.observed)}` : `There were ${rounded(Math.round(last.observed), 9)}`}.`
    : `No week that the plan of ${dateInWords(from)} expected has been counted in full yet.`;
  const stricter = changes.filter(({ before, now }) => now < before).length;
  const moves = nonEmpty(
    stricter > 0 && `lower in ${counted(stricter, "place")}`,
    changes.length > stricter && `higher in ${counted(changes.length - stricter, "place")}`,
  );
  const isComparable = previous.relativeTo === "normal" && announcement.relativeTo === "normal";
  return nonEmpty(
    counts,
    moves.length > 0 ? `The level is now ${listed(moves)}.` : "No level changes.",
    !isComparable &&
      "A level of today's commuting comes on top of whatever is already in force, so the two plans' levels have different bases.",
    previous.recommended !== recommended && "The recommended strategy has changed.",
  ).join(" ");
}
