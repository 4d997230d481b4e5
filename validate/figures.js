import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadRegion } from "#built/cli/load-region.js";
import { sum } from "#built/numerics/vectors.js";
import { cordon, region } from "../bench/measure.js";

export const realRegion = (name, options) => loadRegion(region(name), options);

/** A file in a region's folder more/, which the region's own reader leaves alone. */
export const morePath = (name, file) => join(region(name), "more", file);

/** The activity in that folder, as files of a region. */
export const moreActivity = (name) =>
  Object.fromEntries(
    ["activity.csv", "activity.csv.gz"].flatMap((file) =>
      existsSync(morePath(name, file)) ? [[file, readFileSync(morePath(name, file))]] : [],
    ),
  );

/** The factor between two figures, whichever is larger. */
export const factorBetween = (a, b) => Math.max(a / b, b / a);

export const geometricMean = (values) => Math.exp(sum(values.map(Math.log)) / values.length);

export const percentOf = (flags) => (100 * flags.filter(Boolean).length) / flags.length;

/** A published series' sum over the days from `first` to `last`. `span` is the days that each row covers. */
export function publishedTotal({ firstDay }, { values }, first, last, span = 1) {
  return sum(
    values.map((value, k) => {
      const overlap = Math.min(firstDay + k, last) - Math.max(firstDay + k - span + 1, first) + 1;
      return overlap > 0 ? ((value || 0) * overlap) / span : 0;
    }),
  );
}

/** For each region, a date on which its spread changed. */
export const POLICY_DATES = {
  nym: "2020-03-22",
  seoul: "2020-03-22",
  london: "2020-03-23",
  "us-states": "2020-03-22",
  spain: "2020-03-15",
  italy: "2020-03-10",
  "nyc-zip": "2020-05-01",
  "england-wales": "2020-03-23",
  "us-counties": "2020-03-22",
};

/** `printed` is the page's figure as text, so that its last digit gives the tolerance. */
export function asPrinted(unit, value, printed) {
  const half = 0.5 * 10 ** -(printed.split(".")[1]?.length ?? 0);
  const [least, most] = [-half, half].map((change) => Number((Number(printed) + change).toFixed(8)));
  return { value, unit, least, most, digits: 5 };
}

export const resultsOf = (command, name, flags) =>
  cordon([...command.split(" "), region(name)], flags).results();
