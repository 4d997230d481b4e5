// Counts that stop dead in a busy epidemic have stopped being reported.
import { sum } from "../../numerics/vectors.js";
import { LONGEST_PAUSE, QUIET_RATE } from "./calendar.js";
import { type CountedSeries, type Counts, dailyTotals, ENDS_SET_ASIDE, forget } from "./counts.js";

/** At the rate before it, a stop would have had at least this many events. Even at half that rate, none has a chance of 1 in 500 million. */
const EVENTS_DUE = 40;
/** The report after a stop holds its days if it has this share of what was due. */
const LEAST_CAUGHT_UP = 0.4;

interface Stop {
  from: number;
  to: number;
  isCaughtUp: boolean;
}

/** Makes each stop part of the report that catches up with it, or else unknown. */
export function repairStops(counts: Counts): void {
  const { series, findings, firstDay } = counts;
  const settle = (own: CountedSeries, { from, to, isCaughtUp }: Stop) => {
    if (!own.daily.subarray(from, to + 1).every((count) => count === 0)) return;
    if (isCaughtUp && own.ends[to + 1]) own.ends.fill(0, from, to + 1);
    else forget(own, from, to);
  };
  const note = ({ from, to, isCaughtUp }: Stop, own?: CountedSeries) =>
    isCaughtUp ||
    findings.push({ kind: "frozen", area: own?.area, from: firstDay + from, to: firstDay + to, value: 0 });
  const openings = new Set(findings.flatMap(({ kind, to }) => (kind === "opening" ? to - firstDay : [])));
  // Small places may show a stop only when they are taken together.
  const together = dailyTotals(counts).map((total, day) =>
    openings.has(day) || (total === 0 && !series.some(({ daily }) => daily[day] === 0)) ? Number.NaN : total,
  );
  for (const stop of series.length > 1 ? stopsIn(together) : []) {
    for (const own of series) settle(own, stop);
    note(stop);
  }
  for (const own of series) {
    const daily = own.daily.map((count, day) => (own.ends[day] === ENDS_SET_ASIDE ? Number.NaN : count));
    for (const stop of stopsIn(daily).filter(({ to }) => own.ends[to] !== 0)) {
      settle(own, stop);
      note(stop, own);
    }
  }
}

function stopsIn(daily: Float64Array): Stop[] {
  const stops: Stop[] = [];
  const weekBefore = (day: number) =>
    sum(daily.subarray(Math.max(day - 7, 0), day).map((count) => count || 0));
  for (let from = 7, to = 0; from < daily.length; from = to + 2) {
    for (to = from - 1; daily[to + 1] === 0; ) to++;
    const days = to + 1 - from;
    if (days <= LONGEST_PAUSE || !(daily[from - 1] > 0)) continue;
    const isUsual = days < 7 && daily.subarray(from - 7, to - 6).every((count) => count === 0);
    // One cluster is no rate, so both of the last two weeks must have been busy.
    const rate = Math.min(weekBefore(from), from >= 14 ? weekBefore(from - 7) : Infinity) / 7;
    // An outbreak that ends tails off first, and a quiet one may end by chance.
    const isAbrupt = daily[from - 1] >= QUIET_RATE / 2 || sum(daily.subarray(from - 3, from)) >= 2 * rate;
    const isDue =
      rate >= QUIET_RATE ? rate * days >= EVENTS_DUE : rate * Math.min(days, 21) >= 2 * EVENTS_DUE;
    if (isUsual || !isAbrupt || !isDue) continue;
    stops.push({ from, to, isCaughtUp: daily[to + 1] >= LEAST_CAUGHT_UP * rate * (days + 1) });
  }
  return stops;
}
