import { expose } from "comlink";
import { zipSync } from "fflate";
import { commandNamed } from "../commands.js";
import type { Context, Progress } from "../core/context.js";
import { describeImport } from "../import/describe.js";
import { importFiles } from "../import/import-files.js";
import type { AnyResult } from "../models/command.js";
import type { HandPlan, HandPlanner } from "../models/model.js";
import { MODELS, modelNamed } from "../models/registry.js";
import { exampleFiles } from "../region/example/example-city.js";
import { type RegionFiles, regionFileOf } from "../region/files.js";
import { readRegion } from "../region/read-region.js";
import type { Region } from "../region/region.js";
import { parseSettings, SETTINGS_FILE } from "../region/settings.js";
import { renderResult } from "../render/page.js";
import { resultsJson } from "../render/results-json.js";
import { asText } from "../tables/decode.js";
import { checkBytes } from "../tables/limits.js";
import { startJobPool } from "./job-pool.js";

const MAY_HOLD_DATA = /\.(csv|tsv|gz|zip|xlsx?|ods|parquet|(geo|topo|nd)?jsonl?|shp|shx|dbf|prj|cpg)$/i;

let scorer: HandPlanner | undefined;

const zipped = (files: RegionFiles) =>
  zipSync(
    Object.fromEntries(
      Object.entries(files).map(([name, content]) => [
        name,
        typeof content === "string" ? new TextEncoder().encode(content) : content,
      ]),
    ),
  );

/** All the computing behind the page. One worker does one piece of work, so cancelling is ending it. */
const engine = {
  example: (): RegionFiles => exampleFiles(),

  /** The region's files after a drop. New places begin a new region, and publishers' files are imported. */
  async receive(dropped: File[], earlier: RegionFiles) {
    const own = dropped.filter(({ name }) => regionFileOf(name));
    const replaced = own.map(({ name }) => regionFileOf(name));
    const isNew = replaced.includes("places.csv");
    const files = Object.fromEntries(
      Object.entries(isNew ? {} : earlier).filter(([name]) => !replaced.includes(regionFileOf(name))),
    );
    for (const file of own) {
      checkBytes(file.name, file.size);
      files[file.name] = new Uint8Array(await file.arrayBuffer());
    }
    // Beside a whole region, other files are ignored, as in a folder.
    const isWhole = isNew && replaced.includes("flows.csv");
    const foreign = dropped.filter(
      (file) => !isWhole && !own.includes(file) && MAY_HOLD_DATA.test(file.name),
    );
    const notes = dropped
      .filter((file) => !own.includes(file) && !foreign.includes(file))
      .map(({ name }) => `${name} is not one of a region's files, and was not used.`);
    if (foreign.length === 0) return { files, notes };
    const imported = await importFiles({
      files: foreign.map((file) => ({ name: file.name, content: () => chunksOf(file) })),
      region: files,
    });
    const kept = Object.entries(files).filter(
      ([name]) => !Object.hasOwn(imported.files, regionFileOf(name) ?? ""),
    );
    return {
      files: { ...Object.fromEntries(kept), ...imported.files },
      notes: [...imported.reports.map(describeImport), ...imported.warnings, ...notes],
    };
  },

  settingsOf(files: RegionFiles): Region["settings"] {
    const [, content = ""] =
      Object.entries(files).find(([name]) => regionFileOf(name) === SETTINGS_FILE) ?? [];
    return parseSettings(asText(SETTINGS_FILE, content, null, () => {}));
  },

  check: async (files: RegionFiles): Promise<string> => (await runCommand("check", files, {})).page,

  /** The options come from the cordon.toml among the files alone, so the command repeats the run exactly. */
  async run(command: string, files: RegionFiles, onProgress: (progress: Progress) => void) {
    const context = { runJob: startJobPool(), onProgress: (progress: Progress) => void onProgress(progress) };
    const { result, report, page } = await runCommand(command, files, context);
    return {
      report: page,
      tables: zipped({ ...report.tables(result), "results.json": resultsJson(result) }),
      handPlanned: handPlannedPart(result),
    };
  },

  zip: zipped,

  async startScoring(files: RegionFiles, result: AnyResult, policyFile: string) {
    scorer = await modelNamed(result.command).loadHandPlanner?.(await readRegion(files), result);
    if (!scorer) throw new Error(`The ${result.command} model scores no plan set by hand.`);
    return scorer.startingPoints(policyFile);
  },
  score: (own: HandPlan) => scorer?.score(own),
  drawScored: () => scorer?.draw(),
};

async function runCommand(name: string, files: RegionFiles, context: Context) {
  const command = commandNamed(name);
  const region = await readRegion(files);
  const [result, report] = await Promise.all([command.run(region, {}, context), command.loadReport()]);
  return { result, report, page: renderResult(report, region, result, command.status(result)) };
}

/** The result, or its part in a plan, of the first model that can score a plan set by hand. */
function handPlannedPart(result: AnyResult): AnyResult | undefined {
  const parts: Record<string, unknown> = { ...result, [result.command]: result };
  const found = MODELS.find(({ name, loadHandPlanner }) => loadHandPlanner && parts[name]);
  return found && (parts[found.name] as AnyResult);
}

async function* chunksOf(file: File): AsyncGenerator<Uint8Array> {
  const reader = file.stream().getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    await reader.cancel();
  }
}

export type Engine = typeof engine;

expose(engine);
