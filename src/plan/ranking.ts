import { inTopQuarter, rankCorrelation, rankSpans } from "../numerics/ranks.js";
import { roundTo } from "../numerics/vectors.js";
import type { Region } from "../region/region.js";
import { type ModelResults, type PlannedName, partsOf } from "./parts.js";

export interface RankedPlace {
  id: string;
  name: string;
  /** Each model's measure of the place. Higher is more important. */
  scores: Partial<Record<PlannedName, number>>;
  /** From 1. Equal scores share the best rank. */
  ranks: Partial<Record<PlannedName, number>>;
  /** The voters that put it in their top quarter. */
  topIn: PlannedName[];
}

export interface Ranking {
  /** The models that tell places apart. */
  models: PlannedName[];
  /** Those of them that describe the plan's epidemic. */
  voters: PlannedName[];
  places: RankedPlace[];
  /** Spearman's correlation for each pair of them. */
  agreement: { models: [PlannedName, PlannedName]; correlation: number }[];
}

export function rankPlaces(
  { places }: Region,
  results: ModelResults,
  apart: Partial<Record<PlannedName, string>>,
): Ranking {
  const ranked = partsOf(results).flatMap(({ model: { name: model, summarise }, result }) => {
    // Rounding keeps a solver's last digits from ordering places that it treats alike.
    const scores = summarise(result).scores?.map((score) => roundTo(score, 5)) ?? [];
    return new Set(scores).size > 1
      ? [{ model, scores, spans: rankSpans(scores), top: inTopQuarter(scores) }]
      : [];
  });
  const voters = ranked.filter(({ model }) => !apart[model]);
  return {
    models: ranked.map(({ model }) => model),
    voters: voters.map(({ model }) => model),
    places: places.map(({ id, name }, i) => ({
      id,
      name,
      scores: Object.fromEntries(ranked.map(({ model, scores }) => [model, scores[i]])),
      ranks: Object.fromEntries(ranked.map(({ model, spans }) => [model, spans[i].first])),
      topIn: voters.filter(({ top }) => top[i]).map(({ model }) => model),
    })),
    agreement: ranked.flatMap((a, k) =>
      ranked.slice(k + 1).map((b) => ({
        models: [a.model, b.model] as [PlannedName, PlannedName],
        correlation: rankCorrelation(a.scores, b.scores),
      })),
    ),
  };
}
