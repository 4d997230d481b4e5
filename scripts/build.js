// Compiles src/ into a fresh dist/, so that no file of a removed module is ever packed.
import { spawnSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";

rmSync("dist", { recursive: true, force: true });
if (spawnSync("tsc", { stdio: "inherit", shell: true }).status !== 0) process.exit(1);
chmodSync("dist/cli/main.js", 0o755);
