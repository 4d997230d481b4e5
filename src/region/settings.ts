import { parse, stringify, TomlDate, TomlError } from "smol-toml";
import { InputError } from "../core/errors.js";
import { checkOptions, type Declaration, type Given, kebabCase } from "../core/options.js";
import { parseDate } from "../tables/dates.js";
import type { Region } from "./region.js";

export const SETTINGS_FILE = "cordon.toml";

export function parseSettings(text: string, file = SETTINGS_FILE): Region["settings"] {
  const settings: Region["settings"] = {};
  for (const [table, values] of Object.entries(parseToml(text, file))) {
    if (typeof values !== "object" || Array.isArray(values) || values instanceof TomlDate) {
      throw new InputError(
        `${file}: ${table} is in no table. Put it under a heading such as [${file === SETTINGS_FILE ? "plan" : "sweep"}].`,
      );
    }
    const entries = Object.entries(values).map(([key, value]) => [
      key,
      value instanceof TomlDate ? value.toISOString() : value,
    ]);
    settings[table] = Object.fromEntries(entries);
  }
  return settings;
}

export function writeSettings(settings: Region["settings"]): string {
  const tables = Object.entries(settings).filter(([, values]) => Object.keys(values).length > 0);
  const spelled = (values: object) =>
    Object.fromEntries(Object.entries(values).map(([name, value]) => [kebabCase(name), value]));
  return stringify(Object.fromEntries(tables.map(([table, values]) => [table, spelled(values)])));
}

function parseToml(text: string, file: string) {
  refuseImpossibleDates(text, file);
  try {
    return parse(text.replace(/^\uFEFF+/, "").replace(/\r+\n?/g, "\n"));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const cause = error.message.split("\n")[0].replace("Invalid TOML document: ", "");
    const fix = 'Write one key = value a line, with text in straight quotes: economy = "trade".';
    throw new InputError(`${file}, line ${error.line}: ${cause}. ${fix}`);
  }
}

/** The parser would turn 31 April into 1 May. */
function refuseImpossibleDates(text: string, file: string): void {
  text.split("\n").forEach((line, k) => {
    const values = line.replace(/"[^"]*"|'[^']*'|#.*/g, "");
    const date = values
      .match(/(?<![\w-])\d{4}-\d\d-\d\d/g)
      ?.find((one) => Number.isNaN(parseDate(one, "day-first")));
    if (date) throw new InputError(`${file}, line ${k + 1}: there is no such date as ${date}. Correct it.`);
  });
}

/** The options that a caller gave, over those in the region's table of that name. */
export function givenOptions<D extends Declaration>(
  { settings }: Pick<Region, "settings">,
  table: string,
  declared: D,
  options: object,
): Given<D> {
  return {
    ...checkOptions(declared, settings[table] ?? {}, `${SETTINGS_FILE}, under [${table}]:`),
    ...checkOptions(declared, options, `Options of ${table}:`),
  };
}
