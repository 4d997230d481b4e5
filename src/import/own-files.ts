import { withDefaults } from "../core/options.js";
import { isShp, zippedShapefiles } from "../region/boundaries/open-boundaries.js";
import { BOUNDARIES_FILE, type RegionFiles, regionFileNames } from "../region/files.js";
import { readingOptions } from "../region/options.js";
import { givenOptions, parseSettings, SETTINGS_FILE } from "../region/settings.js";
import { asText } from "../tables/decode.js";
import { type ImportSettings, importOptions, isHealthTable, type TableName } from "./options.js";
import { recognise, type Source } from "./recognise.js";
import type { RepairLog } from "./repair-log.js";
/** The files that the region already has, read as its cordon.toml says. */
export class OwnFiles {
  private readonly names: Map<string, string>;
  readonly settings: ImportSettings;

  constructor(
    private readonly files: RegionFiles,
    private readonly log: RepairLog,
  ) {
    const warn = log.remind;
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
    const content = this.files[name];
    const parts = isShp(name)
      ? this.files
      : file === BOUNDARIES_FILE
        ? zippedShapefiles(name, content)
        : undefined;
    const source = await recognise(
      { name, content, parts },
      { ...this.settings, as: as ?? null, otherFiles: () => Object.values(this.files) },
      this.log.about(name),
    );
    if (source.kind === "unknown" && as && isHealthTable(as)) {
      try {
        return [source.asWide(isPlace)];
      } catch {
        // A region may hold an unrelated file under this name.
        this.log.remind(`${name} does not have the columns of a table of ${as}, so it was left as it is.`);
        return [];
      }
    }
    return [source.kind === "unknown" && as === "places" ? source.asWide(() => false) : source];
  }
}
