import { dateOf } from "../../core/days.js";
import type { Warn } from "../../core/errors.js";
import { counted, listed, rounded, whole } from "../../core/words.js";
import { OUTCOMES } from "../../epidemic/delays.js";
import { maxAbs, sum } from "../../numerics/vectors.js";
import { publishedOf } from "../../region/counts/of-region.js";
import { isStock, SERIES_WORDS } from "../../region/counts/tables.js";
import type { Region } from "../../region/region.js";
import type { FitData } from "./data/fit-data.js";

/** Mobility data older than this no longer say how people move. */
export const STALE_DAYS = 14;

/** Says what was left out of the counts, and what the fit has to do without. */
export function warnAboutData(region: Region, data: FitData, warn: Warn): void {
  const { observations, mobilityTo } = data;
  const to = data.firstDay + data.days - 1;
  for (const outcome of OUTCOMES) {
    const [file, words] = [publishedOf(region, outcome)?.file, SERIES_WORDS[outcome]];
    for (const [kind, what] of [
      ["backlog", "a backlog"],
      ["revision", "a revision of earlier days"],
    ] as const) {
      const own = data.findings
        .filter((one) => one.outcome === outcome && one.kind === kind)
        .sort((a, b) => Math.abs(b.value) - Math.abs(a.value));
      if (own.length === 0) continue;
      const [{ area, to: day, value }] = own;
      warn(
        `${file}: the fit left out ${counted(own.length, "day")} of ${words} as ${what}. The largest is ${whole(value)} in ${area?.name} on ${dateOf(day)}.`,
      );
    }
    const last = observations.reduce(
      (latest, one) => (one.outcome === outcome ? Math.max(latest, one.end) : latest),
      -Infinity,
    );
    if (last > -Infinity && last <= to - 14)
      warn(
        `${file}: the ${words} end on ${dateOf(last)}, so the fit has none for its last ${counted(to - last, "day")}.`,
      );
  }
  warnOfLateStart(data, warn);
  if (mobilityTo !== null && mobilityTo < to - STALE_DAYS)
    warn(
      `The mobility data end on ${dateOf(mobilityTo)}. Their last week is held from then on, so any later change counts as a change in transmission.`,
    );
  const observed = new Set(observations.map(({ outcome }) => outcome));
  if (observed.has("cases") && observed.size === 1 && data.surveys.length === 0) {
    const shares = listed(
      [...new Set(data.ascertainment)].map((share) => `${rounded(100 * share)}%`),
      2,
      "or",
    );
    warn(
      `With cases alone, the number of infections is unknown. The fit assumes that ${shares} of them are reported (--ascertainment), and reads any change in testing as a change in spread. Add deaths.csv or hospital.csv.`,
    );
  }
}

/** Infections long before the first counts leave no trace in them. */
function warnOfLateStart({ observations }: FitData, warn: Warn): void {
  const flows = observations.filter(({ outcome }) => !isStock(outcome));
  const first = flows.reduce((earliest, { end }) => Math.min(earliest, end), Infinity);
  const { outcome } = flows.find(({ end }) => end === first) ?? {};
  const weekly = Array.from({ length: 4 }, (_, week) =>
    sum(
      flows
        .filter((one) => one.outcome === outcome && Math.floor((one.end - first) / 7) === week)
        .map(({ value, days }) => (7 * value) / days),
    ),
  );
  if (weekly[0] >= 100 && weekly[0] > maxAbs(weekly) / 3)
    warn(
      `The counts begin on ${dateOf(first)}, with the epidemic already under way. Infections more than a few weeks earlier are not counted, so the share infected may be too low.`,
    );
}
