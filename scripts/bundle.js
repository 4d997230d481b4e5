import { resolve } from "node:path";
import { build } from "rolldown";
import { WORKBENCH_ENTRIES } from "./build-workbench.js";

const ENTRIES = [
  "src/index.ts",
  "src/cli/node.ts",
  "src/cli/main.ts",
  "src/cli/worker.ts",
  ...WORKBENCH_ENTRIES,
];

/** Node takes a millisecond for each import between files, so each of these is one chunk, with all that it imports and no earlier one holds. */
const CHUNKS = {
  declarations: "src/commands.ts",
  reading: "src/region/read-region.ts",
};

/** The library, the command and the workbench share their chunks, so the package holds each module once. */
export async function bundle(dir) {
  const groups = Object.entries(CHUNKS).map(([name, root], k) => ({
    name,
    test: (id) => id === resolve(root),
    priority: -k,
  }));
  const { output } = await build({
    input: ENTRIES,
    platform: "browser",
    // Only the command uses the first three, and linkedom can do without the last.
    external: [/^node:/, "commander", "tinypool", "canvas"],
    preserveEntrySignatures: "allow-extension",
    output: {
      dir,
      codeSplitting: { groups },
      // Names stay, so that a stack trace can be read.
      minify: { compress: true, mangle: false },
    },
  });
  return output;
}
