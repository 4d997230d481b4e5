/** So many reports a week apart, with so many cases in most and none between them, are no chance. */
const FEWEST_REPORTS = 3;
const LEAST_USUAL_COUNT = 5;
/** Nor are so many exact weeks, however small the counts. */
const LONG_RUN = 6;
/** A holiday can move a report by a day. */
const GAPS = [6, 7, 8];

/** Spreads each weekly report among daily rows over the days since the last. True if there were any. */
export function spreadWeeklyReports(counts: Float64Array): boolean {
  const run: number[] = [];
  let found = false;
  const settle = () => {
    const exact = run.filter((day, k) => day - run[k - 1] === 7).length;
    const areLarge = 2 * run.filter((day) => counts[day] >= LEAST_USUAL_COUNT).length > run.length;
    if (exact < FEWEST_REPORTS - 1 || 2 * exact < run.length - 1 || !(areLarge || exact >= LONG_RUN)) return;
    found = true;
    // The first report covers a week only if that week is empty. Otherwise it is the last of the daily ones.
    const isFirstWeekly = counts.subarray(Math.max(run[0] - 6, 0), run[0]).every((count) => count === 0);
    run.forEach((day, k) => {
      const from = k > 0 ? run[k - 1] + 1 : isFirstWeekly ? Math.max(day - 6, 0) : day;
      counts.fill(counts[day] / (day + 1 - from), from, day + 1);
    });
  };
  for (let day = 0; day < counts.length; day++) {
    if (counts[day] === 0) continue;
    if (run.length > 0 && !GAPS.includes(day - run[run.length - 1])) {
      if (run.length >= FEWEST_REPORTS) settle();
      run.length = 0;
    }
    run.push(day);
  }
  settle();
  return found;
}
