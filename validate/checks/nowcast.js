// R from counts as they stood, against R from the final counts of the same dates.
import { dateAfter, dateOf, dayOf } from "#built/core/days.js";
import { fitEpidemic } from "#built/index.js";
import { sum } from "#built/numerics/vectors.js";
import { publishedOf, regionAsOf } from "#built/region/counts/of-region.js";
import { lastDayIn, withinDays } from "#built/region/counts/published.js";
import { SERIES } from "#built/region/counts/tables.js";
import { nowcast } from "#built/region/nowcast/nowcast.js";
import { percentOf, realRegion } from "../figures.js";

const mean = (values) => sum(values) / values.length;
const every = (step, first, count) => Array.from({ length: count }, (_, k) => dateAfter(first, step * k));

/** The region with each of its series changed. */
function withSeries(region, change) {
  const health = { ...region.health };
  for (const name of SERIES.slice(1)) if (health[name]) health[name] = change(health[name]);
  return {
    ...region,
    health,
    cases: region.cases && { ...region.cases, published: change(region.cases.published) },
  };
}

async function asTheyStood(days, targets = {}) {
  const region = await realRegion("england-releases");
  const runs = [];
  for (const asOf of days) {
    const fitOf = (one, more) =>
      fitEpidemic(one, {
        use: ["cases"],
        ascertainment: 0.4,
        drivers: false,
        backtests: 0,
        to: dateAfter(asOf, -1),
        ...more,
      });
    const alone = withSeries(
      regionAsOf(region, dayOf(asOf)),
      ({ releases: _, releasedOn: __, ...rest }) => rest,
    );
    const [final, released, single, naive] = [
      await fitOf(region),
      await fitOf(region, { asOf }),
      await fitOf(alone),
      await fitOf(alone, { reportingDelay: 0 }),
    ];
    runs.push({ final, released, single, naive });
  }
  const miss = (kind) =>
    mean(
      runs.map((run) =>
        Math.abs(run[kind].reproductionNumber.estimate - run.final.reproductionNumber.estimate),
      ),
    );
  const covered = (kind) =>
    percentOf(
      runs.map((run) => {
        const [low, high] = run[kind].series[0].weeks.at(-1).expected?.interval ?? [];
        const { observed } = run.final.series[0].weeks.at(-1);
        return low <= observed && observed <= high;
      }),
    );
  return [
    {
      value: miss("released"),
      unit: `off in R with releases, over ${days.length} days`,
      most: targets.released,
    },
    { value: miss("single"), unit: "from the day's file alone", most: targets.single },
    { value: miss("naive"), unit: "if taken as complete" },
    {
      value: covered("released"),
      unit: "% of last weeks' final counts inside the 95% interval with releases",
    },
    { value: covered("single"), unit: "% from the file alone" },
  ];
}

/** Final counts are cut at each date, as if the file ended there. A fit is needed only where some series is called incomplete. */
async function whenComplete(names, dates, most) {
  const moves = [];
  let [called, series] = [0, 0];
  for (const name of names) {
    const region = await realRegion(name);
    for (const day of dates.map(dayOf)) {
      const cases = publishedOf(region, "cases");
      if (day < cases.firstDay + 21 || day > lastDayIn(cases)) continue;
      const cut = withSeries(region, (published) => withinDays(published, -Infinity, day));
      const ends = SERIES.flatMap((one) =>
        publishedOf(cut, one)?.series.length ? nowcast(publishedOf(cut, one)) : [],
      );
      series += ends.length;
      called += ends.filter(({ end }) => end).length;
      const rOf = async (more) =>
        (await fitEpidemic(cut, { backtests: 0, to: dateOf(day), ...more })).reproductionNumber.estimate;
      moves.push(
        ends.some(({ end }) => end) ? Math.abs((await rOf()) - (await rOf({ reportingDelay: 0 }))) : 0,
      );
    }
  }
  return [
    { value: mean(moves), unit: `move in R on average, over ${moves.length} files`, most },
    { value: Math.max(...moves), unit: "at most" },
    { value: called, unit: `of ${series} series called incomplete` },
  ];
}

export default {
  "nowcast, test dates": () => asTheyStood(every(3, "2020-10-13", 16), { released: 0.08, single: 0.15 }),
  "nowcast, the dates on which it was tried first": () =>
    asTheyStood([...every(4, "2020-09-18", 4), ...every(4, "2020-12-04", 4)]),
  "nowcast of complete counts, test regions": () =>
    whenComplete(
      ["london", "nym", "seoul", "spain", "us-states", "england-wales", "nyc-zip"],
      [...every(4, "2020-03-26", 12), ...every(17, "2020-05-20", 12)],
      0.03,
    ),
  "nowcast of complete counts, the region on which it was tried first": () =>
    whenComplete(["italy"], every(5, "2020-03-20", 56)),
};
