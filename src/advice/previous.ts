import * as z from "zod";
import { dayOf } from "../core/days.js";
import { InputError } from "../core/errors.js";
import { countedInWeek } from "../models/fit-in-plan.js";
import type { FitResult } from "../models/fitted-epidemic.js";
import { regionAsKnownOn, regionAsOf } from "../region/counts/of-region.js";
import type { Region } from "../region/region.js";
import { type Advice, type ExpectedCount, WATCHED } from "./types.js";

export interface EarlierPlan {
  recommended: string;
  announcement: {
    from: string;
    relativeTo: "normal" | "today";
    levels: { id: string; level: number }[];
    expected: ExpectedCount[];
  };
}

/** Made on demand: an object's schema tries `eval`, which the workbench's page forbids. */
const earlierPlan = () =>
  z.object({
    command: z.literal("plan"),
    recommended: z.string(),
    announcement: z.object({
      from: z.iso.date(),
      relativeTo: z.enum(["normal", "today"]),
      levels: z.array(z.object({ id: z.string(), level: z.number() })),
      expected: z.array(
        z.object({
          outcome: z.enum(WATCHED),
          date: z.iso.date(),
          estimate: z.number(),
          low: z.number(),
          high: z.number(),
        }),
      ),
    }),
  });

export interface PreviousComparison {
  from: string;
  recommended: string;
  relativeTo: "normal" | "today";
  /** The weeks that it expected and that ended before this plan's start, with their counts. An incomplete one is the count that it should reach. */
  weeks: (ExpectedCount & { observed: number; isIncomplete?: true })[];
  /** The places whose level differs. */
  changes: { id: string; name: string; before: number; now: number }[];
}

/** Checks an earlier result before any time is spent. `name` begins each message. */
export function readEarlierPlan(
  { places }: Region,
  result: object,
  name: string,
  start: string | null,
): EarlierPlan {
  const { data } = earlierPlan().safeParse(result);
  if (!data)
    throw new InputError(
      `${name} holds no announcement to compare with. Name the output folder of a cordon plan on a fitted epidemic, or leave out --previous.`,
    );
  const { levels, from } = data.announcement;
  if (levels.length !== places.length || places.some(({ id }, i) => levels[i].id !== id))
    throw new InputError(
      `${name} is a plan for other places than those of places.csv. Name a plan for this region.`,
    );
  if (start && start < from)
    throw new InputError(
      `${name} starts on ${from}, after this plan's ${start}. Name an earlier plan, or a later --start.`,
    );
  return data;
}

export function compareWithEarlier(
  region: Region,
  earlier: EarlierPlan,
  { announcement }: Advice,
  { options }: FitResult,
): PreviousComparison {
  const { from, relativeTo, levels, expected } = earlier.announcement;
  const stood = options.asOf
    ? regionAsOf(region, dayOf(options.asOf))
    : regionAsKnownOn(region, dayOf(announcement.from));
  return {
    from,
    recommended: earlier.recommended,
    relativeTo,
    weeks: expected.flatMap((week) => {
      const counted =
        week.date < announcement.from && countedInWeek(stood, week.outcome, dayOf(week.date), options);
      return counted
        ? { ...week, observed: counted.count, ...(!counted.isComplete && { isIncomplete: true }) }
        : [];
    }),
    changes: announcement.levels.flatMap(({ id, name, level }, i) =>
      level === levels[i].level ? [] : { id, name, before: levels[i].level, now: level },
    ),
  };
}
