import { fixed, listed } from "../../core/words.js";
import { sum } from "../../numerics/vectors.js";
import { placeLabels } from "../../region/region.js";
import { toCsv } from "../../tables/write-csv.js";
import type { Ranking } from "../ranking.js";
import type { PlanResult } from "../result.js";

/** Rank correlations above the first count as agreement in words, and below the second as opposition. */
const [STRONG, OPPOSED] = [0.5, -0.3];

/** Places by how many models put them in the top quarter, and then by their mean rank. */
export function byConsensus({ places, voters }: Ranking): number[] {
  const totals = places.map(({ ranks }) => sum(voters.map((model) => ranks[model] ?? 0)));
  return [...places.keys()].sort(
    (a, b) => places[b].topIn.length - places[a].topIn.length || totals[a] - totals[b],
  );
}

export function whereTheyAgree({ ranking }: PlanResult): string {
  const { voters: models, places } = ranking;
  if (models.length < 2) return "";
  const order = byConsensus(ranking);
  const most = places[order[0]].topIn.length;
  if (most < 2) return "No place is in the top quarter of more than one model.";
  const labels = placeLabels(ranking);
  const { topIn } = places[order[0]];
  const leaders = order.filter((i) => places[i].topIn.join() === topIn.join()).map((i) => labels[i]);
  const others = models.filter((model) => !topIn.includes(model));
  const dissent =
    others.length > 0
      ? ` The ${listed(others)} ${others.length === 1 ? "model does" : "models do"} not.`
      : "";
  return `The ${listed(topIn, 4)} models ${most === 2 ? "both" : "all"} rank ${listed(leaders, 4)} in the top quarter of places.${dissent}`;
}

export function howTheyAgree({ ranking: { agreement, voters } }: PlanResult, withFigures = true): string {
  const sorted = agreement
    .filter(({ models }) => models.every((model) => voters.includes(model)))
    .sort((a, b) => b.correlation - a.correlation);
  if (sorted.length === 0) return "";
  const [best, worst] = [sorted[0], sorted[sorted.length - 1]];
  const verdict =
    worst.correlation <= OPPOSED
      ? `disagree on the order of places, and ${listed(worst.models)} tend to reverse each other's`
      : `${worst.correlation >= STRONG ? "largely agree" : best.correlation >= STRONG ? "agree only in part" : "do not agree"} on the order of places`;
  const pair = ({ models, correlation }: typeof best) => `${fixed(correlation, 2)} between ${listed(models)}`;
  const figures = ` Rank correlation ${sorted.length === 1 ? `is ${pair(best)}` : `runs from ${pair(worst)} to ${pair(best)}`}.`;
  return `The models ${verdict}.${withFigures ? figures : ""}`;
}

export function planTables({ ranking: { models, places }, crossScores }: PlanResult): Record<string, string> {
  const tables: Record<string, string> = {};
  if (models.length > 0) {
    const rows = places.flatMap(({ id, name, scores, ranks, topIn }) =>
      models.map((model) => [id, name, model, scores[model], ranks[model], topIn.includes(model)]),
    );
    tables["plan-ranks.csv"] = toCsv(["id", "name", "model", "score", "rank", "top_quarter"], rows);
  }
  if (crossScores.length > 0) {
    tables["plan-scores.csv"] = toCsv(
      ["plan", "welfare_loss", "deaths", "held_days", "efficiency", "reproduction_number", "meets_goal"],
      crossScores.map(({ plan, lockdown, closures }) => [
        plan,
        lockdown?.welfareLoss,
        lockdown?.deaths,
        lockdown?.heldDays,
        closures?.efficiency,
        closures?.reproductionNumber,
        closures?.meetsGoal,
      ]),
    );
  }
  return tables;
}
