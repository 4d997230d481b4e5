import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex } from "@noble/hashes/utils";
import { InputError, type Warn } from "../core/errors.js";
import { withDefaults } from "../core/options.js";
import { decodeText } from "../tables/decode.js";
import { type Layout, readTable } from "../tables/read-table.js";
import type { Table } from "../tables/table.js";
import { doubtFlows } from "./flow-doubts.js";
import { type ReadingOptions, readingOptions } from "./options.js";
import { PlaceFinder } from "./place-finder.js";
import { ACTIVITY_LAYOUT, readActivity } from "./read-activity.js";
import { attachBoundaries, BOUNDARIES_FILE } from "./read-boundaries.js";
import { CASES_LAYOUT, readCases } from "./read-cases.js";
import { COVARIATES_LAYOUT, readCovariates } from "./read-covariates.js";
import { FLOWS_LAYOUT, readFlows } from "./read-flows.js";
import { MOBILITY_LAYOUT, readPairSeries, SPENDING_LAYOUT } from "./read-pair-series.js";
import { PLACES_LAYOUT, readPlaces } from "./read-places.js";
import { readVisits, VISITS_LAYOUT } from "./read-visits.js";
import type { Region } from "./region.js";
import { givenOptions, parseSettings, SETTINGS_FILE } from "./settings.js";

export const REGION_FILES = [
  "places.csv",
  "flows.csv",
  "flows-weekend.csv",
  "cases.csv",
  "activity.csv",
  "mobility.csv",
  "spending.csv",
  "visits.csv",
  "covariates.csv",
  BOUNDARIES_FILE,
  SETTINGS_FILE,
];

/** A region's files by name, as bytes or text. Files that Cordon does not know are ignored. */
export type RegionFiles = Record<string, Uint8Array | string>;

export function fingerprint(content: Uint8Array | string): string {
  return bytesToHex(sha256(content));
}

/** Builds and checks a region. Throws InputError for a fault it cannot repair; repairs go to `warnings`. */
export function readRegion(files: RegionFiles, options: ReadingOptions = {}): Region {
  const warnings: string[] = [];
  const warn: Warn = (message) => warnings.push(message);
  const textOf = (file: string) => {
    const content = files[file] ?? "";
    return typeof content === "string" ? content : decodeText(file, content, options.encoding ?? null, warn);
  };
  const settings = parseSettings(textOf(SETTINGS_FILE));
  const reading = withDefaults(
    readingOptions,
    givenOptions({ settings }, "region", readingOptions, options),
  ).values;

  const required = (file: string, layout: Layout): Table => {
    if (file in files) return readTable(file, files[file], layout, reading, warn);
    throw new InputError(
      `The region has no ${file}. Add one with the columns ${layout.required.join(", ")}.`,
    );
  };
  const optional = (file: string, layout: Layout): Table | undefined => {
    const table = file in files ? required(file, layout) : undefined;
    if (table?.length !== 0) return table;
    warn(`${file} has no rows, so it was not used.`);
    return undefined;
  };

  const places = readPlaces(required("places.csv", PLACES_LAYOUT), warn);
  const finder = new PlaceFinder(places);
  const flows = readFlows(required("flows.csv", FLOWS_LAYOUT), finder, reading, warn);
  doubtFlows({ places, flows }, warn);
  if (BOUNDARIES_FILE in files) attachBoundaries(textOf(BOUNDARIES_FILE), finder, warn);
  const weekend = optional("flows-weekend.csv", FLOWS_LAYOUT);
  const cases = optional("cases.csv", CASES_LAYOUT);
  const activity = optional("activity.csv", ACTIVITY_LAYOUT);
  const mobility = optional("mobility.csv", MOBILITY_LAYOUT);
  const spending = optional("spending.csv", SPENDING_LAYOUT);
  const visits = optional("visits.csv", VISITS_LAYOUT);
  const covariates = optional("covariates.csv", COVARIATES_LAYOUT);
  const present = REGION_FILES.filter((file) => file in files);
  return {
    name: reading.name ?? "Unnamed region",
    generated: reading.generated,
    places,
    flows,
    weekendFlows: weekend && readFlows(weekend, finder, reading, warn),
    cases: cases && readCases(cases, finder, warn),
    activity: activity && readActivity(activity, finder, warn),
    mobility: mobility && readPairSeries(mobility, "trips", finder, reading, warn),
    normalUntil: reading.normalUntil ?? undefined,
    spending: spending && readPairSeries(spending, "amount", finder, reading, warn),
    visits: visits && readVisits(visits, finder, warn),
    covariates: covariates && readCovariates(covariates, warn),
    settings,
    inputs: Object.fromEntries(present.map((file) => [file, fingerprint(files[file])])),
    warnings,
  };
}
