import type { UnusedOptions } from "../core/unused-options.js";
import { estimateWarnings } from "./estimates.js";
import type { Region } from "./region.js";

/** Raised when a stored result or policy file would no longer read as it did. */
export const FORMAT_VERSION = 1;

/** What every result holds, whatever the model. */
export interface RunRecord<Command extends string, Options> {
  formatVersion: number;
  command: Command;
  region: {
    name: string;
    title?: string;
    generated: boolean;
    generatedFlows?: Region["generatedFlows"];
    places: number;
    population: number;
  };
  /** Every option, as resolved. */
  options: { -readonly [Name in keyof Options]: Options[Name] };
  /** Names of the options that nobody gave. */
  defaults: string[];
  /** Names of the options that an earlier estimate set. */
  estimated: string[];
  /** Names of the options that had no effect on this run. */
  unused: string[];
  /** SHA-256 of each input file. */
  inputs: Record<string, string>;
  warnings: string[];
}

export function runRecord<Command extends string, Options extends object>(
  command: Command,
  region: Region,
  /** `found` holds the values that the run itself estimated. */
  options: { values: Options; defaults: string[]; found?: object },
  warnings: readonly string[],
  unused?: UnusedOptions,
): RunRecord<Command, Options> {
  const { name, title, generated, generatedFlows, places, inputs } = region;
  const population = places.reduce((total, place) => total + place.population, 0);
  return {
    formatVersion: FORMAT_VERSION,
    command,
    region: {
      name,
      ...(title && { title }),
      generated,
      ...(generatedFlows && { generatedFlows }),
      places: places.length,
      population,
    },
    options: { ...options.values },
    defaults: options.defaults,
    estimated: Object.entries(options.values).flatMap(([option, value]) =>
      region.estimated?.[option] !== undefined && `${region.estimated[option]}` === `${value}`
        ? [option]
        : [],
    ),
    unused: unused?.names ?? [],
    inputs: { ...inputs },
    warnings: [
      ...new Set([
        ...region.warnings,
        ...warnings,
        ...(unused?.warnings ?? []),
        ...estimateWarnings(region, command, { ...options.values, ...options.found }),
      ]),
    ],
  };
}

/** The region's name as it is shown, which always says if the data are generated. */
export function regionTitle({
  name,
  title = name,
  generated,
  generatedFlows,
}: Pick<Region, "name" | "title" | "generated" | "generatedFlows">): string {
  return generated ? `${title} (generated)` : generatedFlows ? `${title} (generated flows)` : title;
}

/** The region as a command that reads its health tables records it: with their fingerprints and warnings. */
export function withHealthRecords(region: Region): Region {
  const { inputs = {}, warnings = [] } = region.health ?? {};
  return { ...region, inputs: { ...region.inputs, ...inputs }, warnings: [...region.warnings, ...warnings] };
}
