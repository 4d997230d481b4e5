import { describe, expect, test } from "vitest";
import { dayOf } from "#src/core/days.js";
import { checkRegion } from "#src/index.js";
import { regionAsOf } from "#src/region/counts/of-region.js";
import { nowcast } from "#src/region/nowcast/nowcast.js";
import { dateOfDay, lateCounts, regionWith, SHARES } from "../support/late-counts.js";
import { lines } from "../support/regions.js";

const SEEDS = Array.from({ length: 20 }, (_, k) => k + 1);
const incompleteIn = (files) => checkRegion(regionWith(files)).series[0].incomplete;
const endOf = (files, stated) => nowcast(regionWith(files).cases.published, stated);
const sharesOf = ({ days }) => days.map(({ share }) => share).reverse();
const mapRows = (text, change) => {
  const [header, ...rows] = text.trim().split("\n");
  return lines(header, ...rows.map((row) => change(row.split(",")).join()));
};

/** Whether the 95% interval holds the final count of the days that were called incomplete. */
function isCovered(counts, { from, to, expected: { interval } }) {
  const [first, last] = [from, to].map((date) => dayOf(date) - dayOf(dateOfDay(0)));
  const final = counts.finalOver(first, last);
  return interval[0] <= final && final <= interval[1];
}

describe("with releases", () => {
  const counts = lateCounts();
  const releases = counts.releases(40, 70);

  test.each([
    ["in a column of the table", { "cases.csv": releases }],
    ["beside the table", { "cases.csv": counts.fileOn(70), "cases-releases.csv": releases }],
    ["alone", { "cases-releases.csv": releases }],
    [
      "that end before the table",
      { "cases.csv": counts.fileOn(70), "cases-releases.csv": counts.releases(40, 66) },
    ],
  ])("%s, the curve is recovered", (_, files) => {
    const incomplete = incompleteIn(files);
    expect(incomplete).toMatchObject({ source: "releases", from: dateOfDay(66), to: dateOfDay(69) });
    for (const [k, share] of sharesOf(incomplete).entries()) expect(share).toBeWithin(0.015, SHARES[k]);
    expect(incomplete.expected.estimate).toBeWithinShareOf(counts.finalOver(66, 69), 0.06);
  });

  test("the interval holds the final count about as often as it claims", () => {
    const covered = SEEDS.filter((seed) => {
      const own = lateCounts({
        seed,
        shareAt: (age, release) => (SHARES[age - 1] ?? 1) ** (1 + 0.3 * Math.sin(seed + release)),
      });
      return isCovered(own, incompleteIn({ "cases.csv": own.releases(50, 70) }));
    });
    expect(covered.length).toBeGreaterThanOrEqual(18);
  });

  test("a weekday on which little comes in is learnt from that weekday", () => {
    const isSunday = (release) => release % 7 === 6;
    const slow = lateCounts({ shareAt: (age, release) => (age === 1 ? (isSunday(release) ? 0.1 : 0.6) : 1) });
    const [sunday, monday] = [69, 70].map(
      (last) => sharesOf(incompleteIn({ "cases.csv": slow.releases(35, last) }))[0],
    );
    expect(sunday).toBeWithin(0.05, 0.1);
    expect(monday).toBeWithin(0.05, 0.6);
  });

  test("counts that are later revised down are expected to fall", () => {
    const prompt = lateCounts({ shareAt: () => 1 }).releases(50, 70);
    const inflated = mapRows(prompt, ([asOf, date, id, count]) => [
      asOf,
      date,
      id,
      dayOf(asOf) - dayOf(date) <= 2 ? Math.round(1.25 * count) : count,
    ]);
    const { counted, expected, days } = incompleteIn({ "cases.csv": inflated });
    expect(days).toHaveLength(2);
    expect(expected.estimate).toBeWithinShareOf(counted / 1.25, 0.01);
  });

  test("releases that never change show that the counts are complete, however they fall", () => {
    const crash = lateCounts({ shareAt: () => 1, rate: (day) => 900 * 0.3 ** Math.max(day - 66, 0) });
    expect(incompleteIn({ "cases.csv": crash.releases(50, 70) })).toBeNull();
  });

  test("a final table beside old releases is complete", () => {
    expect(
      incompleteIn({ "cases.csv": counts.final(), "cases-releases.csv": counts.releases(40, 66) }),
    ).toBeNull();
  });

  test("a region as of a day is that day's file", () => {
    const stood = regionAsOf(regionWith({ "cases.csv": releases }), dayOf(dateOfDay(55)));
    expect(stood.cases.rows).toEqual(regionWith({ "cases.csv": counts.fileOn(55) }).cases.rows);
  });
});

describe("with one file", () => {
  test("an incomplete end is found, and its interval holds the final count", () => {
    const found = SEEDS.map((seed) => {
      const counts = lateCounts({ seed, days: 60 + seed });
      const incomplete = incompleteIn({ "cases.csv": counts.fileOn(60 + seed) });
      expect(incomplete.source).toBe("counts");
      const week = [53 + seed, 59 + seed];
      const miss = incomplete.firstReport.share - counts.countedOver(...week) / counts.finalOver(...week);
      return { miss, isCovered: isCovered(counts, incomplete) };
    });
    expect(found.reduce((mean, { miss }) => mean + Math.abs(miss) / found.length, 0)).toBeLessThan(0.04);
    expect(found.filter(({ isCovered }) => isCovered).length).toBeGreaterThanOrEqual(18);
  });

  // Growth of 20% a day turns into a fall of 12% a day within a week.
  const lockdown = (day) => 5 * Math.exp(0.2 * day - 0.32 * 1.5 * Math.log1p(Math.exp((day - 30) / 1.5)));
  test.each([
    ["the fall after a lockdown", { rate: lockdown }],
    ["a weekend", {}],
    ["a few cases a day", { rate: () => 4 }],
  ])("%s is not called incomplete, on whichever day the file ends", (_, shape) => {
    const called = SEEDS.filter((seed) =>
      incompleteIn({ "cases.csv": lateCounts({ seed, ...shape }).final(25 + seed) }),
    );
    expect(called).toEqual([]);
  });

  test("one large place that falls away is not the region's delay", () => {
    const scaled = (isLate) =>
      mapRows(lateCounts().final(), ([date, id, count]) => {
        const share = isLate(id) ? (SHARES[dayOf(dateOfDay(69)) - dayOf(date)] ?? 1) : 1;
        return [date, id, Math.round(share * count * (id === "a" ? 200 : 1))];
      });
    expect(incompleteIn({ "cases.csv": scaled((id) => id === "a") })).toBeNull();
    expect(incompleteIn({ "cases.csv": scaled(() => true) })).not.toBeNull();
  });

  test("a last week that has barely begun is found in weekly counts", () => {
    const weekly = (last) =>
      lines(
        "date,place,cases",
        ...Array.from(
          { length: 12 },
          (_, week) => `${dateOfDay(7 * week + 6)},a,${week < 11 ? 2000 + 90 * week : last}`,
        ),
      );
    expect(incompleteIn({ "cases.csv": weekly(450) }).firstReport.share).toBeWithin(0.08, 0.15);
    expect(incompleteIn({ "cases.csv": weekly(2800) })).toBeNull();
  });
});

describe("a stated delay", () => {
  const counts = lateCounts();

  test.each([1.5, 3, 8])("of %d days gives shares with that mean", (days) => {
    const { byAge } = endOf({ "cases.csv": counts.fileOn(70) }, { days, isFirm: true }).end;
    expect(byAge.reduce((mean, { share }) => mean + 1 - share, 1)).toBeWithin(0.1, days);
  });

  test("of 0 takes the counts as complete", () => {
    expect(endOf({ "cases.csv": counts.releases(40, 70) }, { days: 0, isFirm: true })).toEqual({});
  });

  test("is noted where the counts contradict it, and then dropped unless it is firm", () => {
    const [firm, loose] = [true, false].map((isFirm) =>
      endOf({ "cases.csv": counts.final() }, { days: 4, isFirm }),
    );
    expect(firm).toMatchObject({ end: { source: "stated" }, contradictsStated: true });
    expect(loose).toEqual({ end: undefined, contradictsStated: true });
  });
});
