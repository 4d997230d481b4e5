import { type Declaration, type Given, kebabCase } from "./options.js";
import { listed } from "./words.js";
/** Options that have no effect on a run while `when` holds. `because` completes a sentence. */
export interface UnusedRule<Name extends string = string> {
  when: unknown;
  names: readonly Name[];
  because: string;
}

export interface UnusedOptions {
  /** Every option that had no effect, whether or not it was given. */
  names: string[];
  /** For those that were set to anything but their default. */
  warnings: string[];
}

/** The one rule for options: each either has an effect or draws a warning. `user` begins the warning. */
export function unusedOptions<D extends Declaration>(
  user: string,
  declared: D,
  given: Given<D>,
  rules: readonly UnusedRule<keyof D & string>[],
): UnusedOptions {
  const names: string[] = [];
  const warnings: string[] = [];
  for (const { names: all, because } of rules.filter(({ when }) => when)) {
    const fresh = all.filter((name) => !names.includes(name));
    const flags = fresh
      .filter((name) => given[name] != null && String(given[name]) !== String(declared[name].default))
      .map((name) => `--${given[name] === false ? "no-" : ""}${kebabCase(name)}`);
    names.push(...fresh);
    if (flags.length > 0)
      warnings.push(`${user} did not use ${listed(flags, flags.length, "or")}, because ${because}.`);
  }
  return { names, warnings };
}
