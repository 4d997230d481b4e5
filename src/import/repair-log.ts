import type { Warn } from "../core/errors.js";
import { REPAIRS_FILE, type RegionFiles } from "../region/files.js";
import { isRepairsFile, readRepairs, repairsCsv, shortHash } from "../region/repairs.js";
import type { FileReport } from "./tally.js";
/** An import's warnings, and the file of the region that each is about. */
export class RepairLog {
  readonly warnings = new Set<string>();
  private readonly byFile = new Map<string, Set<string>>();

  /** For a warning that need not outlive this import. */
  readonly remind: Warn = (message) => void this.warnings.add(message);

  /** For warnings on a file that is read or written. */
  about(file: string): Warn {
    return (message) => {
      this.remind(message);
      this.byFile.set(file, (this.byFile.get(file) ?? new Set<string>()).add(message));
    };
  }

  /** repairs.csv for the region once the `result` is written into it. Undefined if it would not change. */
  toCsv(
    region: RegionFiles,
    { files, reports }: { files: Record<string, string>; reports: FileReport[] },
    reread: Set<string>,
  ): string | undefined {
    const earlier = REPAIRS_FILE in region ? readRepairs(region[REPAIRS_FILE]) : [];
    // A user's own file of that name is left alone.
    if (REPAIRS_FILE in region && !isRepairsFile(region[REPAIRS_FILE])) return undefined;
    const holding = earlier.filter(
      ({ file, sha256 }) => file in region && shortHash(region[file]) === sha256,
    );
    const repairs = [
      ...holding.filter(({ file }) => !(file in files)),
      ...Object.entries(files).flatMap(([file, content]) => {
        const sources = reports.filter(({ into }) => into === file).map((report) => report.file);
        const warnings = new Set([
          ...holding
            .filter((repair) => repair.file === file && reread.has(file))
            .map(({ warning }) => warning),
          ...[...sources, file].flatMap((name) => [...(this.byFile.get(name) ?? [])]),
        ]);
        const sha256 = warnings.size > 0 ? shortHash(content) : "";
        return [...warnings].map((warning) => ({ file, sha256, warning }));
      }),
    ];
    return repairsCsv(repairs) === repairsCsv(earlier) ? undefined : repairsCsv(repairs);
  }
}
