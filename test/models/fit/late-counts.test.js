import { describe, expect, test } from "vitest";
import { estimateSpread, fitEpidemic, plan } from "#src/index.js";
import { dateOfDay, lateCounts, regionWith } from "../../support/late-counts.js";

const counts = lateCounts();
const fitted = (files, options) => fitEpidemic(regionWith(files), { backtests: 0, ...options });
const rOf = ({ reproductionNumber }) => reproductionNumber.estimate;
const widthOf = ([low, high]) => Math.log(high / low);
const RELEASES = { "cases.csv": counts.releases(30, 70) };
const ONE_FILE = { "cases.csv": counts.fileOn(70) };
const final = await fitted({ "cases.csv": counts.final() });

test("taken as complete, late counts hide the growth", async () => {
  const naive = await fitted(ONE_FILE, { reportingDelay: 0 });
  expect(rOf(naive)).toBeLessThan(rOf(final) - 0.15);
  expect([naive.incomplete, final.incomplete]).toEqual([[], []]);
});

describe.each([
  ["releases", RELEASES, {}],
  ["counts", ONE_FILE, {}],
  ["stated", ONE_FILE, { reportingDelay: 2.7 }],
])("with a nowcast from %s", async (source, files, options) => {
  const late = await fitted(files, options);

  test("R and the forecast are those of the final counts, with more doubt", () => {
    expect(rOf(late)).toBeWithin(0.06, rOf(final));
    expect(widthOf(late.reproductionNumber.interval)).toBeGreaterThan(
      widthOf(final.reproductionNumber.interval),
    );
    const [own, best] = [late, final].map(({ forecast }) => forecast.total.cases[0]);
    expect(own[11]).toBeWithinShareOf(best[11], 0.1);
    expect(widthOf([own[1], own[21]])).toBeGreaterThan(widthOf([best[1], best[21]]));
  });

  test("the last week has its count so far beside the one expected, and a warning names the days", () => {
    const { observed, expected } = late.series[0].weeks.at(-1);
    expect(observed).toBe(counts.countedOver(63, 69));
    expect(expected.estimate).toBeWithinShareOf(counts.finalOver(63, 69), 0.1);
    expect(late.incomplete).toMatchObject([{ outcome: "cases", source, to: dateOfDay(69) }]);
    expect(late.warnings.join()).toContain(
      `The cases from ${late.incomplete[0].from} to ${dateOfDay(69)} are incomplete`,
    );
  });
});

describe("--as-of", () => {
  const figures = ({ weeks, forecast, incomplete, backtest }) => ({ weeks, forecast, incomplete, backtest });

  test("reads nothing that was published later, in a backtest either", async () => {
    const [asOf, then] = await Promise.all([
      fitted(RELEASES, { asOf: dateOfDay(60), backtests: 1 }),
      fitted({ "cases.csv": counts.releases(30, 60) }, { backtests: 1 }),
    ]);
    expect(asOf.options.to).toBe(dateOfDay(59));
    expect(asOf.releases).toEqual([{ outcome: "cases", date: dateOfDay(60) }]);
    expect(figures(asOf)).toEqual(figures(then));
  });

  test("without releases it leaves out later rows, and says that it could do no more", async () => {
    const result = await fitted({ "cases.csv": counts.final() }, { asOf: dateOfDay(50) });
    expect(result.options.to).toBe(dateOfDay(50));
    expect(result.warnings.join()).toContain("cases.csv has no releases");
  });

  test("may be some weeks before the last fitted day", async () => {
    for (const day of [48, 55, 62]) {
      const { status, reproductionNumber } = await fitted(RELEASES, {
        asOf: dateOfDay(day),
        to: dateOfDay(69),
      });
      expect(status).toBe("converged");
      expect(widthOf(reproductionNumber.interval)).toBeGreaterThan(
        widthOf(final.reproductionNumber.interval),
      );
    }
  });

  test("before the first release it is refused", async () => {
    await expect(fitted(RELEASES, { asOf: dateOfDay(20) })).rejects.toThrow(
      `the first release of cases is of ${dateOfDay(30)}`,
    );
  });
});

test("a delay that the counts contradict is used, with a warning and no good grade", async () => {
  const { warnings, verdict } = await fitted({ "cases.csv": counts.final() }, { reportingDelay: 4 });
  expect(warnings.join()).toContain("do not fall away as --reporting-delay 4 would make them");
  expect(verdict.reasons.join()).toContain("do not look as late");
});

describe("a plan", () => {
  const QUICK = {
    only: ["lockdown"],
    horizon: 30,
    policy: ["uniform"],
    economy: "fixed-wages",
    fit: { backtests: 0 },
  };

  test("for a past start reads that day's release, and gives triggers for a first report", async () => {
    const { fit, announcement } = await plan(regionWith(RELEASES), { ...QUICK, start: dateOfDay(60) });
    expect(fit.releases).toEqual([{ outcome: "cases", date: dateOfDay(60) }]);
    const { tightenAbove, firstReport } = announcement.triggers;
    const [{ estimate }] = announcement.expected;
    expect(firstReport.share).toBeWithin(0.06, 0.76);
    expect(firstReport.tightenAbove).toBeLessThan(tightenAbove);
    expect(firstReport.tightenAbove).toBeGreaterThan(firstReport.share * estimate);
  });

  test("keeps the incomplete days from its second opinions, and those warn of them when run alone", async () => {
    const region = regionWith(RELEASES);
    const quick = { time: "none", lags: 1, forecastDays: 0, dispersion: "constant" };
    const planned = await plan(region, { ...QUICK, only: ["lockdown", "spread"], spread: quick });
    expect(planned.spread.options.to).toBe(dateOfDay(66));
    expect((await estimateSpread(region, quick)).warnings.join()).toContain(
      `The cases from ${dateOfDay(67)} on are incomplete`,
    );
  });
});
