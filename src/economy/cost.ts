// The one sum of cost. All its parts are discounted, and in days of the region's normal income.

/** How time and lives are valued. */
export interface Valuation {
  /** T */
  horizon: number;
  /** r, a day */
  interest: number;
  /** ν, a day */
  vaccineRate: number;
  /**
   * `by-wage` is the paper's: the dead leave the workforce, and each costs ω more. `equal` leaves the workforce
   * whole, and charges the whole value of life for each death that an infection will cause.
   */
  deathPricing: "by-wage" | "equal";
  /** ω, in days of the region's income. */
  deathPrice: number;
}

export interface Losses {
  /** Before a vaccine, by restriction, illness and death. */
  incomeLoss: number;
  /** After one, as the dead do not come back to work. */
  laterIncomeLoss?: number;
  discountedDeaths: number;
}

/** −W/U0 */
export function totalCost(
  { incomeLoss, laterIncomeLoss = 0, discountedDeaths }: Losses,
  deathPrice: number,
): number {
  return incomeLoss + laterIncomeLoss + deathPrice * discountedDeaths;
}

/** A value of life in mean annual wages, as a `deathPrice`. */
export const priceOfDeath = (valueOfLife: number, people: number) => (365 * valueOfLife) / people;

/** e^(−rate · day) for each day. */
export const discountsAt = (rate: number, days: number) =>
  new Float64Array(days).map((_, day) => Math.exp(-rate * day));

/** The weights in W = Σ_t day_t [U_t − U0 + cure (Ū_t − U0) − ω γD I_t] + end (Ū_T − U0). */
export function welfareWeights({ horizon, interest, vaccineRate }: Valuation) {
  const discount = interest + vaccineRate;
  const withinDay = -Math.expm1(-discount) / discount;
  return {
    day: discountsAt(discount, horizon).map((weight) => weight * withinDay),
    cure: vaccineRate / interest,
    end: Math.exp(-discount * horizon) / interest,
  };
}
