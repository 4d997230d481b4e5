import { counted, percent } from "../core/words.js";
import { maxAbs } from "../numerics/vectors.js";
import type { Outcome } from "./simulate.js";

/** A later wave is worth a word if it infects this share of people. */
const NOTABLE_WAVE = 0.05;
/** A plan only puts that wave off if there is at least this chance that no vaccine has come by the horizon. */
const NOTABLE_CHANCE = 0.1;

export type Span = Record<"horizon" | "vaccineDays", number>;

export interface WaveAfter {
  /** Of the population. */
  share: number;
  /** That no vaccine has come by the horizon. */
  chance: number;
  putOff: boolean;
}

/** The wave that a plan leaves beyond its horizon, where nothing counts it. */
export function waveAfter(
  { infectionsAfter }: Pick<Outcome, "infectionsAfter">,
  population: number,
  { horizon, vaccineDays }: Span,
): WaveAfter | undefined {
  const [share, chance] = [infectionsAfter / population, Math.exp(-horizon / vaccineDays)];
  return share >= NOTABLE_WAVE ? { share, chance, putOff: chance >= NOTABLE_CHANCE } : undefined;
}

export function waveInWords({ share, chance, putOff }: WaveAfter): string {
  const wave = `If no vaccine has come when the horizon ends, which has a chance of ${percent(chance, chance < 0.01 ? 1 : 0)}, another ${percent(share)} of people can then be infected.`;
  return `${wave} The costs leave that out${putOff ? ", so use a longer --horizon" : ""}.`;
}

/** One warning for all the plans that a search found. */
export function horizonWarnings(outcomes: Outcome[], population: number, span: Span): string[] {
  return outcomes.some((outcome) => waveAfter(outcome, population, span)?.putOff)
    ? [
        `A --horizon of ${counted(span.horizon, "day")} ends before the epidemic does, so a plan can win by putting the wave off. Use a longer one.`,
      ]
    : [];
}

/** Figures show at least this many days, and places are ranked on these alone. */
export const DAYS_SHOWN = 730;
/** A wave is over once infections stay below this share of their peak. */
const SPENT_WAVE = 0.1;
const MARGIN_DAYS = 14;

/** Enough days for these plans' waves, and for a restriction that ends on a day. */
export function daysToCover(outcomes: Outcome[], restrictedUntil = 0): number {
  const ends = outcomes.map(({ daily: { newInfections } }) => {
    const spent = Math.max(SPENT_WAVE * maxAbs(newInfections), 0.5);
    return newInfections.findLastIndex((count) => count > spent);
  });
  const last = Math.max(restrictedUntil, ...ends);
  return Math.min(last > DAYS_SHOWN ? last + MARGIN_DAYS : DAYS_SHOWN, outcomes[0].daily.income.length);
}
