import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export class Skipped extends Error {}

const scratchRoot = mkdtempSync(join(tmpdir(), "cordon-bench-"));
process.on("exit", () => rmSync(scratchRoot, { recursive: true, force: true }));

export const scratch = () => mkdtempSync(join(scratchRoot, "run-"));

export function region(name) {
  const path = resolve(process.env.CORDON_DATA ?? "../shared/data", name);
  if (!existsSync(path)) throw new Skipped(`no ${name} at CORDON_DATA`);
  return path;
}

/** Runs a program to its end, and returns its wall time and output. */
export function timed(program, args, options = {}) {
  const began = performance.now();
  const run = spawnSync(program, args, { encoding: "utf8", maxBuffer: 2 ** 28, ...options });
  if (run.error?.code === "ENOENT") throw new Skipped(`${program} is not installed`);
  if (run.status !== 0)
    throw new Error(`${program} ${args.join(" ")} ended with ${run.status}:\n${run.stderr}`);
  return { ...run, seconds: (performance.now() - began) / 1000 };
}

/** Runs the whole command, from start-up to the written report. `flags` is split at spaces, and an `out` of null writes no file. */
export function cordon(words, flags = "", { out = scratch(), main = "dist/bundle/main.js" } = {}) {
  const preload = new URL("./report-memory.js", import.meta.url).href;
  const args = [
    "--import",
    preload,
    resolve(main),
    ...words,
    ...flags.split(" ").filter(Boolean),
    ...(out ? ["--out", out] : []),
  ];
  const { seconds, output } = timed(process.execPath, args, { stdio: ["ignore", "pipe", "pipe", "pipe"] });
  return {
    seconds,
    megabytes: Number(output[3]) / 1024,
    results: () => JSON.parse(readFileSync(join(out, "results.json"), "utf8")),
    reportMegabytes: () => statSync(join(out, "report.html")).size / 2 ** 20,
  };
}

/** A run's time and peak memory as figures, each with its target if it has one. */
export function cost(run, seconds, megabytes) {
  return [
    { value: run.seconds, unit: "s", most: seconds },
    { value: run.megabytes, unit: "MB", most: megabytes },
  ];
}
