// Usage: npm run bench [-- WORD ...]. Runs the benchmarks whose names hold any of the words.
import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { Skipped } from "./measure.js";

const words = process.argv.slice(2);
const folder = new URL("./cases/", import.meta.url);
const modules = await Promise.all(readdirSync(folder).map((file) => import(new URL(file, folder))));
const chosen = modules
  .flatMap((module) => Object.entries(module.default))
  .filter(([name]) => words.length === 0 || words.some((word) => name.includes(word)));

console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
for (const [name, run] of chosen) {
  try {
    const figures = await run();
    console.log(`${name}: ${figures.map(describe).join("; ")}`);
    if (figures.some(isMissed)) process.exitCode = 1;
  } catch (error) {
    if (!(error instanceof Skipped)) throw error;
    console.log(`${name}: skipped, ${error.message}`);
  }
}

function isMissed({ value, most = Infinity, least = -Infinity }) {
  return !(value <= most && value >= least);
}

function describe(figure) {
  const { value, unit, most, least } = figure;
  const target = [least !== undefined && `at least ${least}`, most !== undefined && `at most ${most}`]
    .filter(Boolean)
    .join(", ");
  return `${Number(value.toPrecision(3))} ${unit}${target ? ` (${target}${isMissed(figure) ? ", MISSED" : ""})` : ""}`;
}
