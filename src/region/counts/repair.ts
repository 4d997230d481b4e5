// The one set of repairs. `import`, `check`, the fit and the other models all take their counts from here.
import { dateOf } from "../../core/days.js";
import type { Warn } from "../../core/errors.js";
import { counted, listed, whole } from "../../core/words.js";
import type { Area } from "../area.js";
import type { Counts, Finding } from "./counts.js";
import { repairStops } from "./frozen.js";
import { setOutliersAside } from "./outliers.js";
import type { PublishedCounts } from "./published.js";
import { toSpans } from "./spans.js";
import { SERIES_WORDS, type SeriesName } from "./tables.js";
import { joinWeeklyReports } from "./weekly-reports.js";

/** No repair changes an area's total. `places` are the region's. */
export function repairCounts(published: PublishedCounts, places?: readonly Area[]): Counts {
  const counts = toSpans(published, places);
  if (counts.isLevel) return counts;
  const { series, findings, firstDay } = counts;
  for (const own of series)
    for (const [from, to] of joinWeeklyReports(own))
      findings.push({
        kind: "weekly among zeros",
        area: own.area,
        from: firstDay + from,
        to: firstDay + to,
        value: 0,
      });
  repairStops(counts);
  for (const own of series) setOutliersAside(own, firstDay, findings);
  return counts;
}

/** One warning for each kind of repair. What is only set aside is for the fit to mention. */
export function warnOfRepairs(
  { file, findings }: Pick<Counts, "file" | "findings">,
  name: SeriesName,
  warn: Warn,
): void {
  const words = SERIES_WORDS[name];
  const unknown = `The fit takes them as unknown${name === "cases" ? ", and the other models as days with no cases" : ""}.`;
  const say = (kind: Finding["kind"], sentence: (found: Finding[]) => string) => {
    const found = findings.filter((one) => one.kind === kind);
    if (found.length > 0) warn(`${file}: ${sentence(found)}`);
  };
  const absent = (found: Finding[]) => {
    const dates = found.flatMap(({ from, to }) =>
      Array.from({ length: to + 1 - from }, (_, k) => dateOf(from + k)),
    );
    return `no place has a row${name === "admissions" ? " of admissions" : ""} on ${whole(dates.length)} of the dates (${listed(dates)}).`;
  };
  const areasOf = (found: Finding[]) =>
    listed([...new Set(found.map(({ area }) => area?.name ?? "every place"))]);
  say("absent zero", (found) => `${absent(found)} They were taken to have no ${words}.`);
  say("absent held", (found) => `${absent(found)} The next report was taken to hold their ${words}.`);
  say("absent unknown", (found) => `${absent(found)} ${unknown}`);
  say(
    "lapse",
    (found) => `the running total drops to 0 in ${areasOf(found)}. Those days were treated as missing.`,
  );
  say(
    "weekly among zeros",
    (found) =>
      `${words} come only once a week in ${areasOf(found)}, with none on the days between. Each report was spread evenly over its week. Days after the last report have none yet.`,
  );
  say("frozen", (found) => {
    const [{ area, from, to }] = found.toSorted((a, b) => b.to - a.to || a.from - b.from);
    const span = `${counted(to + 1 - from, "day")} from ${dateOf(from)} to ${dateOf(to)}`;
    const isOneArea = found.every((one) => one.area === area);
    const when =
      found.length === 1
        ? `, for the ${span}`
        : `, last ${isOneArea ? "" : `in ${area?.name ?? "every place"} `}for the ${span}`;
    return `the ${words} stop dead in ${areasOf(found)}${when}. A total that stands still after so many is no longer being reported, so those days are no zeros. ${unknown}`;
  });
}
