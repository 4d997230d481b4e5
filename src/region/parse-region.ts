import { InputError, type Warn } from "../core/errors.js";
import { withDefaults } from "../core/options.js";
import { pick } from "../core/records.js";
import { unusedOptions } from "../core/unused-options.js";
import { fromEntries } from "../numerics/sparse.js";
import { sum } from "../numerics/vectors.js";
import { asText } from "../tables/decode.js";
import { type FormatOption, formatOptions } from "../tables/format.js";
import { watchFormatUse } from "../tables/format-use.js";
import type { Layout } from "../tables/header.js";
import { Ledger } from "../tables/ledger.js";
import { type Reshape, readTable } from "../tables/read-table.js";
import type { Table } from "../tables/table.js";
import type { Content } from "../tables/unpack.js";
import { wideFlows, widePanel } from "../tables/wide.js";
import { attachBoundaries } from "./boundaries/read-boundaries.js";
import { repairedCases } from "./counts/daily-cases.js";
import { openCounts } from "./counts/open-counts.js";
import {
  BOUNDARIES_FILE,
  fingerprint,
  isFurtherFile,
  REPAIRS_FILE,
  type RegionFiles,
  regionFileNames,
} from "./files.js";
import { warnAboutFlows } from "./flow-warnings.js";
import { generateFlows } from "./generated-flows.js";
import { placeFinder } from "./health/areas.js";
import { HEALTH_FILES, noHealthTables } from "./health/health-tables.js";
import { readHealthTables } from "./health/read-health.js";
import { type ReadingOptions, readingOptions } from "./options.js";
import { PlaceFinder } from "./place-finder.js";
import { ACTIVITY_LAYOUT, readActivity } from "./read-activity.js";
import { COVARIATES_LAYOUT, readCovariates } from "./read-covariates.js";
import { FLOWS_LAYOUT, readFlows } from "./read-flows.js";
import { MOBILITY_LAYOUT, readPairSeries, SPENDING_LAYOUT } from "./read-pair-series.js";
import { PLACES_LAYOUT, readPlaces } from "./read-places.js";
import { readVisits, VISITS_LAYOUT } from "./read-visits.js";
import { populations, type Region } from "./region.js";
import { addImportRepairs } from "./repairs.js";
import { givenOptions, parseSettings, SETTINGS_FILE } from "./settings.js";
import { withDates, withoutParents } from "./totals.js";
import { readTripsByAge } from "./trips-by-age.js";

/** Builds a region from files that are text, or whose `unpacked` contents are given by name, or why they have none. */
export function parseRegion(
  files: RegionFiles,
  options: ReadingOptions = {},
  unpacked: Record<string, Content | InputError> = {},
  fingerprints: Record<string, string> = {},
): Region {
  const warnings: string[] = [];
  const health = noHealthTables();
  const [warn, warnOfHealth] = [warnings, health.warnings].map(
    (list): Warn =>
      (message) =>
        list.includes(message) || list.push(message),
  );
  const names = regionFileNames(Object.keys(files), warn);
  const contentOf = (name: string) => {
    const content = unpacked[name] ?? files[name];
    if (content instanceof InputError) throw content;
    return content;
  };
  const { onUse, rules: formatRules } = watchFormatUse();
  const otherFiles = () =>
    [...names.values()]
      .map((name) => unpacked[name] ?? files[name])
      .filter((content) => !(content instanceof InputError)) as Content[];
  const textOf = (name?: string) =>
    name ? asText(name, contentOf(name), { ...options, onUse, otherFiles }, warn) : "";
  const settings = parseSettings(textOf(names.get(SETTINGS_FILE)));
  let hasOutsideFlows = false;
  const reading = {
    ...withDefaults(readingOptions, givenOptions({ settings }, "region", readingOptions, options)).values,
    onUse,
    otherFiles,
    onOutsideFlow() {
      hasOutsideFlows = true;
    },
  };

  const ledgers: Ledger[] = [];
  const open = (name: string, layout: Layout, onWarning: Warn, reshape?: Reshape) => {
    const ledger = new Ledger(name);
    ledgers.push(ledger);
    return readTable(name, contentOf(name), layout, { ...reading, ledger }, onWarning, reshape);
  };
  const required = (file: string, layout: Layout, reshape?: Reshape): Table => {
    const name = names.get(file);
    if (name) return open(name, layout, warn, reshape);
    throw new InputError(
      `The region has no ${file}. Add one with the columns ${layout.required.join(", ")}.`,
    );
  };
  const ifPresent = (file: string, layout: Layout, onWarning: Warn, reshape?: Reshape): Table | undefined => {
    const name = names.get(file);
    const table = name ? withDates(open(name, layout, onWarning, reshape), layout, onWarning) : undefined;
    if (table?.length !== 0) return table;
    onWarning(`${table.file} has no rows, so it was not used.`);
    return undefined;
  };
  const optional = (file: string, layout: Layout, reshape?: Reshape) =>
    ifPresent(file, layout, warn, reshape);
  const fingerprintOf = (name: string) => fingerprints[name] ?? fingerprint(files[name]);
  const inputsOf = (areHealthTables: boolean) =>
    Object.fromEntries(
      [...names]
        .filter(([file]) => HEALTH_FILES.includes(file) === areHealthTables && !isFurtherFile(file))
        .map(([, name]) => [name, fingerprintOf(name)]),
    );

  const placesTable = required("places.csv", PLACES_LAYOUT);
  const listed = readPlaces(placesTable, warn);
  const inList = new PlaceFinder(listed);
  const flowsFile = names.get("flows.csv");
  const flowsTable =
    flowsFile && !reading.generateFlows
      ? required("flows.csv", FLOWS_LAYOUT, wideFlows(inList.knows, "commuters"))
      : undefined;
  const inFlows = new Set(
    ["origin", "destination"].flatMap(
      (end) => flowsTable?.cells(end).distinct.flatMap((cell) => inList.candidates(cell)) ?? [],
    ),
  );
  const places = withoutParents(listed, inFlows, warn).toSorted((a, b) => (a.id < b.id ? -1 : 1));
  placesTable.format.ledger?.leaveOut(
    "totals of other places",
    listed.length - places.length,
    sum(populations({ places: listed })) - sum(populations({ places })),
  );
  const finder = new PlaceFinder(places);
  const counted = flowsTable && readFlows(flowsTable, finder, reading, warn);
  if (counted) warnAboutFlows({ places, flows: counted }, warn);
  const boundaries = names.get(BOUNDARIES_FILE);
  const boundaryKey = boundaries && attachBoundaries(boundaries, textOf(boundaries), finder, warn);
  const model = reading.generateFlows ?? undefined;
  const flows = counted ?? (model ? generateFlows(places, model) : fromEntries(places.length, []));
  if (model)
    warn(
      `The flows are generated by a ${model} model, and were not counted.${flowsFile ? ` ${flowsFile} was not read.` : ""}`,
    );
  const weekend = optional("flows-weekend.csv", FLOWS_LAYOUT, wideFlows(finder.knows, "commuters"));
  const { cases: published } = openCounts(
    ifPresent,
    "cases",
    placeFinder(places),
    reading,
    warn,
    warnOfHealth,
  );
  const cases = published && repairedCases(published, places, warn);
  readHealthTables(ifPresent, finder, health, warnOfHealth);
  const activity = optional("activity.csv", ACTIVITY_LAYOUT, widePanel(finder.knows, "level"));
  const mobility = optional("mobility.csv", MOBILITY_LAYOUT);
  const spending = optional("spending.csv", SPENDING_LAYOUT, wideFlows(finder.knows, "amount"));
  const visits = optional("visits.csv", VISITS_LAYOUT, widePanel(finder.knows, "visits"));
  const covariates = optional("covariates.csv", COVARIATES_LAYOUT);
  const further = [...names]
    .filter(([file]) => isFurtherFile(file))
    .map(([file, name]) => {
      const content = unpacked[name] ?? files[name];
      const table = content instanceof InputError ? { content: "", fault: content.message } : { content };
      return [
        file,
        {
          name,
          sha256: fingerprintOf(name),
          format: pick(reading, Object.keys(formatOptions) as FormatOption[]),
          ...table,
        },
      ];
    });
  const region: Region = {
    name: reading.name ?? "Unnamed region",
    generated: reading.generated,
    places,
    flows,
    generatedFlows: model,
    boundaryKey,
    weekendFlows: weekend && readFlows(weekend, finder, reading, warn),
    cases,
    activity: activity && readActivity(activity, finder, warn),
    mobility: mobility && readPairSeries(mobility, "trips", finder, reading, warn),
    mobilityByAge: mobility && readTripsByAge(mobility, finder, reading),
    normalUntil: reading.normalUntil ?? undefined,
    spending: spending && readPairSeries(spending, "amount", finder, reading, warn),
    visits: visits && readVisits(visits, finder, warn),
    covariates: covariates && readCovariates(covariates, warn),
    health: { ...health, inputs: inputsOf(true) },
    ...(further.length > 0 && { further: Object.fromEntries(further) }),
    settings,
    inputs: inputsOf(false),
    accounts: ledgers.map((ledger) => ledger.close()),
    warnings,
  };
  // cordon.toml describes the files for good, so only the caller's own options can be given in vain.
  const unused = unusedOptions("Reading the region", readingOptions, options, [
    ...formatRules(options),
    { when: !cases, names: ["caseCounts"], because: "there is no cases.csv" },
    { when: !mobility, names: ["normalUntil"], because: "there is no mobility.csv" },
    { when: !hasOutsideFlows, names: ["outsideFlows"], because: "every flow is between its places" },
  ]);
  addImportRepairs(region, unpacked[REPAIRS_FILE] ?? files[REPAIRS_FILE]);
  warnings.push(...unused.warnings);
  return region;
}
