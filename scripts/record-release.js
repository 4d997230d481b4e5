// Records what a build offers to other programs: node scripts/record-release.js DIST NAME
import { writeFileSync } from "node:fs";
import { COMMANDS, exportsOf, flagsOf, objectsOf, outputsOf, RUNS } from "../test/released/surface.js";

const [dist, name] = process.argv.slice(2);
const surface = { exports: await exportsOf(dist), objects: await objectsOf(dist), flags: {}, outputs: {} };
for (const command of COMMANDS) surface.flags[command] = await flagsOf(dist, command);
for (const run of Object.keys(RUNS)) surface.outputs[run] = await outputsOf(dist, run);
writeFileSync(`test/released/${name}.json`, `${JSON.stringify(surface, null, 1)}\n`, { flag: "wx" });
