import { OUTCOMES, type OutcomeName } from "../../../epidemic/delays.js";
import type { FitData } from "../data/fit-data.js";
import type { Driver } from "../drivers/drivers.js";

/** A curve through equally spaced knots, the last of them on the last fitted day. */
export class Knots {
  readonly count: number;

  constructor(
    /** Index of the first knot among the parameters, or within a place's block. */
    readonly first: number,
    readonly spacing: number,
    private readonly days: number,
  ) {
    this.count = Math.ceil(days / spacing) + 1;
  }

  get last(): number {
    return this.first + this.count - 1;
  }

  /** The knot on or before a day, and the weight of the next. */
  at(day: number): [index: number, weight: number] {
    const position = Math.min(
      Math.max(this.count - 1 - (this.days - 1 - day) / this.spacing, 0),
      this.count - 1,
    );
    const before = Math.min(Math.floor(position), this.count - 2);
    return [this.first + before, position - before];
  }

  valueOn(day: number, x: Float64Array, offset = 0): number {
    const [index, weight] = this.at(day);
    return (1 - weight) * x[offset + index] + weight * x[offset + index + 1];
  }
}

export type SevereOutcome = Exclude<OutcomeName, "cases">;
export const SEVERE_OUTCOMES = OUTCOMES.filter((outcome): outcome is SevereOutcome => outcome !== "cases");

/**
 * Where each parameter stands in one vector: first those that the region shares, then a block for each place.
 * All are logs or logits.
 */
export class Parameters {
  /** b(t) */
  readonly transmission: Knots;
  readonly homeShare: number;
  readonly densityExponent: number;
  /** The typical force of infection at the first knot. */
  readonly seed: number;
  readonly imports: number;
  /** The first of the drivers' effects. */
  readonly effects: number;
  /** The reported share. Absent if it is held, as it is with cases alone. */
  readonly reported?: Knots;
  /** A factor on fatality. Only a survey can inform it. */
  readonly severity?: number;
  /** Factors on admissions for each death, on the stay, and on the share in intensive care. */
  readonly ratios: Partial<Record<SevereOutcome, Knots>> = {};
  /** A factor on each mean delay. The earliest outcome's is held, as counts show only differences in timing. */
  readonly delays: Partial<Record<OutcomeName, number>> = {};
  /** In standard deviations: how much more of an outcome's last counts is in than the nowcast expects. */
  readonly completeness: Partial<Record<OutcomeName, number>> = {};
  readonly shared: number;

  /** Within a place's block: its force of infection, which comes first; the lasting part of u; and its difference in the reported share. */
  readonly force: Knots;
  readonly lastingEffect: number;
  readonly placeReported?: Knots;
  readonly lastingReported?: number;
  readonly blockSize: number;

  /** By outcome and place, the index of the factor for the smallest series that holds the place; −1 if there is none. */
  readonly offsets: Partial<Record<SevereOutcome, Int32Array>> = {};
  /** The outcomes that have counts, and the one of them whose known rate sets the level of infections. */
  readonly observed: OutcomeName[];
  readonly anchor?: SevereOutcome;
  readonly length: number;

  constructor(
    { days, observations, surveys, population }: FitData,
    readonly drivers: Driver[],
  ) {
    this.observed = OUTCOMES.filter((name) => observations.some(({ outcome }) => outcome === name));
    const severe = SEVERE_OUTCOMES.filter((name) => this.observed.includes(name));
    this.anchor = severe[0];
    const fitsReporting = this.observed.includes("cases") && (severe.length > 0 || surveys.length > 0);
    let next = 0;
    const knots = (spacing: number) => {
      const made = new Knots(next, spacing, days);
      next += made.count;
      return made;
    };

    this.transmission = knots(7);
    [this.homeShare, this.densityExponent, this.seed, this.imports] = [next++, next++, next++, next++];
    this.effects = next;
    next += drivers.length;
    if (fitsReporting) this.reported = knots(7);
    if (this.anchor && surveys.length > 0) this.severity = next++;
    for (const outcome of severe.slice(1)) this.ratios[outcome] = knots(28);
    const held =
      (["cases", "admissions", "deaths"] as const).find((name) => this.observed.includes(name)) ??
      this.anchor;
    for (const outcome of severe) if (outcome !== held) this.delays[outcome] = next++;
    for (const { outcome, completeness } of observations)
      if (completeness) this.completeness[outcome] ??= next++;
    const ownSeries = severe.map((outcome) => {
      const areas = new Map(
        observations.flatMap((one) => (one.outcome === outcome ? [[one.area.id, one.area] as const] : [])),
      );
      const offsets = new Int32Array(population.length).fill(-1);
      const own = new Set<number>();
      // A lone series has no others to differ from.
      for (const { places } of areas.size > 1
        ? [...areas.values()].sort((a, b) => a.places.length - b.places.length)
        : []) {
        const left = places.filter((place) => offsets[place] < 0 && !own.has(place));
        if (places.length === 1) own.add(places[0]);
        else if (left.length > 0) {
          for (const place of left) offsets[place] = next;
          next++;
        }
      }
      this.offsets[outcome] = offsets;
      return { offsets, own };
    });
    this.shared = next;

    next = 0;
    this.force = knots(7);
    this.lastingEffect = next++;
    if (fitsReporting) {
      this.placeReported = knots(28);
      this.lastingReported = next++;
    }
    const slots = ownSeries.map(({ own }) => (own.size > 0 ? next++ : -1));
    this.blockSize = next;
    ownSeries.forEach(({ offsets, own }, k) => {
      for (const place of own) offsets[place] = this.blockOf(place) + slots[k];
    });
    this.length = this.blockOf(population.length);
  }

  effectsIn(x: Float64Array): Float64Array {
    return x.subarray(this.effects, this.effects + this.drivers.length);
  }

  blockOf(place: number): number {
    return this.shared + place * this.blockSize;
  }
}
