import { capitalised, counted, fixed, nonEmpty, percent, whole } from "../../core/words.js";
import { descendingOrder } from "../../numerics/vectors.js";
import { placeLabels, populations, type Region } from "../../region/region.js";
import { figure, table } from "../../render/blocks.js";
import type { Chapter } from "../../render/chapter.js";
import { duration } from "../../render/figures/calendar.js";
import { colourRamp } from "../../render/figures/colour-ramp.js";
import { placeMap } from "../../render/figures/map.js";
import { type Content, html } from "../../render/html.js";
import { daysOfIncome, people } from "../../render/units.js";
import type { CrossScore, PlanName } from "../cross-scores.js";
import { PLANNED_MODELS, type PlannedName } from "../parts.js";
import type { Ranking } from "../ranking.js";
import type { PlanResult } from "../result.js";
import { byConsensus, howTheyAgree, whereTheyAgree } from "./agreement.js";
import type { ReportedPart } from "./parts.js";

const MOST_LISTED = 12;
const MOST_DISPUTED = 5;
const LARGEST_CONSIDERED = 100;

const PLANS: Record<PlanName, string> = {
  none: "No restriction",
  uniform: "Best uniform lockdown",
  lockdown: "Best lockdown by workplace",
  closures: "Cheapest closures",
  spread: "Spread's key places, closed",
};

/** Undefined if fewer than two models have anything to compare. */
export function comparisonChapter(
  region: Region,
  result: PlanResult,
  reported: ReportedPart[],
): Chapter | undefined {
  const { ranking, crossScores } = result;
  const ranks = ranking.voters.length > 1;
  if (!ranks && crossScores.length === 0) return undefined;
  return {
    title: "The models compared",
    question: "where the models agree",
    answer: nonEmpty(
      whereTheyAgree(result),
      howTheyAgree(result),
      crossScores.length > 0 && "Each model's plan is also scored under the others.",
    ),
    body: html`${ranks && rankFigures(region, ranking)}${crossScores.length > 0 && scoresFigure(result, reported)}`,
  };
}

function rankFigures(region: Region, ranking: Ranking): Content {
  const { voters: models, places, agreement } = ranking;
  const labels = placeLabels(region);
  const order = byConsensus(ranking);
  const label = "Models with the place in their top quarter";
  const meanings = PLANNED_MODELS.filter(({ name }) => models.includes(name)).map(
    ({ name, inPlan }) => `${capitalised(name)} ranks a place by ${inPlan.scoreMeaning}.`,
  );
  const votes = places.map(({ topIn }) => topIn.length);
  const map = placeMap({
    region,
    label,
    values: votes,
    ramp: colourRamp(label, models.length, whole),
    format: whole,
    named: order,
  });
  const listing = (rows: number[]) =>
    table<number>(
      [
        { title: "Place", words: true, cell: (i) => labels[i] },
        ...models.map((model) => ({
          title: capitalised(model),
          cell: (i: number) =>
            places[i].topIn.includes(model)
              ? html`<b class="top">${whole(places[i].ranks[model] ?? 0)}</b>`
              : whole(places[i].ranks[model] ?? 0),
        })),
      ],
      rows,
    );
  const ranksOf = (i: number) => models.map((model) => places[i].ranks[model] ?? 0);
  const range = (i: number) => Math.max(...ranksOf(i)) - Math.min(...ranksOf(i));
  // Among thousands of places, the widest gaps would all be in the tiniest.
  const disputed = descendingOrder(populations(region))
    .slice(0, LARGEST_CONSIDERED)
    .filter((i) => votes[i] > 0 && votes[i] < models.length)
    .sort((a, b) => range(b) - range(a))
    .slice(0, MOST_DISPUTED);
  const correlations = table<PlannedName>(
    [
      { title: "", words: true, cell: capitalised },
      ...models.slice(1).map((other) => ({
        title: capitalised(other),
        cell: (model: PlannedName) =>
          agreement
            .filter(({ models: [a, b] }) => a === model && b === other)
            .map(({ correlation }) => fixed(correlation, 2)),
      })),
    ],
    models.slice(0, -1),
  );
  return [
    figure(
      `${counted(votes.filter((count) => count > 1).length, "place")} in the top quarter of two models or more`,
      map,
    ),
    figure(
      `${labels[order[0]]} ranks highest across the models`,
      listing(order.slice(0, MOST_LISTED)),
      `Ranks among ${whole(places.length)} places, with the top quarter marked; equal places share a rank. ${meanings.join(" ")} plan-ranks.csv has every place.`,
    ),
    disputed.length > 0 &&
      figure(
        `${places.length > LARGEST_CONSIDERED ? "Of the larger places, they" : "They"} differ most on ${labels[disputed[0]]}`,
        listing(disputed),
        "The models ask different questions, so a difference is not an error. Lockdown and closures weigh what a place costs to close; spread does not.",
      ),
    figure(
      "Rank correlation between the models",
      correlations,
      "1 is the same order of places, 0 no relation, and −1 the reverse.",
    ),
  ];
}

function scoresFigure({ crossScores, lockdown, closures }: PlanResult, reported: ReportedPart[]): Content {
  const held = ({ lockdown: score }: CrossScore) =>
    score?.heldDays
      ? ` (${score.heldDays === lockdown?.options.horizon ? "throughout" : `for ${duration(score.heldDays)}`})`
      : "";
  const listing = table<CrossScore>(
    [
      { title: "Plan", words: true, cell: (row) => PLANS[row.plan] + held(row) },
      !!lockdown && {
        title: "Cost, days of income",
        cell: (row) => daysOfIncome(row.lockdown?.welfareLoss ?? 0),
      },
      !!lockdown && {
        title: "Deaths",
        cell: (row) => people(row.lockdown?.[lockdown.fitted ? "expectedDeaths" : "deaths"] ?? 0),
      },
      !!lockdown?.fitted && {
        title: "Within capacity",
        cell: (row) => (row.lockdown?.withinCapacity ? "yes" : "no"),
      },
      !!closures && { title: "Activity open", cell: (row) => percent(row.closures?.efficiency ?? 0, 1) },
      !!closures && {
        title: "R at the start",
        cell: (row) => fixed(row.closures?.reproductionNumber ?? 0, 2),
      },
      !!closures && { title: "Meets the goal", cell: (row) => (row.closures?.meetsGoal ? "yes" : "no") },
    ],
    crossScores,
  );
  const costOf = (plan: PlanName) => crossScores.find((row) => row.plan === plan)?.lockdown?.welfareLoss;
  const [own, other] = [costOf("lockdown"), costOf("closures")];
  const title =
    own && other
      ? `Judged by the lockdown model, the cheapest closures cost ${fixed(other / own, 2)} times its own plan`
      : "Each model's plan, judged by the others";
  const notes = [
    ...reported.map(({ report, result }) => report.judgingNote?.(result)),
    !!lockdown &&
      !!closures &&
      "A level of commuting enters contact squared, and the closures model's activity enters it in proportion, so each plan's levels are converted first.",
    `Each model's own plan has the advantage under it. The spread and disclosure models score no plan: one is fitted to the restriction that happened, and the other has none by place.`,
  ];
  return figure(title, listing, notes.filter(Boolean).join(" "));
}
