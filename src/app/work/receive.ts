// Files arrive in any order, and some by mistake. One that cannot be used waits, and changes nothing.

import { InputError } from "../../core/errors.js";
import { listed } from "../../core/words.js";
import type { ImportFile } from "../../import/blocks.js";
import { describeImport } from "../../import/describe.js";
import { importFiles } from "../../import/import-files.js";
import type { Work } from "../../project/project.js";
import { openProject } from "../../project/project-file.js";
import { REPAIRS_FILE, type RegionFiles, regionFileOf } from "../../region/files.js";
import { readRegion } from "../../region/read-region.js";
import { SETTINGS_FILE } from "../../region/settings.js";
import { checkBytes } from "../../tables/limits.js";

const MAY_HOLD_DATA =
  /\.(csv|tsv|txt|gz|zip|xlsx?|ods|parquet|(geo|topo|nd)?jsonl?|shp|shx|dbf|prj|cpg|kml|gpkg)$/i;

export interface Waiting {
  file: File;
  fault: string;
  /** It lists the places of another region. */
  beginsRegion?: boolean;
}

export interface Received {
  /** Undefined if the region is as it was. */
  files?: RegionFiles;
  /** Set if another region took its place. */
  isNew?: boolean;
  /** Set if that was a project. */
  work?: Work;
  waiting: Waiting[];
  notes: string[];
}

const kindOf = ({ name }: { name: string }) => regionFileOf(name);

/** `current` is the open region with its cordon.toml. `isAnother` takes a places.csv for a new region even if it comes alone. */
export async function receive(given: File[], current: RegionFiles, isAnother = false): Promise<Received> {
  const intake = new Intake(given);
  await intake.openArchives();
  if (!intake.isNew) await intake.chooseBase(current, isAnother);
  // What one file gives, another may have been waiting for.
  for (let before = Infinity; intake.left.length < before; ) {
    before = intake.left.length;
    await intake.addOwnFiles();
    await intake.importOthers();
  }
  return intake.outcome();
}

class Intake {
  files: RegionFiles = {};
  isNew = false;
  private work?: Work;
  private hasChanged = false;
  private readonly faults = new Map<File, string>();
  private readonly held: Waiting[] = [];
  private readonly notes: string[] = [];

  constructor(public left: File[]) {
    // Beside a whole region, other files are ignored, as in a folder.
    const isWhole = ["places.csv", "flows.csv"].every((name) => left.some((file) => kindOf(file) === name));
    this.ignore((file) => !kindOf(file) && (isWhole || !MAY_HOLD_DATA.test(file.name)));
  }

  private ignore(isStray: (file: File) => boolean): void {
    const strays = this.left.filter(isStray);
    if (strays.length > 0)
      this.notes.push(
        `Not among a region's files, and so not used: ${listed(
          strays.map(({ name }) => name),
          9,
        )}.`,
      );
    this.settle(strays);
  }

  private settle(files: File[]): void {
    this.left = this.left.filter((file) => !files.includes(file));
  }

  /** Runs a step for some files. If they are at fault, that is kept and nothing changes. */
  private async attempt(files: File[], step: () => Promise<unknown>, keepsFault = false): Promise<boolean> {
    try {
      if ((await step()) !== false) this.settle(files);
      return true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (files.length === 1 && !keepsFault) this.faults.set(files[0], error.message);
      return false;
    }
  }

  async openArchives(): Promise<void> {
    for (const file of this.left.filter((one) => /\.zip$/i.test(one.name) && !kindOf(one))) {
      const isSound = await this.attempt([file], async () => {
        const project = openProject(file.name, await bytesIn(file));
        if (!project) return false;
        [this.files, this.work, this.isNew, this.hasChanged] = [project.files, project.work, true, true];
        return true;
      });
      if (!isSound) this.hold(file, this.faults.get(file) ?? "");
    }
  }

  private hold(file: File, fault: string, beginsRegion = false): void {
    this.held.push({ file, fault, beginsRegion });
    this.settle([file]);
  }

  /** New files join the open region, unless it is generated or they list other places. */
  async chooseBase(current: RegionFiles, isAnother: boolean): Promise<void> {
    const open = await readRegion(current).catch(() => undefined);
    const places = this.left.find((file) => kindOf(file) === "places.csv");
    const listed =
      places && (await readRegion({ [places.name]: await bytesIn(places) }).catch(() => undefined));
    const has = (name: string) => this.left.some((file) => kindOf(file) === name);
    const differsIn = (key: "id" | "name") => {
      const known = new Set(open?.places.map((place) => place[key]));
      return (
        !!listed && 2 * listed.places.filter((place) => known.has(place[key])).length < listed.places.length
      );
    };
    const isOther = differsIn("id");
    // Two regions may both number their places from 1. New names alone are only a correction.
    const isOtherWithFlows = has("flows.csv") && (isOther || differsIn("name"));
    const editsGenerated = !!listed && !isOther && !(has("flows.csv") && has("cases.csv"));
    this.isNew = !open || (open.generated && !editsGenerated) || isOtherWithFlows || (isOther && isAnother);
    if (this.isNew) return;
    this.files = current;
    if (places && isOther)
      this.hold(
        places,
        `${places.name} lists other places than the open region. Add its flows.csv, or begin a new region with it.`,
        true,
      );
  }

  async addOwnFiles(): Promise<void> {
    const own = this.left.filter(kindOf);
    const add = (files: File[]) =>
      this.attempt(files, async () => {
        const read = await Promise.all(files.map(async (file) => [file.name, await bytesIn(file)]));
        await this.take(Object.fromEntries(read));
      });
    if (own.length === 0 || (await add(own))) return;
    const isBoundary = (file: File) => /^boundaries\./i.test(file.name);
    const rank = (file: File) => Number(kindOf(file) !== "places.csv");
    if (own.some(isBoundary)) await add(own.filter(isBoundary));
    for (const file of own.filter((one) => this.left.includes(one)).sort((a, b) => rank(a) - rank(b)))
      await add([file]);
  }

  /** Publishers' files, and those that have a region file's name but another layout. */
  async importOthers(): Promise<void> {
    const add = (files: File[]) => {
      const importing = async () => {
        const imported = await importFiles({ files: files.map(asImportFile), region: this.files });
        await this.take(imported.files);
        this.notes.push(...imported.reports.map(describeImport), ...imported.warnings);
      };
      // A region file's own fault says more than why it is no publisher's file.
      return this.attempt(files, importing, !!kindOf(files[0]));
    };
    const others = this.left.filter((file) => !kindOf(file));
    if (others.length > 1) await add(others);
    for (const file of this.left.filter((one) => kindOf(one) !== SETTINGS_FILE)) await add([file]);
  }

  private async take(added: RegionFiles): Promise<void> {
    const files = withFiles(this.files, added);
    const kinds = Object.keys(added).map(regionFileOf);
    const faults = Object.entries((await readRegion(files)).health?.faults ?? {}).filter(([file]) =>
      kinds.includes(file),
    );
    if (faults.length > 0) throw new InputError(faults[0][1]);
    const replaced = Object.keys(this.files).filter(
      (name) => kinds.includes(regionFileOf(name)) && ![SETTINGS_FILE, REPAIRS_FILE].includes(name),
    );
    if (replaced.length > 0) this.notes.push(`Replaced ${listed(replaced, 9)}.`);
    [this.files, this.hasChanged] = [files, true];
  }

  outcome(): Received {
    const { files, isNew, work, notes, hasChanged } = this;
    const hasPlaces = Object.keys(files).some((name) => regionFileOf(name) === "places.csv");
    const faultOf = (file: File) =>
      hasPlaces || kindOf(file) === "places.csv"
        ? (this.faults.get(file) ?? "")
        : `${file.name} is waiting for the region's places. Add places.csv.`;
    const waiting = [...this.held, ...this.left.map((file) => ({ file, fault: faultOf(file) }))];
    return { ...(hasChanged && { files, isNew, work }), waiting, notes };
  }
}

/** Each added file takes the place of the one that holds the same table, under whatever name. */
export function withFiles(files: RegionFiles, added: RegionFiles): RegionFiles {
  const kinds = Object.keys(added).map(regionFileOf);
  return {
    ...Object.fromEntries(Object.entries(files).filter(([name]) => !kinds.includes(regionFileOf(name)))),
    ...added,
  };
}

async function bytesIn(file: File): Promise<Uint8Array> {
  checkBytes(file.name, file.size);
  return new Uint8Array(await file.arrayBuffer());
}

export const asImportFile = (file: File): ImportFile => ({ name: file.name, content: () => streamOf(file) });

async function* streamOf(file: File): AsyncGenerator<Uint8Array> {
  const reader = file.stream().getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel();
  }
}
