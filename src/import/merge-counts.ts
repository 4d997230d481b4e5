// The rows of one series from any number of files, as the counts of the region's own places.
import { dateOf } from "../core/days.js";
import { InputError, type Warn } from "../core/errors.js";
import { listed } from "../core/words.js";
import { type CountForm, type CountRows, isKnown, type PublishedCounts } from "../region/counts/published.js";
import { blankLapses, endsEarly } from "../region/counts/running-totals.js";
import type { SeriesName } from "../region/counts/tables.js";
import { fillGaps } from "../region/panel.js";
import { type NamedArea, speakersFor } from "./area-index.js";
import type { Gazetteer } from "./gazetteer.js";
import { handOver } from "./hand-over.js";
import { groupsOf } from "./maps.js";

/** One file's rows of a series. */
export interface Delivery {
  rows: CountRows;
  /** The days on which the file reports, whether or not for the region's places. */
  reported: number[];
  /** On one of those, an area with no row has had no event. */
  omitsQuietDays: boolean;
}

export interface Merging {
  name: SeriesName;
  areas: NamedArea[];
  members: Gazetteer["members"];
  /** The first and last day to keep. */
  window: [number, number];
  /** Running totals are written as daily counts if that hides nothing. */
  prefersDaily: boolean;
  warn: Warn;
}

/** One area's values by day, as published. */
interface Track {
  area: NamedArea;
  name: string;
  form: CountForm;
  omitsQuietDays: boolean;
  values: Float64Array;
  hasRow: Uint8Array;
}

/** As they stood on the day `asOf`, where the rows have releases. */
export function mergeCounts(deliveries: Delivery[], merging: Merging, asOf = Infinity): PublishedCounts {
  const days = [...new Set(deliveries.flatMap(({ reported }) => reported))]
    .filter((day) => day <= asOf)
    .sort((a, b) => a - b);
  const [firstDay = 0] = days;
  const offsets = days.map((day) => day - firstDay);
  const tracks = tracksOf(deliveries, merging.areas, firstDay, (offsets.at(-1) ?? -1) + 1, asOf);
  const running = tracks.filter(({ form }) => form === "cumulative");
  // Daily counts would hide that the first day holds a backlog, or that dates are missing.
  const hidesSomething =
    (merging.window[0] <= firstDay && running.some(({ values }) => values[0] > 0)) ||
    offsets.some((day, k) => day !== k);
  const keepsTotals = running.length === tracks.length && (hidesSomething || !merging.prefersDaily);
  completeTotals(running, keepsTotals ? offsets : undefined, merging.warn);
  for (const { values, hasRow } of tracks.filter(
    ({ form, omitsQuietDays }) => omitsQuietDays && form === "daily",
  ))
    for (const day of offsets) if (!hasRow[day]) [values[day], hasRow[day]] = [0, 1];
  const form = keepsTotals ? "cumulative" : tracks[0]?.form === "level" ? "level" : "daily";
  const listsZeros = tracks.some(({ values }) => values.includes(0));
  const series = groupsOf(tracks, ({ area }) => area.into).map((all) =>
    added(all, { ...merging, form, listsZeros, firstDay }),
  );
  return { file: deliveries[0].rows.file, firstDay, form, series };
}

function tracksOf(
  deliveries: Delivery[],
  areas: NamedArea[],
  firstDay: number,
  length: number,
  asOf: number,
): Track[] {
  const tracks = new Array<(Track & { released: Float64Array }) | undefined>(areas.length);
  for (const { rows, omitsQuietDays } of deliveries) {
    const { form, file } = rows;
    for (let row = 0; row < rows.days.length; row++) {
      const [area, day, value] = [areas[rows.areas[row]], rows.days[row] - firstDay, rows.values[row]];
      const release = rows.released?.[row] ?? -Infinity;
      if (!area || release > asOf || day >= length) continue;
      const [values, released] = tracks[rows.areas[row]]
        ? []
        : [Number.NaN, -Infinity].map((fill) => new Float64Array(length).fill(fill));
      const track = tracks[rows.areas[row]] ?? {
        area,
        name: area.name,
        form,
        omitsQuietDays,
        values,
        released,
        hasRow: new Uint8Array(length),
      };
      tracks[rows.areas[row]] = track;
      const isRival = release === track.released[day] && isKnown(track.values[day]);
      if (track.form !== form || (isRival && isKnown(value) && value !== track.values[day]))
        throw new InputError(
          `${file} and an earlier file disagree on ${area.name} on ${dateOf(firstDay + day)}. Import one of them, or put the day of its release in each file's name.`,
        );
      if (release < track.released[day] || isRival) continue;
      track.values[day] = value;
      track.released[day] = release;
      track.hasRow[day] = 1;
    }
  }
  return tracks.filter((track) => track !== undefined);
}

/** Fills in running totals, so that those of merged places add up. They keep the rows of `keptDays`, or else become daily counts. */
function completeTotals(running: Track[], keptDays: number[] | undefined, warn: Warn): void {
  const named = (tracks: Track[]) => listed(tracks.map(({ name }) => name));
  const lapsed = running.filter(({ values }) => blankLapses(values));
  if (lapsed.length > 0)
    warn(`The running total drops to 0 in ${named(lapsed)}. Those days were treated as missing.`);
  const places = groupsOf(running, ({ area }) => area.into);
  for (const parts of places)
    handOver(
      parts.map(({ name, values }) => ({ name, totals: values })),
      warn,
    );
  const cutShort = running.filter(({ omitsQuietDays, values }) => !omitsQuietDays && endsEarly(values));
  if (cutShort.length > 0)
    warn(`The totals end early in ${named(cutShort)}. Nothing later is counted there.`);
  for (const parts of places) {
    const last = Math.max(
      ...parts.map(({ values, omitsQuietDays }) =>
        omitsQuietDays ? values.length - 1 : values.findLastIndex(isKnown),
      ),
    );
    for (const { values, hasRow, omitsQuietDays } of parts) {
      for (let day = 1; omitsQuietDays && day < values.length; day++)
        if (!isKnown(values[day])) values[day] = values[day - 1];
      fillGaps(values, 0);
      for (let day = last; !keptDays && day > 0; day--) values[day] -= values[day - 1];
      hasRow.fill(0);
      for (const day of keptDays ?? values.keys()) hasRow[day] = Number(day <= last);
    }
  }
}

/** A merged place's counts. Cases are those that are known. Any other count is unknown where a member's is. */
function added(
  all: Track[],
  {
    name,
    members,
    window,
    form,
    listsZeros,
    firstDay,
  }: Merging & { form: CountForm; listsZeros: boolean; firstDay: number },
): PublishedCounts["series"][number] {
  const { speakers, lacksMember } = speakersFor(all, members);
  // A member with no row at all has had no event, if the file leaves out its zeros or keeps running totals.
  const isLacking = lacksMember && name !== "cases" && (form === "level" || (form === "daily" && listsZeros));
  const absent = form === "level" ? Number.NaN : 0;
  const blanks: number[] = [];
  const values = speakers[0].values.map((_, day) => {
    let [total, rows, known] = [0, 0, 0];
    for (const { values: own, hasRow } of speakers) {
      const value = hasRow[day] ? own[day] : absent;
      total += name === "cases" ? value || 0 : value;
      rows += hasRow[day];
      known += Number(hasRow[day] && isKnown(value));
    }
    if (rows === 0 || firstDay + day < window[0] || firstDay + day > window[1]) return Number.NaN;
    if (known > 0 && isKnown(total) && !isLacking) return total;
    blanks.push(day);
    return Number.NaN;
  });
  const { into, name: label, places } = speakers[0].area;
  return { area: { id: into, name: label, places }, values, blanks };
}
