import { existsSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod";
import { InputError } from "../core/errors.js";
import { withEstimates } from "../estimate/with-estimates.js";
import { fingerprint } from "../region/files.js";
import type { Region } from "../region/region.js";
import { readInput } from "./load-region.js";

const numbers = z.union([z.number(), z.array(z.number())]);
const byModel = z.record(z.string(), z.record(z.string(), numbers));
const stored = z.object({
  command: z.literal("estimate"),
  estimator: z.string(),
  settings: byModel,
  conditions: byModel.optional(),
  converged: z.boolean().optional(),
  doubts: z.array(z.string()).default([]),
  warnings: z.array(z.string()).optional(),
  options: z
    .object({
      ascertainment: z.number().optional(),
      densityExponent: z.union([z.number(), z.literal("estimate")]).optional(),
    })
    .optional(),
});

/** Applies the results.json of `cordon estimate`, or the folder that holds one. */
export function withEstimatesFrom(region: Region, path: string): Region {
  const file = existsSync(join(path, "results.json")) ? join(path, "results.json") : path;
  const content = readInput(file);
  let result: z.infer<typeof stored>;
  try {
    result = stored.parse(JSON.parse(new TextDecoder().decode(content)));
  } catch {
    throw new InputError(
      `${file} is not a result of cordon estimate. Give --estimates the results.json that it wrote.`,
    );
  }
  if (result.converged !== false && Object.keys(result.settings).length === 0)
    throw new InputError(
      `${file} sets no parameter of any model. ${[...result.doubts, "Leave it out of --estimates."].join(" ")}`,
    );
  const inputs = { ...region.inputs, [`estimate ${result.estimator}`]: fingerprint(content) };
  return withEstimates({ ...region, inputs }, result, file);
}
