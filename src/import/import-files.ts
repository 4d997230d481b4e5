import { InputError, type Warn } from "../core/errors.js";
import { checkOptions, withDefaults } from "../core/options.js";
import { unusedOptions } from "../core/unused-options.js";
import { isCountTable, releasesFileOf } from "../region/counts/tables.js";
import { BOUNDARIES_FILE, MERGED_FILE, REPAIRS_FILE, type RegionFiles } from "../region/files.js";
import { watchFormatUse } from "../tables/format-use.js";
import type { ImportFile } from "./blocks.js";
import { AreaCollector } from "./collect-areas.js";
import { joinBoundaries } from "./collect-boundaries.js";
import { CountsCollector } from "./collect-counts.js";
import { type Group, GroupCollector } from "./collect-groups.js";
import { MeasuresCollector } from "./collect-measures.js";
import { PairCollector } from "./collect-pairs.js";
import { joinPlaces, type PlacesFile } from "./collect-places.js";
import { SeriesCollector } from "./collect-series.js";
import type { Collector, Importing } from "./collector.js";
import { partsCsv, readMerges, readParts } from "./crosswalk.js";
import { OWN } from "./formats.js";
import { Gazetteer } from "./gazetteer.js";
import { chooseGoogleAreas } from "./google-areas.js";
import { openFiles } from "./open-files.js";
import { type ImportOptions, importOptions, isHealthTable, TABLES, type TableName } from "./options.js";
import { OwnFiles } from "./own-files.js";
import { placesCsv, readRecords } from "./place-records.js";
import { recognise, type Source, type TableSource } from "./recognise.js";
import { RepairLog } from "./repair-log.js";
import { type FileReport, Tally } from "./tally.js";
import { totalRowsAmong } from "./total-rows.js";
import { importRules } from "./unused-options.js";

export interface ImportInput {
  /** Publishers' files, or any tables whose columns the options name. */
  files?: ImportFile[];
  /** The files of a region to extend, cut or merge. */
  region?: RegionFiles;
  /** A table of places and what each merges into. */
  crosswalk?: ImportFile;
}

export interface ImportResult {
  /** The region files that are new or changed. */
  files: Record<string, string>;
  reports: FileReport[];
  warnings: string[];
}

/** In the order in which they are made. A file of releases is only ever the region's own, cut or merged with its table. */
const WRITTEN_FILES = TABLES.filter((table) => table !== "places").flatMap((table) =>
  [`${table}.csv`, ...(isCountTable(table) ? [releasesFileOf(table)] : [])].map((file) => ({ table, file })),
);

/** Builds or extends a region from files as they were downloaded. Nothing is written. */
export async function importFiles(
  { files = [], region = {}, crosswalk }: ImportInput,
  options: ImportOptions = {},
): Promise<ImportResult> {
  const asked = checkOptions(importOptions, options, "Options of import:");
  const { onUse, rules: formatRules } = watchFormatUse();
  const otherFiles = () => [
    ...Object.values(region),
    ...files.flatMap(({ content }) => (typeof content === "function" ? [] : content)),
  ];
  const settings = { ...withDefaults(importOptions, asked).values, onUse, otherFiles };
  const log = new RepairLog();
  const warn = log.remind;
  const reshapes = !!(settings.keep || settings.merge || crosswalk);
  if (files.length === 0 && !reshapes && !settings.from && !settings.to) {
    throw new InputError(
      "There is nothing to import. Name some files, or choose places or dates with --keep, --merge, --crosswalk, --from or --to.",
    );
  }
  const sources: Source[] = [];
  for (const file of await openFiles(files))
    sources.push(await recognise(file, settings, log.about(file.name)));
  const own = new OwnFiles(region, log);

  const placesFiles = await readPlacesFiles(sources, log.about("places.csv"));
  const [ownPlaces] = await readPlacesFiles(await own.open("places.csv", "places"), log.about("places.csv"));
  const records = joinPlaces(ownPlaces?.records ?? [], placesFiles);
  const gazetteer = new Gazetteer(
    records,
    readParts(region[MERGED_FILE], warn),
    await readMerges(crosswalk, settings, warn),
    settings,
  );
  /** The region's own files that go into the new ones. */
  const reworked = new Set(["places.csv"]);
  const totalRows = new Set<string>();
  const importing = (file: string) => ({
    gazetteer,
    settings,
    warn: log.about(file),
    remind: warn,
    totalRows,
  });
  const result: ImportResult = { files: {}, reports: [], warnings: [] };
  // A file of places that is of no use is refused before the others are read.
  for (const file of placesFiles) reportPlaces(file, importing("places.csv"));
  if (records.length > 0 && (reshapes || placesFiles.length > 0))
    result.files["places.csv"] = placesCsv(gazetteer.places);
  if (reshapes && (gazetteer.merged.length > 0 || MERGED_FILE in region))
    result.files[MERGED_FILE] = partsCsv(gazetteer.merged);

  const groupNames = sources.some(({ kind }) => kind === "unknown")
    ? await namesOfGroups([...sources, ...(await own.open("groups.csv", "groups"))])
    : undefined;
  const isArea = (text: string) => gazetteer.knows(text) || !!groupNames?.has(text);
  const known = sources.map((source) => (source.kind === "unknown" ? source.asWide(isArea) : source));
  const placesChange = reshapes || (!ownPlaces && placesFiles.length > 0);
  const asTables = (sources: Source[]) =>
    sources.map((source) =>
      source.kind === "unknown" ? source.asWide(gazetteer.knows) : (source as TableSource),
    );
  const groups = new GroupCollector(importing("groups.csv"));
  for (const { table, file } of WRITTEN_FILES) {
    // The flows are written by now, and tell places from totals.
    if (file === "cases.csv")
      for (const id of await totalRowsAmong(gazetteer.places, { ...region, ...result.files }, warn))
        totalRows.add(id);
    const given = known.filter(
      (source): source is TableSource =>
        source.kind === "table" && source.format.table === table && file === `${table}.csv`,
    );
    // Dates given with new files are for those files alone.
    const cutsDates = files.length === 0 && "date" in OWN[table].layout.columns;
    const reread =
      given.length === 0 && (placesChange || cutsDates) ? await own.open(file, table, gazetteer.knows) : [];
    const tables = [...given, ...asTables(reread)];
    const window = reread.length > 0 && files.length > 0 ? { from: null, to: null } : {};
    const caseCounts = reread.length > 0 ? own.settings.caseCounts : settings.caseCounts;
    if (reread.length > 0) reworked.add(file);
    const within = { ...importing(file), settings: { ...settings, ...window, caseCounts } };
    const collector = table === "groups" ? groups : collectorFor(table, within, groups.groups);
    if (tables.length > 0)
      await collect({ table, file }, collector, tables, reread.length > 0, within, result);
    // Groups that do not change are still read, for the rows of other tables that name them.
    else if (table === "groups")
      await collect({ table, file }, groups, asTables(await own.open("groups.csv", table)), true, within, {
        files: {},
        reports: [],
        warnings: [],
      });
  }
  result.reports.unshift(...placesFiles.map((file) => reportPlaces(file, importing("places.csv"))));

  const drawn = known.filter((source) => source.kind === "boundaries");
  const redrawn =
    drawn.length === 0 && placesChange
      ? (await own.open(BOUNDARIES_FILE)).filter((source) => source.kind === "boundaries")
      : drawn;
  if (redrawn.length > 0) {
    const tallied = redrawn.map((source) => ({
      source,
      tally: new Tally({ file: source.file, layout: "boundaries", into: BOUNDARIES_FILE }),
    }));
    result.files[BOUNDARIES_FILE] = await joinBoundaries(tallied, importing(BOUNDARIES_FILE));
    for (const { tally } of tallied) tally.refuseIfEmpty(gazetteer.places[0]?.id);
    result.reports.push(...tallied.map(({ tally }) => tally.report()));
  }
  if (Object.keys(result.files).length === 0)
    throw new InputError(
      "The region has no file that these options would change. Name some files to import.",
    );
  const formats = known.flatMap((source) => (source.kind === "table" ? source.format : []));
  const unused = unusedOptions("The import", importOptions, asked, [
    ...importRules(formats, files.length > 0, !!crosswalk),
    ...formatRules(asked),
  ]);
  const repairs = log.toCsv(region, result, reworked);
  if (repairs) result.files[REPAIRS_FILE] = repairs;
  return { ...result, warnings: [...log.warnings, ...unused.warnings] };
}

async function readPlacesFiles(sources: Source[], warn: Warn): Promise<(PlacesFile & { layout: string })[]> {
  const files = [];
  for (const source of sources) {
    if (source.kind !== "table" || source.format.table !== "places") continue;
    const { file, format } = source;
    for await (const table of source.tables())
      files.push({ file, layout: format.title, records: readRecords(table, format, warn) });
  }
  return files;
}

function reportPlaces(
  { file, layout, records }: PlacesFile & { layout: string },
  { gazetteer, totalRows }: Importing,
): FileReport {
  const tally = new Tally({ file, layout, into: "places.csv" });
  if (!("population" in records[0].numbers)) tally.totals = "none";
  for (const { id, name, numbers } of records) {
    const [part] = gazetteer.candidates(id);
    if (part === undefined) tally.leaveOut(name || id, numbers.population ?? 0);
    else if (totalRows.has(id)) tally.keep(undefined, 0);
    else tally.keep(part, numbers.population ?? 0);
  }
  tally.refuseIfEmpty(gazetteer.places[0]?.id);
  return tally.report();
}

function collectorFor(table: Exclude<TableName, "groups">, importing: Importing, groups: Group[]): Collector {
  if (isCountTable(table)) return new CountsCollector(table, importing, groups);
  if (table === "measures") return new MeasuresCollector(importing, groups);
  if (isHealthTable(table)) return new AreaCollector(table, importing, groups);
  const { layout, value } = OWN[table];
  return new ("origin" in layout.columns ? PairCollector : SeriesCollector)(value, importing);
}

async function collect(
  { table, file: into }: (typeof WRITTEN_FILES)[number],
  collector: Collector,
  sources: TableSource[],
  isOwnFile: boolean,
  importing: Importing,
  result: ImportResult,
): Promise<void> {
  const tallies: Tally[] = [];
  for (const source of sources) {
    const { file, format } = source;
    const tally = new Tally({ file, layout: format.title, into });
    tally.countsPeople = !!format.isLineList;
    const tables = format.hasGoogleAreas
      ? chooseGoogleAreas(source, importing.gazetteer, tally)
      : source.tables();
    for await (const rows of tables) collector.add({ table: rows, format, tally, isOwnFile });
    const hint = format.censusCodes
      ? "Set --level to that of the region's ids, or map the codes with --crosswalk."
      : "";
    // Choosing places may leave none of a health table's rows.
    if (!(isOwnFile && isHealthTable(table))) tally.refuseIfEmpty(importing.gazetteer.places[0]?.id, hint);
    tallies.push(tally);
  }
  result.files[into] = collector.toCsv();
  result.reports.push(...tallies.map((tally) => tally.report()));
}

/** A wide table may have a column for a group. The groups themselves are only gathered later. */
async function namesOfGroups(sources: Source[]): Promise<Set<string>> {
  const names = new Set<string>();
  for (const source of sources) {
    if (source.kind !== "table" || source.format.table !== "groups") continue;
    for await (const table of source.tables())
      for (const column of ["group", "name"].filter((one) => table.has(one)))
        for (const name of table.cells(column).distinct) names.add(name);
  }
  return names;
}
