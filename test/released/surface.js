// Reads what programs can rely on from a build of Cordon: its exports, flags, result fields and CSV headers.
import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";

const STORED = resolve("test/stored/format-1");
const REGION = join(STORED, "region");

export const COMMANDS =
  "plan check lockdown closures spread disclosure frontier estimate import sweep app example".split(" ");

const SWEEPS = {
  lockdown: "[options]\nhorizon = 20\n[vary]\nr0 = [2, 3]",
  closures: "[vary]\nr0 = [2, 3]",
  spread: "[vary]\nlags = [5, 9]",
  disclosure: "[options]\ndays = 400\n[vary]\nbeta = [0.15, 0.2]",
};

/** Between them, these runs fill every optional part of each result. */
export const RUNS = {
  check: "check REGION",
  plan: "plan REGION --horizon 30 --r0 2.6",
  lockdown:
    "lockdown REGION --horizon 20 --policy destination --tiers 0.5,1 --compare-exponent 0.5 --robustness",
  "lockdown estimated":
    "lockdown REGION --horizon 20 --r0 estimate --density-exponent estimate --evaluate POLICY",
  closures: "closures REGION --draws 20 --outside A01 --outside-level 0.1 --evaluate LEVELS",
  "closures tiered": "closures REGION --goal contain --tiers 0,0.5,1",
  "closures infeasible": "closures REGION --goal contain --floor 0.9",
  spread: "spread REGION --close 1 --paths 100 --dispersion constant",
  disclosure: "disclosure REGION --calibrate --lockdown-from estimate",
  frontier: "frontier REGION --horizon 30 --values-of-life 45,450 --policy destination",
  ...Object.fromEntries(
    ["transmission", "gravity", "mobility", "lags", "avoidance"].map((name) => [
      `estimate ${name}`,
      `estimate ${name} REGION --draws 20 --to 2030-03-30`,
    ]),
  ),
  ...Object.fromEntries(Object.keys(SWEEPS).map((model) => [`sweep ${model}`, `sweep ${model}.toml REGION`])),
};

const FILES = {
  REGION,
  POLICY: join(STORED, "policy-destination.csv"),
  LEVELS: join(STORED, "closures-levels.csv"),
};

/** Standard output, whatever the exit status. */
async function cordon(dist, args, cwd) {
  const run = promisify(execFile)(process.execPath, [resolve(dist, "bundle/main.js"), ...args], { cwd });
  return (await run.catch((failure) => failure)).stdout;
}

/** The names that each entry point exports, as values and as types. */
export async function exportsOf(dist) {
  const entries = ["index", "cli/node"].map(async (entry) => {
    const values = Object.keys(await import(pathToFileURL(resolve(dist, "bundle", `${basename(entry)}.js`))));
    const declared = readFileSync(resolve(dist, `${entry}.d.ts`), "utf8");
    const types = [...declared.matchAll(/export (?:type )?\{([^}]*)\}/g)].flatMap(([, names]) =>
      names.split(",").flatMap((name) => name.trim().split(" ").at(-1) || []),
    );
    return [...new Set([...values, ...types])].sort().map((name) => `${entry}: ${name}`);
  });
  return (await Promise.all(entries)).flat();
}

export async function flagsOf(dist, command) {
  const help = await cordon(dist, [command, "--help"]);
  return Array.from(
    help.matchAll(/^ {2}(--[\w-]+)( <)?/gm),
    ([, flag, takes]) => flag + (takes ? " VALUE" : ""),
  );
}

/** The fields of a run's results.json with their types, and the header of each CSV file. */
export async function outputsOf(dist, run) {
  const folder = mkdtempSync(join(tmpdir(), "cordon-test-"));
  try {
    for (const [model, text] of Object.entries(SWEEPS))
      writeFileSync(join(folder, `${model}.toml`), `[sweep]\nmodel = "${model}"\n${text}\n`);
    const args = RUNS[run].split(" ").map((word) => FILES[word] ?? word);
    await cordon(dist, [...args, "--out", "out", "--threads", "1"], folder);
    const read = (name) => readFileSync(join(folder, "out", name), "utf8");
    const tables = readdirSync(join(folder, "out")).filter((name) => name.endsWith(".csv"));
    return {
      fields: [...new Set(fieldsOf(JSON.parse(read("results.json")), ""))],
      headers: Object.fromEntries(tables.map((name) => [name, read(name).split(/\r?\n/)[0]])),
    };
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function fieldsOf(value, path) {
  if (value === null) return [path];
  if (Array.isArray(value)) return [path, ...value.flatMap((item) => fieldsOf(item, `${path}[]`))];
  if (typeof value !== "object") return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, field]) =>
    fieldsOf(field, `${path}.${key.replace(/^\d{4}-\d\d-\d\d$/, "DATE")}`),
  );
}
