import * as z from "zod";
import { listed, rounded } from "./words.js";

/** The values an option takes, and how a flag's text becomes one. */
export interface OptionKind<Value> {
  schema: z.ZodType<Value>;
  /** The allowed values in words, to follow "must be". */
  accepts: string;
  /** What stands for the value in help text. A switch has none. */
  placeholder?: string;
  /** The flag may be given several times, and its values add up. */
  repeats?: boolean;
  fromText(text: string): unknown;
}

const asText = (text: string) => text;

function asNumber(text: string): number | string {
  return text.trim() !== "" && Number.isFinite(Number(text)) ? Number(text) : text;
}

export function numberFrom(least: number, most: number): OptionKind<number> {
  const accepts = `a number from ${rounded(least, 10)} to ${rounded(most, 10)}`;
  return { schema: z.number().min(least).max(most), accepts, placeholder: "N", fromText: asNumber };
}

export function numberAbove(bound: number, most: number): OptionKind<number> {
  const accepts = `a number above ${rounded(bound, 10)} and at most ${rounded(most, 10)}`;
  return { schema: z.number().gt(bound).max(most), accepts, placeholder: "N", fromText: asNumber };
}

export function wholeFrom(least: number, most: number): OptionKind<number> {
  const accepts = `a whole number from ${rounded(least, 10)} to ${rounded(most, 10)}`;
  return { schema: z.int().min(least).max(most), accepts, placeholder: "N", fromText: asNumber };
}

export function orEstimate(kind: OptionKind<number>): OptionKind<number | "estimate"> {
  return {
    schema: z.union([kind.schema, z.literal("estimate")]),
    accepts: `${kind.accepts}, or estimate`,
    placeholder: "N|estimate",
    fromText: kind.fromText,
  };
}

export function oneOf<const Choice extends string>(choices: readonly Choice[]): OptionKind<Choice> {
  const accepts = listed(choices, choices.length, "or");
  return { schema: z.enum(choices), accepts, placeholder: choices.join("|"), fromText: asText };
}

/** One or more values: comma-separated in a flag, an array in cordon.toml and in the library. */
export function listOf<Value>(kind: OptionKind<Value>): OptionKind<readonly Value[]> {
  return {
    schema: z.array(kind.schema).min(1),
    accepts: `a list, each ${kind.accepts}`,
    placeholder: "A,B",
    fromText: (text) => text.split(",").map((item) => kind.fromText(item.trim())),
  };
}

/** One value for two groups, or one for each. */
export function oneOrTwo(kind: OptionKind<number>): OptionKind<readonly number[]> {
  const list = listOf(kind);
  const schema = z.union([z.array(kind.schema).min(1).max(2), kind.schema.transform((value) => [value])]);
  return { ...list, schema, accepts: `one or two values, each ${kind.accepts}` };
}

export const isoDate: OptionKind<string> = {
  schema: z.iso.date(),
  accepts: "a date as YYYY-MM-DD",
  placeholder: "DATE",
  fromText: asText,
};

export function anyText(placeholder: string): OptionKind<string> {
  return { schema: z.string().min(1), accepts: "text", placeholder, fromText: asText };
}

export const onOrOff: OptionKind<boolean> = {
  schema: z.boolean(),
  accepts: "true or false",
  fromText: asText,
};
