import { dateOf, dayOf } from "./days.js";
import { listed, rounded } from "./words.js";

/** The values an option takes, and how a flag's text becomes one. */
export interface OptionKind<Value> {
  /** Undefined if the value is not allowed. */
  parse(value: unknown): Value | undefined;
  /** The allowed values in words, to follow "must be". */
  accepts: string;
  /** What stands for the value in help text. A switch has none. */
  placeholder?: string;
  /** The flag may be given several times, and its values add up. */
  repeats?: boolean;
  fromText(text: string): unknown;
}

const asText = (text: string) => text;

const numberThat = (holds: (value: number) => boolean) => (value: unknown) =>
  typeof value === "number" && Number.isFinite(value) && holds(value) ? value : undefined;

export const textThat = (holds: (text: string) => boolean) => (value: unknown) =>
  typeof value === "string" && holds(value) ? value : undefined;

export const eachOf =
  <Value>(parse: OptionKind<Value>["parse"], most = Infinity) =>
  (value: unknown) => {
    const items = Array.isArray(value) ? Array.from(value, (item) => parse(item)) : [];
    return items.length > 0 && items.length <= most && items.every((item) => item !== undefined)
      ? (items as Value[])
      : undefined;
  };

function asNumber(text: string): number | string {
  return text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
}

export function numberFrom(least: number, most: number): OptionKind<number> {
  const accepts = `a number from ${rounded(least, 10)} to ${rounded(most, 10)}`;
  return {
    parse: numberThat((value) => value >= least && value <= most),
    accepts,
    placeholder: "N",
    fromText: asNumber,
  };
}

export function numberAbove(bound: number, most: number): OptionKind<number> {
  const accepts = `a number above ${rounded(bound, 10)} and at most ${rounded(most, 10)}`;
  return {
    parse: numberThat((value) => value > bound && value <= most),
    accepts,
    placeholder: "N",
    fromText: asNumber,
  };
}

export function wholeFrom(least: number, most: number): OptionKind<number> {
  const accepts = `a whole number from ${rounded(least, 10)} to ${rounded(most, 10)}`;
  return {
    parse: numberThat((value) => Number.isSafeInteger(value) && value >= least && value <= most),
    accepts,
    placeholder: "N",
    fromText: asNumber,
  };
}

export function orEstimate(kind: OptionKind<number>): OptionKind<number | "estimate"> {
  return {
    parse: (value) => (value === "estimate" ? value : kind.parse(value)),
    accepts: `${kind.accepts}, or estimate`,
    placeholder: "N|estimate",
    fromText: kind.fromText,
  };
}

export function oneOf<const Choice extends string>(choices: readonly Choice[]): OptionKind<Choice> {
  const accepts = listed(choices, choices.length, "or");
  return {
    parse: (value) => choices.find((choice) => choice === value),
    accepts,
    placeholder: choices.join("|"),
    fromText: asText,
  };
}

/** One or more values: comma-separated in a flag, an array in cordon.toml and in the library. */
export function listOf<Value>(kind: OptionKind<Value>): OptionKind<readonly Value[]> {
  return {
    parse: eachOf(kind.parse),
    accepts: `a list, each ${kind.accepts}`,
    placeholder: "A,B",
    fromText: (text) => text.split(",").map((item) => kind.fromText(item.trim())),
  };
}

/** One value for two groups, or one for each. */
export function oneOrTwo(kind: OptionKind<number>): OptionKind<readonly number[]> {
  const parse = (value: unknown) => eachOf(kind.parse, 2)(Array.isArray(value) ? value : [value]);
  return { ...listOf(kind), parse, accepts: `one or two values, each ${kind.accepts}` };
}

export const isoDate: OptionKind<string> = {
  parse: textThat(
    (text) => /^\d{4}-\d\d-\d\d$/.test(text) && !Number.isNaN(dayOf(text)) && dateOf(dayOf(text)) === text,
  ),
  accepts: "a date as YYYY-MM-DD",
  placeholder: "DATE",
  fromText: asText,
};

export function anyText(placeholder: string): OptionKind<string> {
  return { parse: textThat((text) => text !== ""), accepts: "text", placeholder, fromText: asText };
}

export const onOrOff: OptionKind<boolean> = {
  parse: (value) => (typeof value === "boolean" ? value : undefined),
  accepts: "true or false",
  fromText: asText,
};
