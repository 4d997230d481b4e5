import { existsSync, mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../core/errors.js";
import { listed } from "../core/words.js";
import type { RegionFiles } from "../region/files.js";
import type { ReadingOptions } from "../region/options.js";
import { readRegion } from "../region/read-region.js";
import type { Region } from "../region/region.js";
import { FORMAT_VERSION } from "../region/run-record.js";
import { SETTINGS_FILE } from "../region/settings.js";
import type { Design } from "../sweep/design.js";
import type { RunResult } from "../sweep/run.js";
import { readFolder } from "./load-region.js";
import { checkWritable, writeFile, writeFiles } from "./write-files.js";

/** All that decides a sweep's runs. */
export interface Manifest {
  formatVersion: number;
  design: Design;
  reading: ReadingOptions;
  /** SHA-256 of each of the region's files. */
  inputs: Record<string, string>;
}

const MANIFEST = "sweep.json";
const DEFAULT_EXAMPLE = "Made by: cordon example DIR --places 16 --seed 1\n";

/** A sweep on disk: what it is, a copy of its region, and a file for each finished run. */
export class SweepFolder {
  constructor(readonly path: string) {}

  /** Starts the sweep here, or checks that it is the one already here. */
  claim(manifest: Manifest, files: RegionFiles): void {
    checkWritable(this.path);
    const stored = this.read<Manifest>(MANIFEST);
    if (stored) {
      const differences = differencesBetween(stored, manifest);
      if (differences.length > 0) {
        throw new InputError(
          `${this.path} holds a sweep from other inputs: they differ in ${listed(differences, 5)}. Nothing was changed. Name another folder with --out.`,
        );
      }
    } else if (
      existsSync(this.path) &&
      readdirSync(this.path).some((name) => [MANIFEST, "runs", "region", "results.json"].includes(name))
    ) {
      throw new InputError(
        `${this.path} holds other results, or a damaged ${MANIFEST}. Nothing was changed. Name another folder with --out.`,
      );
    }
    if (!stored) writeFiles(this.path, { [MANIFEST]: `${JSON.stringify(manifest)}\n` });
    writeFiles(join(this.path, "region"), files);
    mkdirSync(join(this.path, "runs"), { recursive: true });
  }

  /** The files of the sweep already here, if it is of the default example city. */
  storedExample(): RegionFiles | undefined {
    const path = join(this.path, "region");
    const files = existsSync(join(path, SETTINGS_FILE)) ? readFolder(path) : undefined;
    return files && Buffer.from(files[SETTINGS_FILE]).includes(DEFAULT_EXAMPLE) ? files : undefined;
  }

  /** What a task on another machine needs. */
  async open(): Promise<{ design: Design; region: Region }> {
    const manifest = this.read<Manifest>(MANIFEST);
    if (!manifest)
      throw new InputError(`${this.path} has no ${MANIFEST}. Put --out on a disk that every node can see.`);
    return {
      design: manifest.design,
      region: await readRegion(readFolder(join(this.path, "region")), manifest.reading),
    };
  }

  result(run: number): RunResult | undefined {
    return this.read(runFile(run));
  }

  save(result: RunResult): void {
    this.write(runFile(result.run), result);
  }

  /** A run that was refused would only be refused again. */
  isSettled(run: number): boolean {
    return (this.result(run)?.status ?? "failed") !== "failed";
  }

  /** The runs still to do. */
  missing({ runs }: Design): number[] {
    return [...runs.keys()].filter((run) => !this.isSettled(run));
  }

  countSaved(): number {
    return readdirSync(join(this.path, "runs")).filter((name) => name.endsWith(".json")).length;
  }

  /** Undefined if the file is absent or damaged. */
  read<Content>(name: string): Content | undefined {
    let content: Content & { formatVersion?: number };
    try {
      content = JSON.parse(readFileSync(join(this.path, name), "utf8"));
    } catch {
      return undefined;
    }
    if ((content?.formatVersion ?? 0) <= FORMAT_VERSION) return content;
    throw new InputError(
      `${join(this.path, name)} is from a later version of Cordon. Upgrade, or name another folder with --out.`,
    );
  }

  write(name: string, content: object): void {
    writeFile(join(this.path, name), JSON.stringify(content));
  }
}

const runFile = (run: number) => join("runs", `${String(run).padStart(6, "0")}.json`);

function differencesBetween(stored: Manifest, given: Manifest): string[] {
  const canonical = (value: unknown) =>
    JSON.stringify(value, (_, part) =>
      part?.constructor === Object ? Object.fromEntries(Object.entries(part).sort()) : part,
    );
  const files = [...new Set(Object.keys({ ...stored.inputs, ...given.inputs }))].filter(
    (file) => stored.inputs[file] !== given.inputs[file],
  );
  // A folder that was moved or renamed gives the region another name, and the same runs.
  const [before, now] = [stored, given].map(({ reading }) => canonical({ ...reading, name: null }));
  return [
    ...files,
    ...(canonical(stored.design) === canonical(given.design) ? [] : ["the sweep file"]),
    ...(before === now ? [] : ["the reading options"]),
  ];
}
