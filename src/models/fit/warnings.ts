import { dateOf } from "../../core/days.js";
import type { Warn } from "../../core/errors.js";
import { counted, listed, rounded, whole } from "../../core/words.js";
import { maxAbs, sum } from "../../numerics/vectors.js";
import { isStock, SERIES_WORDS } from "../../region/counts/tables.js";
import { incompleteInWords } from "../../region/nowcast/final-counts.js";
import type { Region } from "../../region/region.js";
import type { FitData } from "./data/fit-data.js";
import { chosenSeries } from "./data/observations.js";
import { FEWEST_DAYS_A_WEEK } from "./data/weekly-counts.js";
import type { FitSettings } from "./options.js";

/** Mobility data older than this no longer say how people move. */
export const STALE_DAYS = 14;

/** Says what was left out of the counts, and what the fit has to do without. */
export function warnAboutData(region: Region, data: FitData, settings: FitSettings, warn: Warn): void {
  const { observations, mobilityTo } = data;
  const to = data.firstDay + data.days - 1;
  for (const { outcome, published } of chosenSeries(region, settings.use)) {
    const [{ file }, words] = [published, SERIES_WORDS[outcome]];
    const incomplete = data.incomplete.find((one) => one.outcome === outcome);
    if (incomplete)
      warn(
        `${incompleteInWords(incomplete)} The fit allows for this.${incomplete.source === "counts" ? " If they are complete, set --reporting-delay 0." : ""}`,
      );
    if (data.contradicting.includes(outcome))
      warn(
        `${file}: the last ${words} do not fall away as --reporting-delay ${settings.reportingDelay} would make them. ${incomplete?.source === "stated" ? "It was used all the same, so R may be too high." : "It was not used for them."}`,
      );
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
    if (last === -Infinity && published.firstDay <= to - 7)
      warn(
        `${file}: the ${words} were not fitted, as up to ${dateOf(to)} no week has ${FEWEST_DAYS_A_WEEK} days with a count in a place where anybody lives.`,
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

/** Reasons to think that the counts are not what their files say, or no longer show the present. */
export function doubtsAboutCounts(region: Region, data: FitData, use: FitSettings["use"]): string[] {
  const to = data.firstDay + data.days - 1;
  return chosenSeries(region, use).flatMap(({ outcome, published }) => {
    const words = SERIES_WORDS[outcome];
    const isFrozen = ({ kind, area, to: last, outcome: own }: FitData["findings"][number]) =>
      own === outcome && kind === "frozen" && last > to - 7 && (!area || published.series.length === 1);
    const isStated = data.incomplete.some((one) => one.outcome === outcome && one.source === "stated");
    return [
      published.isFormInDoubt &&
        `Its ${words} may be misread: the figures do not look like what their header says.`,
      data.findings.some(isFrozen) &&
        `Its ${words} stop dead before its last day, so it had to do without them.`,
      isStated &&
        data.contradicting.includes(outcome) &&
        `Its last ${words} do not look as late as the reporting delay that was given.`,
    ].filter((doubt) => typeof doubt === "string");
  });
}
