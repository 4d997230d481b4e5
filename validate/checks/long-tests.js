// The tests that have a longer form than CI runs, and an install from a git URL.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

function passing(command, args, env = {}) {
  const { status } = spawnSync(command, args, { stdio: "inherit", env: { ...process.env, ...env } });
  return [{ value: status ?? 1, unit: "as the exit status", most: 0 }];
}

const withLongForm = () =>
  readdirSync("test", { recursive: true })
    .map((name) => join("test", name))
    .filter((file) => file.endsWith(".test.js") && readFileSync(file, "utf8").includes("support/long.js"));

export default {
  "long tests": () =>
    passing("npx", ["vitest", "run", "--reporter=dot", "new-model", ...withLongForm()], { CORDON_LONG: "1" }),
  "install from git": () => passing("bash", [".ci/check-install", "git"]),
};
