import { camelCase, checkValue, type Declaration, kebabCase, without } from "../core/options.js";
import { DISEASE_TABLE, diseaseTableOptions } from "../epidemic/options.js";
import { acceptedOptions } from "../models/command.js";
import { MODELS } from "../models/registry.js";
import { planCommand } from "../plan/index.js";
import { readingOptions } from "../region/options.js";
import type { Region } from "../region/region.js";

interface Form {
  title: string;
  /** The options that have a field, and those of them that show at first. */
  declared: Declaration;
  main: readonly string[];
  /** All that its table of cordon.toml may hold. */
  accepted?: Declaration;
}

/** A page cannot open the files that options name. */
const withoutFiles = (declared: Declaration) =>
  without(
    declared,
    Object.keys(declared).filter((name) => /^(FILE|DIR)$/.test(declared[name].kind.placeholder ?? "")),
  );

const RUNNABLE = [
  {
    ...planCommand,
    title: "Plan: every model, with a brief",
    mainOptions: ["start", "valueOfLife", "bedShare"],
  },
  ...MODELS,
];

export const COMMANDS = RUNNABLE.map(({ name }) => name);

/** The form for each table of cordon.toml. */
export const FORMS: Record<string, Form> = {
  ...Object.fromEntries(
    RUNNABLE.map((command) => [
      command.name,
      {
        title: command.title,
        declared: withoutFiles(command.options),
        main: command.mainOptions,
        accepted: withoutFiles(acceptedOptions(command)),
      },
    ]),
  ),
  region: { title: "How the files are read", declared: readingOptions, main: [] },
  [DISEASE_TABLE]: { title: "The disease", declared: diseaseTableOptions, main: [] },
};

/** What is typed in the forms, by table and option. Empty text leaves an option at its default. */
export type Typed = Record<string, Record<string, string>>;

/** Whether a model takes this option from the plan's, so that one value serves them all. */
const isShared = (table: string, name: string) =>
  COMMANDS.includes(table) && name !== "only" && name in FORMS.plan.declared;

export function typedFrom(settings: Region["settings"]): Typed {
  const asTyped = (values: object) =>
    Object.fromEntries(Object.entries(values).map(([key, value]) => [camelCase(key), String(value)]));
  return Object.fromEntries(Object.keys(FORMS).map((table) => [table, asTyped(settings[table] ?? {})]));
}

export function textIn(typed: Typed, table: string, name: string): string {
  return typed[table]?.[name] ?? (isShared(table, name) ? typed.plan?.[name] : undefined) ?? "";
}

/** A shared option is kept once, under the plan, whichever form it was typed in. */
export function withText(typed: Typed, table: string, name: string, text: string): Typed {
  if (!isShared(table, name)) return { ...typed, [table]: { ...typed[table], [name]: text } };
  const others = Object.entries(typed).map(([other, values]) => [
    other,
    isShared(other, name)
      ? Object.fromEntries(Object.entries(values).filter(([key]) => key !== name))
      : values,
  ]);
  return { ...Object.fromEntries(others), plan: { ...typed.plan, [name]: text } };
}

/** Why a form's text is no value of its option, if it is not. */
export function faultIn(declared: Declaration, name: string, text: string): string {
  try {
    if (text.trim() !== "") readOption(declared, name, text);
    return "";
  } catch (error) {
    return (error as Error).message;
  }
}

/** The forms with the shared options copied to one model's table, since a model that runs alone does not read the plan's. */
export function sharedWith(typed: Typed, command: string): Typed {
  const { declared } = FORMS[command];
  const fits = ([name, text]: string[]) =>
    name in declared && isShared(command, name) && !faultIn(declared, name, text);
  return {
    ...typed,
    [command]: { ...Object.fromEntries(Object.entries(typed.plan ?? {}).filter(fits)), ...typed[command] },
  };
}

/** The option's value, as the command would read this text in a flag. Throws InputError if it cannot. */
function readOption(declared: Declaration, name: string, text: string): unknown {
  const isSwitch = !declared[name].kind.placeholder;
  return checkValue(declared[name], isSwitch ? text === "true" : text.trim(), kebabCase(name));
}

/** The region's own settings, with each form in place of its table. */
export function settingsFrom(typed: Typed, own: Region["settings"]): Region["settings"] {
  const tables = Object.entries(FORMS).map(([table, { declared: shown, accepted: declared = shown }]) => {
    const filled = Object.entries(typed[table] ?? {}).filter(
      ([name, text]) => name in declared && text.trim() !== "",
    );
    return [
      table,
      Object.fromEntries(filled.map(([name, text]) => [name, readOption(declared, name, text)])),
    ];
  });
  return { ...own, ...Object.fromEntries(tables) };
}
