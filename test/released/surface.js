// Reads what programs can rely on from a build of Cordon: its exports, flags, result fields and CSV headers.

import { execFile } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { SHORT_RUN } from "../support/node-flags.js";

const STORED = resolve("test/stored/format-1");
const REGION = join(STORED, "region");
const FITTED = resolve("test/stored/format-1-fitted");

export const COMMANDS =
  "plan check fit lockdown closures spread disclosure vaccines frontier estimate import sweep app example".split(
    " ",
  );

const SWEEPS = {
  lockdown: "[options]\nhorizon = 20\n[vary]\nr0 = [2, 3]",
  closures: "[vary]\nr0 = [2, 3]",
  spread: "[vary]\nlags = [5, 9]",
  disclosure: "[options]\ndays = 400\n[vary]\nbeta = [0.15, 0.2]",
  fit: "[options]\nto = 2030-03-10\n[vary]\nascertainment = [0.3, 0.5]",
};

/** Between them, these runs fill every optional part of each result. */
export const RUNS = {
  check: "check REGION",
  "check with health tables": "check HEALTH",
  plan: "plan REGION --horizon 30 --r0 2.6",
  "plan fitted": "plan HEALTH --start 2030-03-25 --horizon 60 --economy fixed-wages --previous PLAN",
  fit: "fit HEALTH --to 2030-04-21 --backtests 1",
  vaccines: "vaccines HEALTH --start 2030-03-18 --weeks 5 --draws 4",
  "lockdown fitted": "lockdown HEALTH --epidemic fitted --horizon 20 --policy uniform",
  "closures fitted": "closures HEALTH --epidemic fitted",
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
  HEALTH: join(FITTED, "region"),
  PLAN: join(FITTED, "plan-results.json"),
  POLICY: join(STORED, "policy-destination.csv"),
  LEVELS: join(STORED, "closures-levels.csv"),
};

/** Standard output, whatever the exit status. */
async function cordon(dist, args, cwd) {
  const run = promisify(execFile)(
    process.execPath,
    [...SHORT_RUN, resolve(dist, "bundle/main.js"), ...args],
    { cwd },
  );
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

/** The fields of what the library gives back, where no command writes it to a file. */
export async function objectsOf(dist) {
  const { importFiles } = await import(pathToFileURL(resolve(dist, "bundle/index.js")));
  const { loadRegion } = await import(pathToFileURL(resolve(dist, "bundle/node.js")));
  const stored = (name) => ({ name, content: readFileSync(join(FILES.HEALTH, name)) });
  const files = ["places.csv", "flows.csv", "cases.csv", "groups.csv", "deaths.csv", "hospital.csv"];
  const objects = {
    region: await loadRegion(REGION),
    "region with health tables": await loadRegion(FILES.HEALTH),
    import: await importFiles({ files: files.map(stored) }),
  };
  return Object.fromEntries(
    Object.entries(objects).map(([name, object]) => [name, [...new Set(fieldsOf(object, ""))]]),
  );
}

function fieldsOf(value, path) {
  if (value === null || value === undefined) return [path];
  if (ArrayBuffer.isView(value)) return [`${path}: ${value[Symbol.toStringTag]}`];
  if (Array.isArray(value)) return [path, ...value.flatMap((item) => fieldsOf(item, `${path}[]`))];
  if (typeof value !== "object") return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, field]) =>
    fieldsOf(field, `${path}.${key.replace(/^\d{4}-\d\d-\d\d$/, "DATE")}`),
  );
}
