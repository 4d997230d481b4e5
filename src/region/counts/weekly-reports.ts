import { type CountedSeries, ENDS_SET_ASIDE, forget, spreadOver } from "./counts.js";

/** So many reports a week apart, with so many cases in most and none between them, are no chance. */
const FEWEST_REPORTS = 3;
const LEAST_USUAL_COUNT = 5;
/** Nor are so many exact weeks, however small the counts. */
const LONG_RUN = 6;
/** A holiday can move a report by a day. */
const GAPS = [6, 7, 8];

/** Makes each weekly report among daily zeros cover the days since the last. Gives the first and last day of each run of them. */
export function joinWeeklyReports(series: CountedSeries): [from: number, to: number][] {
  const { daily, ends } = series;
  const run: number[] = [];
  const found: [number, number][] = [];
  const settle = () => {
    const exact = run.filter((day, k) => day - run[k - 1] === 7).length;
    const areLarge = 2 * run.filter((day) => daily[day] >= LEAST_USUAL_COUNT).length > run.length;
    if (exact < FEWEST_REPORTS - 1 || 2 * exact < run.length - 1 || !(areLarge || exact >= LONG_RUN)) return;
    // The first report covers a week only if that week is empty. Otherwise it is the last of the daily ones.
    const isFirstWeekly =
      ends[run[0]] !== ENDS_SET_ASIDE && !daily.subarray(Math.max(run[0] - 6, 0), run[0]).some(Boolean);
    run.forEach((day, k) => {
      spreadOver(
        series,
        k > 0 ? run[k - 1] + 1 : isFirstWeekly ? Math.max(day - 6, 0) : day,
        day,
        daily[day],
      );
    });
    const last = run[run.length - 1];
    found.push([run[0], last]);
    // The next report is not yet due.
    if (daily.length - last <= Math.max(...GAPS) && !daily.subarray(last + 1).some(Boolean))
      forget(series, last + 1, daily.length - 1);
  };
  for (let day = 0; day < daily.length; day++) {
    if (!daily[day]) continue;
    if (run.length > 0 && !GAPS.includes(day - run[run.length - 1])) {
      if (run.length >= FEWEST_REPORTS) settle();
      run.length = 0;
    }
    run.push(day);
  }
  settle();
  return found;
}
