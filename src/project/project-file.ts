import { zipSync } from "fflate";
import * as z from "zod";
import { InputError } from "../core/errors.js";
import { quoted } from "../core/words.js";
import { writePolicy } from "../epidemic/policy-file.js";
import { CURVES, FIGURES } from "../plan/explorer/answer.js";
import { rulesOfOwnPlan } from "../plan/explorer/own-plan.js";
import { type RegionFiles, regionFileOf } from "../region/files.js";
import { parseSettings } from "../region/settings.js";
import { unzipRegion } from "../region/zipped-region.js";
import { bytesOf } from "../tables/bytes.js";
import { asText } from "../tables/decode.js";
import { parseJson } from "../tables/json-table.js";
import type { Work } from "./project.js";
import { NO_WORK, OWN_POLICY_FILE, PROJECT_VERSION, WORK_FILE } from "./project.js";

const each = <const Name extends string, Value extends z.ZodType>(names: readonly Name[], value: Value) =>
  z.record(z.enum(names), value);
const numbers = z.array(z.number());
const texts = z.array(z.string());

const course = z
  .object({
    name: z.string(),
    title: z.string(),
    deaths: z.number(),
    peakLoad: z.number(),
    incomeLoss: z.number(),
    welfareLoss: z.number(),
    ranges: each(FIGURES, z.tuple([z.number(), z.number()])).optional(),
    daily: each(CURVES, numbers.min(1)),
    breaks: numbers,
    levels: z.array(numbers).min(1),
    isAnnounced: z.boolean().optional(),
  })
  .refine(({ breaks, levels }) => breaks.length === levels.length + 1);

const setting = z.object({
  settings: z.string(),
  inputs: z.record(z.string(), z.string()),
  start: z.iso.date().nullable(),
  epidemic: z.enum(["fitted", "assumed"]),
  relativeTo: z.enum(["normal", "today"]),
  isProvisional: z.boolean(),
});

const ownPlan = z
  .object({
    tiers: z.array(z.number().min(1).max(100)).min(1),
    periods: z
      .array(
        z.object({
          from: z.string(),
          to: z.string(),
          places: z.array(z.tuple([z.string(), z.int().min(0)])),
        }),
      )
      .min(1),
  })
  .refine(({ tiers, periods }) =>
    periods.every(({ places }) => places.every(([, tier]) => tier < tiers.length)),
  );

const workSchema: z.ZodType<Work> = z.object({
  command: z.string(),
  answer: setting
    .extend({
      horizon: z.int().min(1),
      used: each(["valueOfLife", "bedShare", "transmission", "r0"], z.number()),
      capacity: z.object({ beds: z.number(), icuBeds: z.number().nullable() }),
      courses: z.array(course).min(1),
      recommended: z.string(),
      doubts: texts,
      sentences: texts,
      warnings: texts,
    })
    .nullable(),
  ownPlan: ownPlan.nullable(),
  scenarios: z.array(setting.extend({ name: z.string(), course, ownPlan: ownPlan.optional() })),
});

function workJson(work: Work): string {
  return `${JSON.stringify({ formatVersion: PROJECT_VERSION, ...work })}\n`;
}

export function readWork(file: string, content: Uint8Array | string): Work {
  const json = parseJson(
    file,
    asText(file, content, null, () => {}),
  ) as { formatVersion?: unknown } | null;
  if (typeof json?.formatVersion === "number" && json.formatVersion > PROJECT_VERSION)
    throw new InputError(`${file} is from a later version of Cordon. Upgrade to open it.`);
  const { data, error } = workSchema.safeParse(json);
  if (!data)
    throw new InputError(
      `${file} is damaged at ${error.issues[0].path.join(".") || "its start"}. Save the project again, or remove this file from it.`,
    );
  for (const { name, settings } of data.scenarios)
    parseSettings(settings, `${file}, scenario ${quoted(name)}`);
  return data;
}

export const zipped = (files: RegionFiles) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, bytesOf(content)])));

/** A project is a zipped region with one more file, so every command opens it. `files` holds its cordon.toml. */
export function projectFile(files: RegionFiles, work: Work, ids: readonly string[]): Uint8Array {
  const { ownPlan, answer } = work;
  const ownPolicy =
    ownPlan && answer && writePolicy(rulesOfOwnPlan(ownPlan, ids, answer.start, answer.horizon));
  return zipped({
    ...files,
    [WORK_FILE]: workJson(work),
    ...(ownPolicy && { [OWN_POLICY_FILE]: ownPolicy }),
  });
}

/** The region in a zip, and the work beside it if it is a project. Undefined if it holds no region. */
export function openProject(
  file: string,
  archive: Uint8Array,
): { files: RegionFiles; work: Work } | undefined {
  const inside = unzipRegion(file, archive, (path) => path === WORK_FILE || regionFileOf(path));
  if (!inside) return undefined;
  const { [WORK_FILE]: work, ...files } = inside;
  return { files, work: work ? readWork(`${WORK_FILE} in ${file}`, work) : NO_WORK };
}
