import { counted, percent } from "../../core/words.js";
import type { LockdownSettings } from "./options.js";
import type { Outcome } from "./solver/simulate.js";

/** A later wave is worth a word if it infects this share of people. */
const NOTABLE_WAVE = 0.05;
/** A plan only puts that wave off if there is at least this chance that no vaccine has come by the horizon. */
const NOTABLE_CHANCE = 0.1;

type Span = Pick<LockdownSettings, "horizon" | "vaccineDays">;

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
