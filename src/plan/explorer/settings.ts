import { camelCase } from "../../core/options.js";
import { DISEASE_TABLE } from "../../epidemic/options.js";
import { withFurtherRecords } from "../../region/further-tables.js";
import type { Region } from "../../region/region.js";
import { withHealthRecords } from "../../region/run-record.js";
import { SETTINGS_FILE, writeSettings } from "../../region/settings.js";

/** The tables of cordon.toml that bear on the answer. */
export const ANSWER_TABLES = ["region", DISEASE_TABLE, "plan", "fit", "lockdown"];
/** A change in these alone is planned from the last solution. */
const QUICK = ["valueOfLife", "bedShare", "transmission"];
/** These leave the fit as it is too. */
const AFTER_THE_FIT = [
  ...QUICK,
  "bedPool",
  "reviewDays",
  "telework",
  "horizon",
  "policy",
  "economy",
  "costModel",
  "tiers",
];
/** Options of plan that are for its other models. */
const FOR_OTHERS = ["only", "goal", "policyDate"];

type Settings = Region["settings"];

/** The same text for the same values, in whatever order and spelling they came. */
function textOf(settings: Settings, ignored: readonly string[]): string {
  const valuesIn = (table: string) =>
    Object.entries(settings[table] ?? {}).map(([key, value]) => [camelCase(key), value] as const);
  const shared = new Map(valuesIn("plan"));
  const tables = ANSWER_TABLES.map((table) => {
    // The plan's value of an option wins over the lockdown's.
    const kept = valuesIn(table).filter(
      ([name]) => table === "fit" || !(ignored.includes(name) || (table === "lockdown" && shared.has(name))),
    );
    return [table, Object.fromEntries(kept.sort(([a], [b]) => (a < b ? -1 : 1)))];
  });
  return writeSettings(Object.fromEntries(tables));
}

export const settingsOfAnswer = (settings: Settings) => textOf(settings, FOR_OTHERS);
export const settingsOfSearch = (settings: Settings) => textOf(settings, [...QUICK, ...FOR_OTHERS]);
export const settingsOfFit = (settings: Settings) => textOf(settings, [...AFTER_THE_FIT, ...FOR_OTHERS]);

/** The SHA-256 of each of a region's files but its settings. */
export function inputsOf(region: Region): Record<string, string> {
  const { [SETTINGS_FILE]: _, ...others } = withFurtherRecords(withHealthRecords(region)).inputs;
  return others;
}

export const areSameInputs = (a: Record<string, string>, b: Record<string, string>) =>
  Object.keys({ ...a, ...b }).every((file) => a[file] === b[file]);
