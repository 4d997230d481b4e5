// Builds a fresh dist/: the modules one by one, for their types and the tests, and dist/bundle/, which is what runs.
import { spawnSync } from "node:child_process";
import { chmodSync, copyFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { addWorkbench } from "./build-workbench.js";
import { bundle } from "./bundle.js";
import { compileKernels, kernelsModule } from "./compile-kernels.js";
import { licenceNotices } from "./licence-notices.js";

const BUNDLE = "dist/bundle";

rmSync("dist", { recursive: true, force: true });
const tsc = "node_modules/typescript/bin/tsc";
if (spawnSync(process.execPath, [tsc], { stdio: "inherit" }).status !== 0) process.exit(1);
rmSync("dist/app", { recursive: true });

writeFileSync("dist/kernels.js", kernelsModule(await compileKernels()));

const chunks = await bundle(BUNDLE);
chmodSync(`${BUNDLE}/main.js`, 0o755);
copyFileSync(createRequire(import.meta.url).resolve("highs/runtime"), `${BUNDLE}/highs.wasm`);
writeFileSync(`${BUNDLE}/LICENCES.txt`, licenceNotices(chunks));
await addWorkbench(BUNDLE, chunks);
