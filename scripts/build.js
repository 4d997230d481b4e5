// Builds a fresh dist/: the modules one by one, for their types and the tests, and dist/bundle/, which is what runs.
import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { addWorkbench, WORKBENCH_ENTRIES } from "./build-workbench.js";
import { compileKernels, kernelsModule } from "./compile-kernels.js";
import { licenceNotices } from "./licence-notices.js";

const BUNDLE = "dist/bundle";

rmSync("dist", { recursive: true, force: true });
const tsc = "node_modules/typescript/bin/tsc";
if (spawnSync(process.execPath, [tsc], { stdio: "inherit" }).status !== 0) process.exit(1);
rmSync("dist/app", { recursive: true });

writeFileSync("dist/kernels.js", kernelsModule(await compileKernels()));

// The library, the command and the workbench share their chunks, so the package holds each module once.
const { metafile } = await build({
  entryPoints: [
    "src/index.ts",
    "src/cli/node.ts",
    "src/cli/main.ts",
    "src/cli/worker.ts",
    ...WORKBENCH_ENTRIES,
  ],
  entryNames: "[name]",
  outdir: BUNDLE,
  bundle: true,
  splitting: true,
  format: "esm",
  target: "es2023",
  // Only the command uses the first three, and linkedom can do without the last.
  external: ["node:*", "commander", "tinypool", "canvas"],
  // Names stay, so that a stack trace can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  metafile: true,
  logLevel: "error",
});
chmodSync(`${BUNDLE}/main.js`, 0o755);
copyFileSync(createRequire(import.meta.url).resolve("highs/runtime"), `${BUNDLE}/highs.wasm`);
writeFileSync(`${BUNDLE}/LICENCES.txt`, licenceNotices(metafile));
await addWorkbench(BUNDLE, metafile);
