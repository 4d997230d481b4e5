// A table's figures as they stood on an earlier day.
import { byAreaAndDay, type CountRows, lastDayIn, type PublishedCounts, type Releases } from "./published.js";

/** Some of the rows, in the order given. */
export function pickCounts<Rows extends CountRows>(rows: Rows, picked: Int32Array): Rows {
  const pick = (column: Int32Array) => picked.map((row) => column[row]);
  const values = new Float64Array(picked.length);
  for (let k = 0; k < picked.length; k++) values[k] = rows.values[picked[k]];
  return {
    ...rows,
    areas: pick(rows.areas),
    days: pick(rows.days),
    values,
    released: rows.released && pick(rows.released),
  };
}

/** The days of the releases, earliest first. */
export function releaseDays({ rows: { released } }: Releases): number[] {
  const days: number[] = [];
  for (let row = 0; row < released.length; row++)
    if (released[row] !== released[row - 1]) days.push(released[row]);
  return days;
}

/** The releases up to and including a day. */
function releasesBy({ rows, areas }: Releases, day: number): Releases {
  const count = rows.released.findLastIndex((released) => released <= day) + 1;
  const [ownAreas, days, released] = [rows.areas, rows.days, rows.released].map((column) =>
    column.subarray(0, count),
  );
  return {
    rows: { ...rows, areas: ownAreas, days, released, values: rows.values.subarray(0, count) },
    areas,
  };
}

/** What had been published by a day: undefined if nothing had, and the counts themselves if they have no releases. */
export function asItStood(latest: PublishedCounts, day: number): PublishedCounts | undefined {
  if (
    !latest.releases ||
    day >= (latest.releasedOn ?? Math.max(lastDayIn(latest) + 1, lastReleaseOf(latest.releases) + 1))
  )
    return latest;
  const releases = releasesBy(latest.releases, day);
  const stood = byAreaAndDay(releases.rows, releases.areas);
  if (stood.series.length === 0) return undefined;
  const { isFormInDoubt } = latest;
  const firstKept = latest.releases.rows.days.reduce((a, b) => Math.min(a, b), Infinity);
  return { ...withEarlierDays(stood, latest, firstKept), isFormInDoubt, releases };
}

export const lastReleaseOf = ({ rows: { released } }: Releases) => released[released.length - 1];

/** Releases that are kept apart may not go back as far as their table. Its older rows then stand as they are today. */
function withEarlierDays(
  stood: PublishedCounts,
  latest: PublishedCounts,
  firstKept: number,
): PublishedCounts {
  const earlier = firstKept - latest.firstDay;
  if (earlier <= 0) return stood;
  const shift = stood.firstDay - latest.firstDay;
  const byId = new Map(latest.series.map((one) => [one.area.id, one]));
  const series = stood.series.map(({ area, values, blanks }) => {
    const today = byId.get(area.id);
    const all = new Float64Array(shift + values.length).fill(Number.NaN);
    all.set(today?.values.subarray(0, earlier) ?? []);
    all.set(values, shift);
    return {
      area,
      values: all,
      blanks: [...(today?.blanks.filter((day) => day < earlier) ?? []), ...blanks.map((day) => day + shift)],
    };
  });
  return { ...stood, firstDay: latest.firstDay, series };
}
