import { dot, logit, sum } from "../../../numerics/vectors.js";
import { type FitData, USUAL_HOME_SHARE } from "../data/fit-data.js";
import { type Knots, type Parameters, SEVERE_OUTCOMES } from "./parameters.js";

/** Standard deviations, or Student scales. docs/fit.md says what each means. */
export const SCALES = {
  firstTransmission: 0.3,
  transmissionStep: 0.15,
  /** Where named measures explain most of the change. */
  unexplainedStep: 0.08,
  placeEffect: { lasting: 0.08, passing: 0.1, memory: 0.77 },
  homeShare: 0.2,
  densityExponent: 1,
  seed: 3,
  placeSeed: 2,
  imports: 0.5,
  firstReported: 1.5,
  earlyReportedStep: 0.6,
  reportedStep: 0.25,
  placeReported: { lasting: 0.25, passing: 0.2, memory: 0.7 },
  severity: 0.34,
  firstRatio: 0.3,
  ratioStep: 0.06,
  delay: 0.05,
  /** How far a rate may be off over the weeks of a projection. */
  futureRate: 0.2,
  offset: { deaths: 0.15, admissions: 0.3, occupied: 0.25, icu: 0.25 },
};

const STUDENT_DEGREES = 6;
const USUAL_SEED = 2e-6;
const USUAL_IMPORTS = 5e-8;
export const USUAL_DENSITY_EXPONENT = 0.1;
/** Testing changes fastest in an outbreak's first weeks. */
const EARLY_WEEKS = 6;
/** A prior this tight holds a parameter where it is. */
const HELD = 1e-6;
const MOST_INDEPENDENT_PLACES = 20;
/** A place with this many events says half as much as one with very many. */
const TELLING_COUNT = 100;

/** One term of the prior: Σ coefficients · x[indices] is normal, or Student, round `mean`. */
export interface PriorTerm {
  indices: number[];
  coefficients: number[];
  mean: number;
  scale: number;
  isStudent: boolean;
  /** How many times it counts. */
  weight?: number;
}

/** Its x is the parameters followed by the log place effects, which follow from them. */
export class Prior {
  /** The terms of the shared parameters, and then those of each place. */
  readonly groups: PriorTerm[][];
  private readonly terms: PriorTerm[];
  private readonly ofDrivers: PriorTerm[];
  private readonly repeats: number;

  constructor(
    data: FitData,
    private readonly parameters: Parameters,
  ) {
    this.ofDrivers = parameters.drivers.map(({ expected, belief }, k) =>
      near(parameters.effects + k, expected, belief.scale),
    );
    this.groups = [
      [...sharedTerms(data, parameters), ...this.ofDrivers],
      ...Array.from(data.population, (_, place) => placeTerms(parameters, place, data.population.length)),
    ];
    this.terms = this.groups.flat();
    this.repeats = Math.max(informativePlaces(data) / MOST_INDEPENDENT_PLACES, 1);
  }

  /**
   * Places' errors are not independent, so a slight flaw in the model, summed over hundreds of places, could outweigh
   * any prior on what they share. While the mode is sought, those priors count once for each set of independent places.
   */
  repeatSharedTerms(isOn: boolean): void {
    for (const term of this.groups[0]) term.weight = isOn ? this.repeats : 1;
  }

  renewDrivers(): void {
    for (const [k, term] of this.ofDrivers.entries()) term.mean = this.parameters.drivers[k].expected;
  }

  /** Minus the log density, up to a constant. */
  loss(x: Float64Array): number {
    let total = 0;
    for (const term of this.terms) {
      const z = (combination(term, x) - term.mean) / term.scale;
      total +=
        (term.weight ?? 1) *
        (term.isStudent ? ((STUDENT_DEGREES + 1) / 2) * Math.log1p((z * z) / STUDENT_DEGREES) : (z * z) / 2);
    }
    return total;
  }

  addGradient(x: Float64Array, gradient: Float64Array): void {
    for (const term of this.terms)
      spread(term, precisionOf(term, x) * (combination(term, x) - term.mean), gradient);
  }

  /** A function that adds the curvature at x, times a direction, to `out`. */
  curvatureAt(x: Float64Array): (direction: Float64Array, out: Float64Array) => void {
    const { terms } = this;
    const precisions = Float64Array.from(terms, (term) => precisionOf(term, x));
    return (direction, out) => {
      for (let k = 0; k < terms.length; k++)
        spread(terms[k], precisions[k] * combination(terms[k], direction), out);
    };
  }
}

/** A Student term is reweighted to the normal one with the same slope at x. */
export function precisionOf(term: PriorTerm, x: Float64Array): number {
  const { weight = 1 } = term;
  if (!term.isStudent) return weight / (term.scale * term.scale);
  return (
    weight *
    ((STUDENT_DEGREES + 1) / (STUDENT_DEGREES * term.scale ** 2 + (combination(term, x) - term.mean) ** 2))
  );
}

function combination({ indices, coefficients }: PriorTerm, x: Float64Array): number {
  let total = 0;
  for (let k = 0; k < indices.length; k++) total += coefficients[k] * x[indices[k]];
  return total;
}

function spread({ indices, coefficients }: PriorTerm, amount: number, out: Float64Array): void {
  for (let k = 0; k < indices.length; k++) out[indices[k]] += amount * coefficients[k];
}

const near = (index: number, mean: number, scale: number, isStudent = false): PriorTerm => ({
  indices: [index],
  coefficients: [1],
  mean,
  scale,
  isStudent,
});

function walk(
  { first, count }: Knots,
  start: number,
  startScale: number,
  stepScale: (step: number) => number,
  isStudent = true,
): PriorTerm[] {
  const steps = Array.from({ length: count - 1 }, (_, k) => ({
    indices: [first + k, first + k + 1],
    coefficients: [-1, 1],
    mean: 0,
    scale: stepScale(k),
    isStudent,
  }));
  return [near(first, start, startScale), ...steps];
}

export const walkStep = ({ calendar }: FitData) =>
  calendar?.knowsMeasures ? SCALES.unexplainedStep : SCALES.transmissionStep;

/** The region's own guess at its reported share. Each place's differs from it by a known amount. */
export function usualReported({ ascertainment, population }: FitData): number {
  return logit(Math.min(dot(ascertainment, population) / sum(population), 0.9));
}

function sharedTerms(data: FitData, parameters: Parameters): PriorTerm[] {
  const { heldDensityExponent, heldHomeShare, disease } = data;
  const { transmission, reported, severity, ratios, delays, offsets, shared } = parameters;
  const groupOffsets = SEVERE_OUTCOMES.flatMap((outcome) =>
    [...new Set(offsets[outcome])]
      .filter((index) => index >= 0 && index < shared)
      .map((index) => near(index, 0, SCALES.offset[outcome])),
  );
  return [
    ...walk(transmission, Math.log(disease.r0), SCALES.firstTransmission, () => walkStep(data)),
    near(
      parameters.homeShare,
      logit(heldHomeShare ?? USUAL_HOME_SHARE),
      heldHomeShare === null ? SCALES.homeShare : HELD,
    ),
    near(
      parameters.densityExponent,
      logit(USUAL_DENSITY_EXPONENT),
      heldDensityExponent === null ? SCALES.densityExponent : HELD,
    ),
    near(parameters.seed, Math.log(USUAL_SEED), SCALES.seed),
    near(parameters.imports, Math.log(USUAL_IMPORTS), SCALES.imports),
    ...(reported
      ? walk(reported, usualReported(data), SCALES.firstReported, (week) =>
          week < EARLY_WEEKS ? SCALES.earlyReportedStep : SCALES.reportedStep,
        )
      : []),
    ...(severity === undefined ? [] : [near(severity, 0, SCALES.severity)]),
    ...Object.values(ratios).flatMap((knots) =>
      walk(knots, 0, SCALES.firstRatio, () => SCALES.ratioStep, false),
    ),
    ...Object.values(delays).map((index) => near(index, 0, SCALES.delay)),
    ...Object.values(parameters.completeness).map((index) => near(index, 0, 1)),
    ...groupOffsets,
  ];
}

/** A lasting difference, plus a passing one that follows a first-order autoregression. */
function wandering(
  knots: number[],
  lastingAt: number,
  { lasting, passing, memory }: typeof SCALES.placeEffect,
): PriorTerm[] {
  return [
    near(lastingAt, 0, lasting),
    { indices: [knots[0], lastingAt], coefficients: [1, -1], mean: 0, scale: passing, isStudent: true },
    ...knots.slice(1).map((knot, k) => ({
      indices: [knots[k], knot, lastingAt],
      coefficients: [-memory, 1, memory - 1],
      mean: 0,
      scale: passing * Math.sqrt(1 - memory ** 2),
      isStudent: true,
    })),
  ];
}

function placeTerms(parameters: Parameters, place: number, places: number): PriorTerm[] {
  const { force, seed, lastingEffect, placeReported, lastingReported, offsets, blockSize } = parameters;
  const block = parameters.blockOf(place);
  const effects = Array.from(
    { length: force.count - 1 },
    (_, k) => parameters.length + (k + 1) * places + place,
  );
  const reported = Array.from(
    { length: placeReported?.count ?? 0 },
    (_, k) => block + (placeReported?.first ?? 0) + k,
  );
  const terms = [
    { indices: [seed, block], coefficients: [-1, 1], mean: 0, scale: SCALES.placeSeed, isStudent: false },
    ...wandering(effects, block + lastingEffect, SCALES.placeEffect),
    ...(lastingReported === undefined
      ? []
      : wandering(reported, block + lastingReported, SCALES.placeReported)),
  ];
  // A place with no series of its own leaves that slot unused, but it still needs a prior.
  for (let index = block + (lastingReported ?? lastingEffect) + 1; index < block + blockSize; index++) {
    const outcome = SEVERE_OUTCOMES.find((name) => offsets[name]?.[place] === index);
    terms.push(near(index, 0, outcome ? SCALES.offset[outcome] : 1));
  }
  return terms;
}

function informativePlaces({ observations }: FitData): number {
  const totals = new Map<string, number>();
  for (const { area, value } of observations) totals.set(area.id, (totals.get(area.id) ?? 0) + value);
  return sum([...totals.values()].map((total) => total / (total + TELLING_COUNT)));
}
