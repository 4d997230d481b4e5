import { copyFileSync, writeFileSync } from "node:fs";
import { parse } from "node:path";

export const WORKBENCH_ENTRIES = ["src/app/page.tsx", "src/app/engine-worker.ts", "src/app/job-worker.ts"];

/** Adds the workbench's static files to the bundle, and workbench.json, which lists all that `cordon app` serves. */
export async function addWorkbench(folder, chunks) {
  const { STYLE } = await import("../dist/render/style.js");
  const made = { "report.css": STYLE, "example.zip": await exampleProject() };
  const copied = ["index.html", "workbench.css"];
  for (const [name, content] of Object.entries(made)) writeFileSync(`${folder}/${name}`, content);
  for (const name of copied) copyFileSync(`src/app/${name}`, `${folder}/${name}`);
  const byName = new Map(chunks.map((chunk) => [chunk.fileName, chunk]));
  const scripts = new Set(WORKBENCH_ENTRIES.map((path) => `${parse(path).name}.js`));
  for (const script of scripts) {
    const { imports, dynamicImports } = byName.get(script);
    for (const name of [...imports, ...dynamicImports]) if (byName.has(name)) scripts.add(name);
  }
  const files = [...copied, ...Object.keys(made), "highs.wasm", "LICENCES.txt", ...scripts];
  writeFileSync(`${folder}/workbench.json`, JSON.stringify(files));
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
