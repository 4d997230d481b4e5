import { capitalised, counted, percent, roughly, rounded, whole } from "../../core/words.js";
import { descendingOrder, maxAbs } from "../../numerics/vectors.js";
import { placeLabels } from "../../region/region.js";
import { bullets, figure, table } from "../../render/blocks.js";
import type { Chapter } from "../../render/chapter.js";
import { dateInWords, duration } from "../../render/figures/calendar.js";
import { type Html, html } from "../../render/html.js";
import { FURTHER_DAYS } from "../reasons.js";
import { HALVING_GENERATIONS, LOW_INFECTIONS } from "../strategies/aims.js";
import type { AdvisedPlan } from "./advised-plan.js";
import { sinceLastPlan } from "./announcement-words.js";
import { strategiesChart } from "./figures.js";
import { placeReasons, preventedInWords } from "./place-reasons.js";
import { baselineOf, otherAim, roughPercent, STRATEGY_NAMES } from "./wording.js";

const MOST_LISTED = 40;
const CHART_HEIGHT = 190;

export function adviceChapters(plan: AdvisedPlan): Chapter[] {
  return [placesChapter(plan), ...(plan.previous ? [previousChapter(plan)] : []), courseChapter(plan)];
}

function placesChapter({ announcement }: AdvisedPlan): Chapter {
  const { levels, relativeTo } = announcement;
  const labels = placeLabels({ places: levels });
  const { usual, traits } = placeReasons(announcement);
  const rows = descendingOrder(levels.map(({ commuters, level }) => commuters * (1.0001 - level)))
    .slice(0, MOST_LISTED)
    .sort(
      (a, b) =>
        levels[a].level - levels[b].level ||
        (levels[b].infectionsPrevented ?? 0) - (levels[a].infectionsPrevented ?? 0),
    );
  const listing = table<number>(
    [
      { title: "Place", words: true, cell: (i) => labels[i] },
      { title: "May run", cell: (i) => percent(levels[i].level) },
      relativeTo === "normal" && { title: "Today", cell: (i) => percent(levels[i].today) },
      { title: "Infections prevented", cell: (i) => preventedInWords(levels[i].infectionsPrevented) },
      { title: "Residents' loss", cell: (i) => roughPercent(levels[i].residentsLoss) },
      { title: "Beside the region, it has", words: true, cell: (i) => traits[i] || "nothing unusual" },
    ],
    rows,
  );
  const which =
    rows.length < levels.length
      ? `These are the ${rows.length} places where most commuting stops, and plan-announcement.csv has all ${whole(levels.length)}. `
      : "";
  return {
    title: "Place by place",
    question: "why each place has its level",
    answer: [
      `Across the region, cutting commuting prevents about ${preventedInWords(usual)} infections for each year's wage that it costs. A place is worth restricting more where that figure is higher, or where the people infected are more likely to die.`,
    ],
    body: html`${listing}<p class="note">${which}Infections prevented are for each mean annual wage lost, counted until ${duration(FURTHER_DAYS)} after the review, with all places at the same level. The plan also weighs what comes later, so its order can differ. Residents' loss is the share of their earnings that stops, wherever they work.</p>`,
  };
}

function previousChapter(plan: AdvisedPlan): Chapter {
  const { weeks = [], changes = [] } = plan.previous ?? {};
  const counts = table<(typeof weeks)[number]>(
    [
      {
        title: "Count",
        words: true,
        cell: ({ outcome, date }) => `${capitalised(outcome)}, week to ${dateInWords(date)}`,
      },
      { title: "Expected", cell: ({ estimate }) => roughly(estimate) },
      { title: "Range, 8 times in 10", cell: ({ low, high }) => `${roughly(low)} to ${roughly(high)}` },
      { title: "Counted", cell: ({ observed }) => whole(observed) },
    ],
    weeks,
  );
  const outside = weeks.filter(({ low, high, observed }) => observed < low || observed > high).length;
  const moved = table<(typeof changes)[number]>(
    [
      { title: "Place", words: true, cell: ({ name }) => name },
      { title: "Before", cell: ({ before }) => percent(before) },
      { title: "Now", cell: ({ now }) => percent(now) },
    ],
    changes.slice(0, MOST_LISTED),
  );
  return {
    title: "Since the last plan",
    question: "what has changed",
    answer: [sinceLastPlan(plan)],
    body: html`${weeks.length > 0 && figure(`${outside} of ${counted(weeks.length, "count")} fell outside the expected range`, counts)}${
      changes.length > 0 &&
      figure(
        `The level changes in ${counted(changes.length, "place")}`,
        moved,
        changes.length > MOST_LISTED && "plan-announcement.csv has them all.",
      )
    }`,
  };
}

function courseChapter(plan: AdvisedPlan): Chapter {
  const { strategies, recommended, announcement, lockdown } = plan;
  const [own, other] = [recommended, otherAim(recommended)].map((aim) => strategies[aim]);
  const [ownName, otherName] = [recommended, otherAim(recommended)].map((aim) => `"${STRATEGY_NAMES[aim]}"`);
  const span = duration(own.daily.deaths.length);
  const peak = (title: string, series: "deaths" | "newInfections", label: string): Html =>
    figure(
      `Over ${span}, ${title} peak at ${roughly(maxAbs(own.daily[series]))} a day under ${ownName}, and ${roughly(maxAbs(other.daily[series]))} under ${otherName}`,
      strategiesChart(plan, series, Infinity, whole, { y: { label, zero: true }, height: CHART_HEIGHT }),
    );
  const commuting = strategiesChart(plan, "commuting", Infinity, percent, {
    y: {
      label: `Share of ${baselineOf(announcement)} commuting that runs`,
      domain: [0, 1],
      tickFormat: (share: number) => percent(share),
    },
    curve: "step-after",
    height: CHART_HEIGHT,
  });
  return {
    title: "The strategies through time",
    question: "what each strategy brings",
    answer: [
      `These are the plans for the best fit, if no vaccine comes. In that case ${ownName} brings ${roughly(own.deathsIfNoVaccine)} deaths within ${duration(lockdown.options.horizon)}, and ${otherName} ${roughly(other.deathsIfNoVaccine)}. Only the first weeks are to be announced, and each review plans the rest again.`,
    ],
    body: html`${figure(`${ownName} cuts commuting to ${percent(Math.min(...own.daily.commuting))} at its strictest`, commuting)}${peak("infections", "newInfections", "New infections a day")}${peak("deaths", "deaths", "Deaths a day")}`,
    assumptions: bullets([
      `"${STRATEGY_NAMES.capacity}" is the cheapest plan found that keeps hospitals within capacity while the epidemic runs its course. It has at least half of the patients that the beds would allow.`,
      `"${STRATEGY_NAMES.suppress}" also halves infections at least every ${HALVING_GENERATIONS} generations, until they are below ${rounded(1e5 * LOW_INFECTIONS)} a day for 100,000 people, and keeps them there.`,
      "The announcement is the recommended plan's first weeks, at one level a place. It is rounded to tiers, and tightened if need be until hospitals are safe in nine of ten draws of the fit.",
    ]),
  };
}
