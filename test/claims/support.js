import { createHash } from "node:crypto";
import { serialize } from "node:v8";
import { performJob } from "#built/jobs.js";
import { exampleFiles } from "#built/region/example/example-city.js";
import { parseRegion } from "#built/region/parse-region.js";
import { withFewDraws } from "../support/few-draws.js";

/** A day of the generated city's first wave, on which its restriction began. */
export const START = "2030-03-11";

/** A small generated city with no cordon.toml. `keeps` chooses among its optional files. */
export function city({ places = 3, seed = 1, keeps = () => true, files = {} } = {}) {
  const { "cordon.toml": _, ...all } = exampleFiles({ places, seed });
  const kept = Object.entries(all).filter(([name]) => /^(places|flows)\.csv$/.test(name) || keeps(name));
  return parseRegion({ ...Object.fromEntries(kept), ...files }, { generated: true });
}

/** A context that does each distinct job once, since runs that differ in one option share most of theirs. */
export function remembering() {
  const done = new Map();
  return {
    async runJob(job, context) {
      const key = createHash("sha1").update(serialize(job)).digest("hex");
      if (!done.has(key)) done.set(key, withFewDraws.runJob(job, context));
      return structuredClone(await done.get(key));
    },
  };
}

/** A context in which `spoil` may change what a job returns, as if its solver had ended otherwise. */
export function spoiling(spoil, { runJob } = { runJob: performJob }) {
  return {
    async runJob(job, context) {
      const output = await runJob(job, context);
      return spoil(job, output) ?? output;
    },
  };
}

/** The words of a report, without its markup, script and warnings. */
export const textOf = (page) =>
  page
    .replace(/<(script|style|svg)[\s\S]*?<\/\1>|<section id="warnings">[\s\S]*?<\/section>/g, "")
    .replace(/<[^>]+>/g, " ")
    .replace(/&#39;/g, "'")
    .replace(/\s+/g, " ");
