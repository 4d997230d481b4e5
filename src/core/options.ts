import { InputError } from "./errors.js";
import type { OptionKind } from "./option-kinds.js";
import { listed } from "./words.js";

/** One option, declared once for flags, cordon.toml, the library and the reference page. */
export interface Option<Value = unknown> {
  kind: OptionKind<unknown>;
  default: Value;
  /** What a null default stands for. */
  otherwise?: string;
  unit?: string;
  help: string;
}

export type Declaration = Record<string, Option>;
export type Resolved<D extends Declaration> = { readonly [Name in keyof D]: D[Name]["default"] };
export type Given<D extends Declaration> = { [Name in keyof D]?: D[Name]["default"] };

/** An option with a fixed default. */
export function option<Value>(
  kind: OptionKind<Value>,
  fallback: NoInfer<Value>,
  help: string,
  unit?: string,
): Option<Value> {
  return { kind, default: fallback, help, unit };
}

/** An option that is null unless given; `otherwise` says what happens then. */
export function optional<Value>(
  kind: OptionKind<Value>,
  otherwise: string,
  help: string,
  unit?: string,
): Option<Value | null> {
  return { kind, default: null, otherwise, help, unit };
}

/** `valueOfLife` as a flag or a cordon.toml key spells it: `value-of-life`. */
export function kebabCase(name: string): string {
  return name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
}

export function camelCase(key: string): string {
  return key.replace(/[-_](\w)/g, (_, letter: string) => letter.toUpperCase());
}

export function without<D extends Declaration, Name extends keyof D>(
  declared: D,
  names: readonly Name[],
): Omit<D, Name> {
  return Object.fromEntries(
    Object.entries(declared).filter(([name]) => !names.includes(name as Name)),
  ) as Omit<D, Name>;
}

export function describeDefault({ default: value, otherwise }: Option): string {
  return otherwise ?? String(value);
}

/** The value, if the option accepts it. Text is read as a flag's would be. */
export function checkValue({ kind }: Option, value: unknown, label: string): unknown {
  const parsed = kind.parse(typeof value === "string" ? kind.fromText(value) : value);
  if (parsed !== undefined) return parsed;
  const shown = typeof value === "number" ? String(value) : JSON.stringify(value);
  throw new InputError(`${label} must be ${kind.accepts}, not ${shown}.`);
}

/**
 * Checks options from one source. `source` begins each message. Keys may be in camel, kebab or snake
 * case; null and undefined mean not given.
 */
export function checkOptions<D extends Declaration>(declared: D, values: object, source: string): Given<D> {
  const checked: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(values)) {
    const name = camelCase(key);
    if (!Object.hasOwn(declared, name)) {
      const known = Object.keys(declared).map(kebabCase);
      throw new InputError(`${source} ${key} is not an option. Use ${listed(known, known.length, "or")}.`);
    }
    if (value != null) checked[name] = checkValue(declared[name], value, `${source} ${key}`);
  }
  return checked as Given<D>;
}

export interface Resolution<D extends Declaration> {
  values: Resolved<D>;
  /** Names of the options that nobody gave. */
  defaults: (keyof D & string)[];
}

/** Fills what `given` leaves out with the caller's own `fallbacks`, and then with the declared defaults. */
export function withDefaults<D extends Declaration>(
  declared: D,
  given: Given<D>,
  fallbacks: Given<D> = {},
): Resolution<D> {
  const names = Object.keys(declared);
  const values = Object.fromEntries(
    names.map((name) => [name, given[name] ?? fallbacks[name] ?? declared[name].default]),
  );
  return {
    values: Object.freeze(values) as Resolved<D>,
    defaults: names.filter((name) => given[name] == null),
  };
}
