import { listed, rounded } from "../../core/words.js";
import type { AnnouncedPlace, Announcement } from "../../models/lockdown/advice/types.js";
import { sum } from "../../numerics/vectors.js";
import { present } from "./wording.js";

/** A place differs from the region, in words, if a figure is this many times the region's or less by as much. */
const MARKED = 1.1;

export const preventedInWords = (count: number | null) => (count === null ? "–" : rounded(count, 2));

/** For each place: how its cut pays against the region's, and what sets it apart. */
export function placeReasons({ levels }: Announcement): { usual: number; reasons: string[] } {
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
  const reasons = levels.map(({ infectionsPrevented, infectedNow, relativeWage, relativeFatality }) => {
    if (infectionsPrevented === null) return "Nobody works there.";
    const traits = present(
      unlike(infectedNow / infected, "more infection", "less infection"),
      unlike(relativeWage, "higher wages", "lower wages"),
      unlike(relativeFatality, "residents more at risk", "residents less at risk"),
    );
    const payoff = unlike(infectionsPrevented / usual, "more than", "less than") || "about as much as";
    return `A cut here prevents ${payoff} elsewhere for its cost.${traits.length > 0 ? ` It has ${listed(traits)}.` : ""}`;
  });
  return { usual, reasons };
}
