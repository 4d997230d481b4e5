import { existsSync } from "node:fs";
import { join } from "node:path";
import * as z from "zod";
import { InputError } from "../core/errors.js";
import { withEstimates } from "../estimate/estimate.js";
import { fingerprint } from "../region/files.js";
import type { Region } from "../region/region.js";
import { readInput } from "./load-region.js";

const numbers = z.union([z.number(), z.array(z.number())]);
const stored = z.object({
  command: z.literal("estimate"),
  estimator: z.string(),
  settings: z.record(z.string(), z.record(z.string(), numbers)),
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
  if (Object.keys(result.settings).length === 0)
    throw new InputError(`${file} sets no parameter of any model. Leave it out of --estimates.`);
  const inputs = { ...region.inputs, [`estimate ${result.estimator}`]: fingerprint(content) };
  return withEstimates({ ...region, inputs }, result, file);
}
