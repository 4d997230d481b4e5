import { kebabCase } from "../core/options.js";
import { listed, rounded } from "../core/words.js";
export type OptionValues = Partial<Record<string, number | readonly number[]>>;

/** What one result of `cordon estimate` gives to one model. */
export interface AppliedEstimate {
  /** Begins each message. */
  source: string;
  /** The model, and then the commands built on it. */
  commands: string[];
  values: OptionValues;
  /** The model's options that the estimator took as given. */
  conditions: OptionValues;
}

interface HasEstimates {
  estimates?: AppliedEstimate[];
}

/** The region for a run that should answer only for some of its estimates. */
export function keepEstimates<Fed extends HasEstimates>(
  region: Fed,
  keep: (estimate: AppliedEstimate) => unknown,
): Fed {
  return region.estimates ? { ...region, estimates: region.estimates.filter(keep) } : region;
}

/** Says where a run does not use an estimate, or uses it under other conditions than it was made in. */
export function estimateWarnings(
  { estimates = [] }: HasEstimates,
  command: string,
  options: object,
): string[] {
  const inForce: Record<string, unknown> = { ...options };
  const show = (value: unknown) =>
    [value]
      .flat()
      .map((one) => (typeof one === "number" ? rounded(one, 4) : one))
      .join(",");
  const differing = (values: OptionValues) =>
    Object.keys(values).filter((name) => `${values[name]}` !== `${inForce[name]}`);
  const flags = (names: string[], values: Record<string, unknown>) =>
    listed(
      names.map((name) => `--${kebabCase(name)} ${show(values[name])}`),
      9,
    );
  return estimates.flatMap(({ source, commands, values, conditions }) => {
    const all = Object.keys(values);
    if (!commands.includes(command))
      return `${source} sets ${flags(all, values)} for the ${commands[0]} model alone, so this run of ${command} did not use it.`;
    const [overruled, unlike] = [differing(values), differing(conditions)];
    return [
      overruled.length > 0 &&
        `${source} sets ${flags(overruled, values)}, but ${command} runs at ${flags(overruled, inForce)}.`,
      overruled.length < all.length &&
        unlike.length > 0 &&
        `${source} was made at ${flags(unlike, conditions)}, but ${command} runs at ${flags(unlike, inForce)}. Estimate again with the same values.`,
    ].filter((warning) => warning !== false);
  });
}
