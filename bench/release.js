import { execSync } from "node:child_process";
import { existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";

const COMMIT = "6e3e92d";
const FOLDER = join(".releases", COMMIT);

/** The path of the release's command. It is built once, from this repository's history. */
export function releasedMain() {
  if (!existsSync(FOLDER)) {
    const unfinished = `${FOLDER}-building`;
    rmSync(unfinished, { recursive: true, force: true });
    mkdirSync(unfinished, { recursive: true });
    const run = (command, cwd) => execSync(command, { cwd, stdio: ["ignore", "ignore", "inherit"] });
    run(`git archive ${COMMIT} | tar -x -C ${unfinished}`);
    run("npm ci --include=dev --ignore-scripts && npm run build", unfinished);
    renameSync(unfinished, FOLDER);
  }
  return join(FOLDER, "dist/cli/main.js");
}
