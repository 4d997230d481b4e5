// Which days at the end of a series are incomplete, and by how much. docs/nowcast.md has the method.
import { lastDayIn, type PublishedCounts, withinDays } from "../counts/published.js";
import { lastReleaseOf } from "../counts/releases.js";
import { repairCounts } from "../counts/repair.js";
import { toSpans } from "../counts/spans.js";
import { completenessFromCounts, contradicts } from "./from-counts.js";
import { completenessFromReleases, daysNeededBefore, earlierReleases } from "./from-releases.js";
import { type Completeness, type IncompleteEnd, incompleteAges, OLDEST_AGE } from "./incomplete-end.js";
import { type PooledSpan, pooledSpans, weekdaySizes } from "./pooled.js";

/** A mean delay that the user gave, in days. It is firm for the series that they are sure to have meant. */
export interface StatedDelay {
  days: number;
  isFirm: boolean;
}

export interface Nowcast {
  /** Undefined if the series is complete. */
  end?: IncompleteEnd;
  /** The counts do not end as the stated delay would leave them. */
  contradictsStated?: boolean;
}

/** Enough for six weeks of daily counts before any that are incomplete, or for a dozen weekly ones. */
const DAYS_READ = 98;
/** Releases that ended this long before a table may no longer show how it is reported. */
const STALEST_ARCHIVE = 14;
/** How far a stated delay may be from the real one. It is assumed. */
const STATED_ERROR = 0.25;

/** It depends on the file and the day of its release alone, and not on how much of it is then used. */
export function nowcast(published: PublishedCounts, stated?: StatedDelay): Nowcast {
  if (stated?.days === 0) return {};
  const recent = withinDays(published, lastDayIn(published) - DAYS_READ, Infinity);
  if (recent.series.length === 0) return {};
  const counts = repairCounts(recent);
  const spans = pooledSpans(counts);
  if (spans.length === 0) return {};
  const lastDay = spans[spans.length - 1].to;
  const endOf = (source: IncompleteEnd["source"], all: Completeness[]): IncompleteEnd | undefined => {
    const byAge = incompleteAges(all);
    const weekdays = weekdaySizes(spans, lastDay, lastDay - byAge.length);
    return byAge.length > 0 ? { source, lastDay, byAge, weekdays } : undefined;
  };

  const isTold = stated && !counts.isLevel;
  const learnt = isTold && stated.isFirm ? undefined : learntFromReleases(published, spans);
  if (learnt) return { end: endOf("releases", learnt) };
  // Beds in use are counted on the day, and change too slowly to fall away.
  if (counts.isLevel) return {};
  const youngest = (published.releasedOn ?? lastDayIn(published) + 1) - lastDay;
  const told = stated && completenessAtDelay(stated.days, youngest);
  const contradictsStated = told && contradicts(spans, told);
  if (told && (stated.isFirm || !contradictsStated)) return { end: endOf("stated", told), contradictsStated };
  return { end: endOf("counts", completenessFromCounts(counts, spans)), contradictsStated };
}

function learntFromReleases(published: PublishedCounts, spans: PooledSpan[]): Completeness[] | undefined {
  const { releases } = published;
  if (!releases) return undefined;
  const lastDay = spans[spans.length - 1].to;
  // A table that is newer than its releases is taken to have come out as long after its last row as they did.
  const lastRelease = lastReleaseOf(releases);
  const lastRow = releases.rows.days.reduce((a, b) => Math.max(a, b), -Infinity);
  // One that ends sooner than they do was cut short, and may be of any age.
  if (published.releasedOn === undefined && lastDayIn(published) < lastRow) return undefined;
  const releasedOn = published.releasedOn ?? lastDayIn(published) + lastRelease - lastRow;
  const [first] = earlierReleases(releases, releasedOn);
  if (first === undefined || releasedOn > lastRelease + STALEST_ARCHIVE || releasedOn < lastDay)
    return undefined;
  const today = toSpans(withinDays(published, daysNeededBefore(first), Infinity));
  const byAge = completenessFromReleases(releases, today, releasedOn, lastDay);
  return byAge && published.releasedOn === undefined && contradicts(spans, byAge) ? undefined : byAge;
}

/** The delay has a Weibull distribution of shape 2, and is rounded up to whole days. */
function completenessAtDelay(meanDays: number, youngest: number): Completeness[] {
  const shareAt = (age: number, mean: number) =>
    Math.max(-Math.expm1((-Math.PI / 4) * (age / Math.max(mean - 0.5, 0.01)) ** 2), 1e-3);
  return Array.from({ length: OLDEST_AGE }, (_, k) => {
    const [quick, share, slow] = [-1, 0, 1].map((side) =>
      shareAt(youngest + k, meanDays * Math.exp(side * STATED_ERROR)),
    );
    return { share, error: Math.log(quick / slow) / 2 };
  });
}
