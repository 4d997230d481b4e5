import { listed, nonEmpty, rounded } from "../../core/words.js";
import { sum } from "../../numerics/vectors.js";
import type { AnnouncedPlace, Announcement } from "../types.js";

/** A place differs from the region, in words, if a figure is this many times the region's or less by as much. */
const MARKED = 1.1;

export const preventedInWords = (count: number | null) => (count === null ? "–" : rounded(count, 2));

/** The infections that a cut usually prevents, and for each place what sets it apart, alone and in a sentence. */
export function placeReasons({ levels }: Announcement): {
  usual: number;
  traits: string[];
  reasons: string[];
} {
  const mean = (read: (place: AnnouncedPlace) => number, weigh: (place: AnnouncedPlace) => number) =>
    sum(levels.map((place) => read(place) * weigh(place))) / sum(levels.map(weigh));
  const usual = mean(
    ({ infectionsPrevented }) => infectionsPrevented ?? 0,
    ({ commuters, relativeWage }) => commuters * relativeWage,
  );
  const infected = mean(
    ({ infectedNow }) => infectedNow,
    ({ commuters }) => commuters,
  );
  const unlike = (ratio: number, more: string, less: string) =>
    ratio > MARKED ? more : ratio < 1 / MARKED && less;
  const traits = levels.map(({ infectedNow, relativeWage, relativeFatality }) =>
    listed(
      nonEmpty(
        unlike(infectedNow / infected, "more infection", "less infection"),
        unlike(relativeWage, "higher wages", "lower wages"),
        unlike(relativeFatality, "residents more at risk", "residents less at risk"),
      ),
    ),
  );
  const reasons = levels.map(({ infectionsPrevented }, i) => {
    if (infectionsPrevented === null) return "Nobody works there.";
    const payoff = `A cut here prevents ${preventedInWords(infectionsPrevented)} infections for each year's wage lost, against ${preventedInWords(usual)} across the region.`;
    return traits[i] ? `${payoff} It has ${traits[i]}.` : payoff;
  });
  return { usual, traits, reasons };
}
