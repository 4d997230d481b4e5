// A site's own set-up of Slurm, which scripts in place of sbatch and squeue imitate.
import { spawnSync } from "node:child_process";
import { chmodSync, readFileSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, test } from "vitest";
import { cordon, MAIN, scratch } from "../support/command.js";
import { SMALL_FILES } from "../support/regions.js";

/** The job is on another cluster, in a hidden partition. It leaves the queue at the second look, before the disk shows its results. */
const SBATCH = `#!/bin/sh
echo "$@" >"$SITE/submitted"
echo "77;north"`;
const SQUEUE = `#!/bin/sh
case "$*" in *--all*--clusters=north*) ;; *) exit 0 ;; esac
[ -n "$SQUEUE_STATES" ] && exit 0
echo "CLUSTER: north"
if mkdir "$SITE/seen" 2>/dev/null; then echo 77_0; exit; fi
(sleep 1; "$NODE" "$MAIN" sweep-task "$SITE/out" 0) >/dev/null 2>&1 &`;

test("a hidden job on another cluster is waited for, in an array of the size asked, and a requeued task keeps its runs", () => {
  const cwd = scratch({
    ...SMALL_FILES,
    sbatch: SBATCH,
    squeue: SQUEUE,
    "s.toml": "[sweep]\nmodel = 'closures'\n[vary]\nr0 = [2, 2.5, 3]",
  });
  for (const script of ["sbatch", "squeue"]) chmodSync(join(cwd, script), 0o755);
  const env = {
    ...process.env,
    PATH: cwd + delimiter + process.env.PATH,
    SITE: cwd,
    NODE: process.execPath,
    MAIN,
    SQUEUE_STATES: "RUNNING",
  };
  const flags = "sweep s.toml . --out out --slurm --array-size 1".split(" ");
  const { status, stderr } = spawnSync(process.execPath, [MAIN, ...flags], { cwd, env, encoding: "utf8" });
  expect([status, stderr]).toEqual([0, expect.stringContaining("scancel --clusters=north 77")]);
  expect(readFileSync(join(cwd, "submitted"), "utf8")).toContain("--array=0-0 ");
  const saved = () => statSync(join(cwd, "out", "runs", "000000.json")).ino;
  const before = saved();
  expect([cordon(["sweep-task", "out", "0"], cwd).status, saved()]).toEqual([0, before]);
});
