import { expose } from "comlink";
import { commandNamed } from "../commands.js";
import type { Context, Progress } from "../core/context.js";
import type { AnyResult } from "../models/command.js";
import type { Answer } from "../plan/explorer/answer.js";
import type { Phase } from "../plan/explorer/explorer.js";
import { Explorer } from "../plan/explorer/explorer.js";
import type { OwnPlan } from "../plan/explorer/own-plan.js";
import { planCommand } from "../plan/index.js";
import { projectFile, readWork, zipped } from "../project/project-file.js";
import { fingerprint, type RegionFiles } from "../region/files.js";
import type { ReadingOptions } from "../region/options.js";
import { readRegion } from "../region/read-region.js";
import type { Region } from "../region/region.js";
import { parseSettings, SETTINGS_FILE } from "../region/settings.js";
import { renderPage, renderResult } from "../render/page.js";
import { resultsJson } from "../render/results-json.js";
import { startJobPool } from "./job-pool.js";
import { atlasOf } from "./work/atlas.js";
import { sampleOf, tryImport } from "./work/preview.js";
import { receive } from "./work/receive.js";

export interface Rendered {
  page: string;
  /** A zip of its tables and results.json. */
  tables: Uint8Array;
}

const explorer = new Explorer();
let runJob: Context["runJob"];
let exploring = new AbortController();
let read: { key: string; region: Promise<Region> } | undefined;

/** All the computing behind the page. One worker keeps the explorer; others each do one piece of work, so that cancelling is ending them. */
const engine = {
  receive,
  sampleOf,
  tryImport,
  projectFile,
  readWork: (stored: object) => readWork("The work kept in this browser", JSON.stringify(stored)),

  async describe(files: RegionFiles, options: ReadingOptions) {
    const region = await readRegion(files, options);
    return { atlas: atlasOf(region), settings: region.settings };
  },

  /** The options come from the cordon.toml among the files alone, so the command repeats the run exactly. */
  async run(name: string, files: RegionFiles, onProgress: (progress: Progress) => void): Promise<Rendered> {
    const region = await readRegion(files);
    const context = {
      runJob: name === "check" ? undefined : startJobPool(),
      onProgress: (progress: Progress) => void onProgress(progress),
    };
    return render(region, await commandNamed(name).run(region, {}, context));
  },

  /** Ends the last search. `dataKey` changes whenever a file other than the settings does. */
  async explore(
    files: RegionFiles,
    dataKey: string,
    onPhase: (phase: Phase) => void,
    onAnswer: (answer: Answer) => void,
  ): Promise<void> {
    exploring.abort();
    exploring = new AbortController();
    const { signal } = exploring;
    const text = String(files[SETTINGS_FILE]);
    const settings = parseSettings(text);
    const key = dataKey + JSON.stringify(settings.region);
    if (read?.key !== key) read = { key, region: readRegion(files) };
    const region = await read.region;
    runJob ??= startJobPool();
    await explorer.explore(
      { ...region, settings, inputs: { ...region.inputs, [SETTINGS_FILE]: fingerprint(text) } },
      { runJob, signal },
      { onPhase: (phase) => void onPhase(phase), onAnswer: (answer) => void onAnswer(answer) },
    );
  },

  /** Leaves the threads free while a slider is still moving. */
  pause: () => exploring.abort(),
  score: (own: OwnPlan) => explorer.score(own),

  /** The last final answer's first pages, and its whole report. */
  async brief(): Promise<string> {
    if (!explorer.plan) return "";
    const { region, result } = explorer.plan;
    const brief = (await planCommand.loadReport()).brief?.(region, result);
    return renderPage({ record: result, brief, chapters: [], status: planCommand.status(result) });
  },
  report: async () => explorer.plan && render(explorer.plan.region, explorer.plan.result),
};

async function render(region: Region, result: AnyResult): Promise<Rendered> {
  const command = commandNamed(result.command);
  const report = await command.loadReport();
  return {
    page: renderResult(report, region, result, command.status(result)),
    tables: zipped({ ...report.tables(result), "results.json": resultsJson(result) }),
  };
}

export type Engine = typeof engine;
expose(engine);
