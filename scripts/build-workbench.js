import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";
import { licenceNotices } from "./licence-notices.js";

const FOLDER = "dist/workbench";

/** Bundles the workbench as static files that refer to each other by relative paths. */
export async function buildWorkbench() {
  const { metafile } = await build({
    entryPoints: ["src/app/page.tsx", "src/app/engine-worker.ts", "src/app/job-worker.ts"],
    outdir: FOLDER,
    bundle: true,
    splitting: true,
    format: "esm",
    target: "es2023",
    // Only their branches for Node use these.
    external: ["node:*", "canvas"],
    minify: true,
    metafile: true,
    logLevel: "error",
  });
  const { STYLE } = await import("../dist/render/style.js");
  writeFileSync(`${FOLDER}/report.css`, STYLE);
  for (const file of ["index.html", "workbench.css"]) copyFileSync(`src/app/${file}`, `${FOLDER}/${file}`);
  copyFileSync(createRequire(import.meta.url).resolve("highs/runtime"), `${FOLDER}/highs.wasm`);
  writeFileSync(`${FOLDER}/example.zip`, await exampleProject());
  writeFileSync(`${FOLDER}/LICENCES.txt`, licenceNotices(metafile));
  rmSync("dist/app", { recursive: true });
}

/** The example city with its answer, so that the page has one to show as it opens. */
async function exampleProject() {
  const paths = [
    "cli/node",
    "plan/explorer/explorer",
    "project/project",
    "project/project-file",
    "region/example/example-city",
    "region/read-region",
  ];
  const modules = await Promise.all(paths.map((path) => import(`../dist/${path}.js`)));
  const { startThreads, Explorer, NO_WORK, projectFile, exampleFiles, readRegion } = Object.assign(
    {},
    ...modules,
  );
  const [files, threads, work] = [exampleFiles(), startThreads(), { ...NO_WORK }];
  const watcher = { onPhase() {}, onAnswer: (answer) => Object.assign(work, { answer }) };
  await new Explorer().explore(await readRegion(files), threads, watcher).finally(threads.close);
  return projectFile(files, work, []);
}
