import { InputError, type Warn } from "../core/errors.js";
import { oneOf, onOrOff, wholeFrom } from "../core/option-kinds.js";
import {
  camelCase,
  checkOptions,
  type Declaration,
  kebabCase,
  option,
  withDefaults,
  without,
} from "../core/options.js";
import { listed, whole } from "../core/words.js";
import { acceptedOptions } from "../models/command.js";
import { DEFAULT_MODEL, MODELS, modelNamed } from "../models/registry.js";
import { seededRandom } from "../numerics/random.js";
import { descendingOrder } from "../numerics/vectors.js";
import { seedOption } from "../region/options.js";
import { parseSettings } from "../region/settings.js";
import { type Distribution, distributionOf } from "./distributions.js";

/** The options of a model that a sweep may set. */
export function sweptOptions(model: string): Declaration {
  return without(acceptedOptions(modelNamed(model)), ["evaluate"]);
}

/** The keys of a sweep file's [sweep] table. */
const sweepOptions = {
  model: option(oneOf(MODELS.map(({ name }) => name)), DEFAULT_MODEL, "The model to run"),
  draws: option(
    wholeFrom(1, 100_000),
    40,
    "Draws at each point of the grid, if any option has a distribution",
  ),
  seed: seedOption,
  robust: option(onOrOff, true, "Find the one plan that is best on average, if the model can"),
};

const MOST_RUNS = 100_000;

/** A sweep as plain data. */
export interface Design {
  model: string;
  robust: boolean;
  /** Given to every run. */
  options: Record<string, unknown>;
  varied: { name: string; drawn: boolean; description: string }[];
  /** The varied options of each run. Run 0 has the central values, and is no part of the bands. */
  runs: Record<string, unknown>[];
}

/** Reads a sweep file, and checks every run's options before any is run. */
export function designSweep(file: string, text: string, warn: Warn = () => {}): Design {
  const { sweep = {}, options: fixed = {}, vary = {}, ...others } = parseSettings(text, file);
  const [stray] = Object.keys(others);
  if (stray)
    throw new InputError(`${file}: [${stray}] is not a table of a sweep. Use [sweep], [options] and [vary].`);
  const asked = checkOptions(sweepOptions, sweep, `${file}, under [sweep]:`);
  const { model, draws, seed, robust } = withDefaults(sweepOptions, asked).values;
  const declared = sweptOptions(model);
  const options = checkOptions(declared, fixed, `${file}, under [options]:`);
  const source = `${file}, under [vary]:`;
  const checked = (name: string, value: unknown) =>
    checkOptions(
      declared,
      { [kebabCase(name)]: value instanceof Date ? value.toISOString() : value },
      source,
    )[name];

  const grids: [string, unknown[]][] = [];
  const distributions: [string, Distribution][] = [];
  for (const [key, given] of Object.entries(vary)) {
    const name = camelCase(key);
    if (name in options) throw new InputError(`${source} ${key} is also under [options]. Keep one.`);
    if (Array.isArray(given) && given.length > 0)
      grids.push([name, given.map((value) => checked(name, value))]);
    else distributions.push([name, distributionOf(given, `${source} ${key}`)]);
  }
  if (grids.length + distributions.length === 0)
    throw new InputError(`${file} varies nothing. Add a table [vary] with a line such as r0 = [2, 2.5, 3].`);
  const idle = (["draws", "seed"] as const).filter((name) => distributions.length === 0 && name in asked);
  if (idle.length > 0)
    warn(`${file}: the sweep did not use ${listed(idle, 2, "or")}, because no option has a distribution.`);
  if (asked.robust && !modelNamed(model).sweep.robust)
    warn(`${file}: the sweep did not use robust, because the ${model} model makes no such plan.`);
  const count = grids.reduce((all, [, values]) => all * values.length, distributions.length > 0 ? draws : 1);
  if (count > MOST_RUNS)
    throw new InputError(
      `${file} asks for ${whole(count)} runs, over the limit of ${whole(MOST_RUNS)}. Use fewer values or draws.`,
    );

  const at = (name: string, { quantile }: Distribution, share: number) => {
    const value = Number(quantile(share).toPrecision(6));
    return checked(
      name,
      declared[name]?.kind.accepts.startsWith("a whole number") ? Math.round(value) : value,
    );
  };
  const random = seededRandom(seed);
  const samples = distributions.map(([name, distribution]) =>
    stratified(draws, random).map((share) => at(name, distribution, share)),
  );
  const drawn = Array.from({ length: distributions.length > 0 ? draws : 1 }, (_, k) =>
    Object.fromEntries(distributions.map(([name], d) => [name, samples[d][k]])),
  );
  const points = grids.reduce<object[]>(
    (all, [name, values]) => all.flatMap((point) => values.map((value) => ({ ...point, [name]: value }))),
    [{}],
  );
  const central = [
    ...grids.map(([name, values]) => [name, middleOf(values)]),
    ...distributions.map(([name, distribution]) => [name, at(name, distribution, 0.5)]),
  ];
  return {
    model,
    robust: robust && !!modelNamed(model).sweep.robust,
    options,
    varied: [
      ...grids.map(([name, values]) => ({ name, drawn: false, description: values.join("; ") })),
      ...distributions.map(([name, { description }]) => ({ name, drawn: true, description })),
    ],
    runs: [
      Object.fromEntries(central),
      ...points.flatMap((point) => drawn.map((draw) => ({ ...point, ...draw }))),
    ],
  };
}

/** One share from each of `count` equal slices, in random order: a column of a Latin hypercube. */
function stratified(count: number, random: () => number): number[] {
  return descendingOrder(Array.from({ length: count }, () => random())).map(
    (slice) => (slice + random()) / count,
  );
}

function middleOf(values: unknown[]): unknown {
  const ordered = values.every((value) => typeof value === "number")
    ? values.toSorted((a, b) => a - b)
    : values;
  return ordered[(values.length - 1) >> 1];
}
