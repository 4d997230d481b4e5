import { numberAbove, oneOf } from "../core/option-kinds.js";
import { option } from "../core/options.js";
import type { UnusedRule } from "../core/unused-options.js";
import type { SparseMatrix } from "../numerics/sparse.js";
import type { Draw } from "./parameters.js";

export const epidemicOptions = {
  epidemic: option(
    oneOf(["fitted", "assumed"]),
    "assumed",
    "Whether the epidemic is fitted to the counts before the start, or set by the options",
  ),
  transmission: option(numberAbove(0, 10), 1, "Factor on the fitted epidemic's transmission from the start"),
};

/** A fitted epidemic as a model is handed it. */
export interface FittedEpidemic {
  start: string;
  /** The best fit, and draws round it. */
  best: Draw;
  draws: Draw[];
  /** What a level of 1 stands for. Without current mobility data, transmission already holds today's measures. */
  relativeTo: "normal" | "today";
  /** The share of each place's residents who go to each place: at a level of 1, and today. */
  travel: SparseMatrix;
  travelToday: SparseMatrix;
}

/** The epidemic with a factor on its transmission. */
export function withTransmission(epidemic: FittedEpidemic, factor: number): FittedEpidemic {
  const scaled = ({ state, parameters }: Draw) => ({
    state,
    parameters: { ...parameters, transmission: factor * parameters.transmission },
  });
  return { ...epidemic, best: scaled(epidemic.best), draws: epidemic.draws.map(scaled) };
}

export function transmissionRule(isFitted: unknown): UnusedRule<"transmission"> {
  return { when: !isFitted, names: ["transmission"], because: "the epidemic is assumed. Set --r0 for that" };
}
