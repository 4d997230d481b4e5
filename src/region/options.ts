import { anyText, isoDate, numberAbove, oneOf, onOrOff, wholeFrom } from "../core/option-kinds.js";
import { type Given, option, optional, type Resolved } from "../core/options.js";
import { formatOptions } from "../tables/format.js";
import { FLOW_MODELS } from "./generated-flows.js";

/** How a region's files are read. Every command takes these; in cordon.toml they go under [region]. */
export const readingOptions = {
  name: optional(
    anyText("TEXT"),
    "the first heading of the folder's README.md or SOURCES.md, else the folder's name",
    "What the report calls the region",
  ),
  generated: option(onOrOff, false, "Label the data as generated wherever it shows"),
  ...formatOptions,
  caseCounts: optional(
    oneOf(["daily", "cumulative"]),
    "by the column's name",
    "Whether case counts are new each day or running totals",
  ),
  normalUntil: optional(
    isoDate,
    "the day before the first case, or the seventh",
    "Last day on which the trips in mobility.csv were normal",
  ),
  generateFlows: optional(
    oneOf(FLOW_MODELS),
    "none",
    "Generate the flows from positions and populations by this model, in place of flows.csv",
  ),
  outsideFlows: option(
    oneOf(["refuse", "drop"]),
    "refuse",
    "What to do with flows to or from unlisted places",
  ),
};

export type ReadingOptions = Given<typeof readingOptions>;
export type Reading = Resolved<typeof readingOptions> & { onOutsideFlow?(): void };

export const ascertainmentOption = option(
  numberAbove(0, 1),
  1,
  "Share of infections that are reported as cases, where places.csv gives none",
);

export const nonCommutersKind = oneOf(["follow", "local"]);
export const NON_COMMUTERS_HELP =
  "Whether residents in no flow move as commuters do, or stay in their own place";

export const seedOption = option(wholeFrom(0, 2 ** 31 - 1), 1, "Seed of the random draws");
