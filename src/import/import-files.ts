import { InputError, type Warn } from "../core/errors.js";
import { checkOptions, withDefaults } from "../core/options.js";
import { unusedOptions } from "../core/unused-options.js";
import { BOUNDARIES_FILE, MERGED_FILE, type RegionFiles, regionFileNames } from "../region/files.js";
import { readingOptions } from "../region/options.js";
import { givenOptions, parseSettings, SETTINGS_FILE } from "../region/settings.js";
import { asText } from "../tables/decode.js";
import { watchFormatUse } from "../tables/format-use.js";
import type { ImportFile } from "./blocks.js";
import { AreaCollector } from "./collect-areas.js";
import { joinBoundaries } from "./collect-boundaries.js";
import { type Group, GroupCollector } from "./collect-groups.js";
import { PairCollector } from "./collect-pairs.js";
import { joinPlaces, type PlacesFile } from "./collect-places.js";
import { SeriesCollector } from "./collect-series.js";
import type { Collector, Importing } from "./collector.js";
import { partsCsv, readMerges, readParts } from "./crosswalk.js";
import { OWN } from "./formats.js";
import { Gazetteer } from "./gazetteer.js";
import {
  type ImportOptions,
  type ImportSettings,
  importOptions,
  isHealthTable,
  TABLES,
  type TableName,
} from "./options.js";
import { placesCsv, readRecords } from "./place-records.js";
import { recognise, type Source, type TableSource } from "./recognise.js";
import { type FileReport, Tally } from "./tally.js";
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

/** Builds or extends a region from files as they were downloaded. Nothing is written. */
export async function importFiles(
  { files = [], region = {}, crosswalk }: ImportInput,
  options: ImportOptions = {},
): Promise<ImportResult> {
  const asked = checkOptions(importOptions, options, "Options of import:");
  const { onUse, rules: formatRules } = watchFormatUse();
  const settings = { ...withDefaults(importOptions, asked).values, onUse };
  const warnings = new Set<string>();
  const warn: Warn = (message) => warnings.add(message);
  const reshapes = !!(settings.keep || settings.merge || crosswalk);
  if (files.length === 0 && !reshapes && !settings.from && !settings.to) {
    throw new InputError(
      "There is nothing to import. Name some files, or choose places or dates with --keep, --merge, --crosswalk, --from or --to.",
    );
  }
  const sources: Source[] = [];
  for (const file of files) sources.push(await recognise(file, settings, warn));
  const own = new OwnFiles(region, warn);

  const placesFiles = await readPlacesFiles(sources, warn);
  const [ownPlaces] = await readPlacesFiles(await own.open("places.csv", "places"), warn);
  const records = joinPlaces(ownPlaces?.records ?? [], placesFiles);
  const gazetteer = new Gazetteer(
    records,
    readParts(region[MERGED_FILE], warn),
    await readMerges(crosswalk, settings, warn),
    settings,
  );
  const importing = { gazetteer, settings, warn };
  const result: ImportResult = {
    files: {},
    reports: placesFiles.map((file) => reportPlaces(file, gazetteer)),
    warnings: [],
  };
  if (records.length > 0 && (reshapes || placesFiles.length > 0))
    result.files["places.csv"] = placesCsv(gazetteer.places);
  if (reshapes && (gazetteer.merged.length > 0 || MERGED_FILE in region))
    result.files[MERGED_FILE] = partsCsv(gazetteer.merged);

  const known = sources.map((source) =>
    source.kind === "unknown" ? source.asWide(gazetteer.knows) : source,
  );
  const placesChange = reshapes || (!ownPlaces && placesFiles.length > 0);
  const asTables = (sources: Source[]) =>
    sources.map((source) =>
      source.kind === "unknown" ? source.asWide(gazetteer.knows) : (source as TableSource),
    );
  const groups = new GroupCollector(importing);
  for (const table of TABLES.filter((name) => name !== "places")) {
    const given = known.filter(
      (source): source is TableSource => source.kind === "table" && source.format.table === table,
    );
    // Dates given with new files are for those files alone.
    const cutsDates = files.length === 0 && "date" in OWN[table].layout.columns;
    const reread =
      given.length === 0 && (placesChange || cutsDates)
        ? await own.open(`${table}.csv`, table, gazetteer.knows)
        : [];
    const tables = [...given, ...asTables(reread)];
    const window = reread.length > 0 && files.length > 0 ? { from: null, to: null } : {};
    const caseCounts = reread.length > 0 ? own.settings.caseCounts : settings.caseCounts;
    const within = { ...importing, settings: { ...settings, ...window, caseCounts } };
    const collector = table === "groups" ? groups : collectorFor(table, within, groups.groups);
    if (tables.length > 0) await collect(table, collector, tables, reread.length > 0, within, result);
    // Groups that do not change are still read, for the rows of other tables that name them.
    else if (table === "groups")
      await collect(table, groups, asTables(await own.open("groups.csv", table)), true, within, {
        files: {},
        reports: [],
        warnings: [],
      });
  }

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
    result.files[BOUNDARIES_FILE] = await joinBoundaries(tallied, gazetteer, warn);
    result.reports.push(...tallied.map(({ tally }) => tally.report(gazetteer.places[0]?.id)));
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
  return { ...result, warnings: [...warnings, ...unused.warnings] };
}

/** The files that the region already has, read as its cordon.toml says. */
class OwnFiles {
  private readonly names: Map<string, string>;
  readonly settings: ImportSettings;

  constructor(
    private readonly files: RegionFiles,
    private readonly warn: Warn,
  ) {
    this.names = regionFileNames(Object.keys(files), warn);
    const settings = parseSettings(
      asText(SETTINGS_FILE, files[this.names.get(SETTINGS_FILE) ?? ""] ?? "", null, warn),
    );
    const reading = givenOptions({ settings }, "region", readingOptions, {});
    this.settings = withDefaults(importOptions, reading).values;
  }

  async open(file: string, as?: TableName, isPlace = (_: string) => false): Promise<Source[]> {
    const name = this.names.get(file);
    if (!name) return [];
    const source = await recognise(
      { name, content: this.files[name] },
      { ...this.settings, as: as ?? null },
      this.warn,
    );
    if (source.kind === "unknown" && as && isHealthTable(as)) {
      try {
        return [source.asWide(isPlace)];
      } catch {
        // A region may hold an unrelated file under this name.
        this.warn(`${name} does not have the columns of a table of ${as}, so it was left as it is.`);
        return [];
      }
    }
    return [source.kind === "unknown" && as === "places" ? source.asWide(() => false) : source];
  }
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
  gazetteer: Gazetteer,
): FileReport {
  const tally = new Tally({ file, layout, into: "places.csv" });
  if (!("population" in records[0].numbers)) tally.totals = "none";
  for (const { id, name, numbers } of records) {
    const [part] = gazetteer.candidates(id);
    if (part === undefined) tally.leaveOut(name || id, numbers.population ?? 0);
    else tally.keep(part, numbers.population ?? 0);
  }
  return tally.report(gazetteer.places[0]?.id);
}

function collectorFor(table: Exclude<TableName, "groups">, importing: Importing, groups: Group[]): Collector {
  if (isHealthTable(table)) return new AreaCollector(table, importing, groups);
  const { layout, value } = OWN[table];
  return new ("origin" in layout.columns ? PairCollector : SeriesCollector)(value, importing);
}

async function collect(
  table: TableName,
  collector: Collector,
  sources: TableSource[],
  isOwnFile: boolean,
  importing: Importing,
  result: ImportResult,
): Promise<void> {
  const into = `${table}.csv`;
  for (const { file, format, tables } of sources) {
    const tally = new Tally({ file, layout: format.title, into });
    for await (const rows of tables()) collector.add({ table: rows, format, tally, isOwnFile });
    const hint = format.censusCodes
      ? "Set --level to that of the region's ids, or map the codes with --crosswalk."
      : "";
    // Choosing places may leave none of a health table's rows.
    const mayBeEmpty = isOwnFile && isHealthTable(table);
    result.reports.push(tally.report(importing.gazetteer.places[0]?.id, hint, mayBeEmpty));
  }
  result.files[into] = collector.toCsv();
}
