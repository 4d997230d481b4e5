import type { SparseMatrix } from "../numerics/sparse.js";
import { addScaled, vectors } from "../numerics/vectors.js";
import type { Production } from "./production.js";
import { TradeEconomy } from "./trade-economy.js";

/** While searching, purchases are renewed at least this often. */
const LONGEST_SPAN = 7;
/** Purchases carry the equilibrium's error to first order, so it must be smaller than for income. */
const MOST_TOLERANCE = 1e-8;

/** β̃: contact is χλ + β̃ q, with q what a resident buys from each place. It needs trade. */
export type Shoppers = Production & { shopping: number };

/** A run of days over which contact is constant. */
export interface Span {
  from: number;
  to: number;
  period: number;
}

export function spansOf(breaks: number[], { shopping }: Shoppers): Span[] {
  return breaks.slice(1).flatMap((end, period) => {
    const length = end - breaks[period];
    const count = shopping > 0 ? Math.ceil(length / LONGEST_SPAN) : 1;
    const edge = (k: number) => breaks[period] + Math.round((k * length) / count);
    return Array.from({ length: count }, (_, k) => ({ from: edge(k), to: edge(k + 1), period }));
  });
}

/** λ + β̃ q: contact in normal times. */
export function normalContact(production: Production, shopping: number): SparseMatrix {
  const { pairs, trade, population } = production;
  if (shopping === 0 || !trade) return pairs;
  const economy = new TradeEconomy(production, trade, 1e-10);
  economy.income(population, 0);
  return {
    ...pairs,
    values: economy.purchases().map((bought, pair) => pairs.values[pair] + shopping * bought),
  };
}

/** The part of contact that shopping adds in each span of the search, from the equilibrium on the span's first day. */
export class Shopping {
  /** Set by the caller for each span. */
  readonly workers: Float64Array[];
  private readonly contact: Float64Array;

  private constructor(
    private readonly economy: TradeEconomy,
    private readonly problem: Shoppers,
    spans: number,
  ) {
    this.workers = vectors(spans, problem.pairs.size);
    this.contact = new Float64Array(problem.pairs.values.length);
  }

  /** Undefined if nothing spreads through shopping. */
  static of(problem: Shoppers, spans: number, tolerance: number): Shopping | undefined {
    if (problem.shopping === 0 || !problem.trade) return undefined;
    return new Shopping(
      new TradeEconomy(problem, problem.trade, Math.min(tolerance, MOST_TOLERANCE)),
      problem,
      spans,
    );
  }

  /** travel ← travel + β̃ q */
  addContact(span: number, levels: Float64Array, travel: Float64Array): void {
    this.economy.restrict(levels);
    this.economy.income(this.workers[span], span);
    addScaled(travel, this.problem.shopping, this.economy.purchases(this.contact));
  }

  /** After `addContact`: carries ∂W/∂travel through the equilibrium, to the span's workers and to each ln χ. */
  differentiate(travelAdjoint: Float64Array, workersAdjoint: Float64Array, pairAdjoint: Float64Array): void {
    for (let pair = 0; pair < travelAdjoint.length; pair++)
      this.contact[pair] *= this.problem.shopping * travelAdjoint[pair];
    this.economy.differentiatePurchases(this.contact, workersAdjoint, pairAdjoint);
  }
}
