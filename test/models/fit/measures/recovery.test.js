import { describe, expect, test } from "vitest";
import { fitReport } from "#built/models/fit/report/index.js";
import { covers } from "../../../support/outbreaks.js";
import { fitReacting, reactingFiles, TRUE_REDUCTIONS } from "../../../support/reacting-governments.js";

const files = reactingFiles(1);
const withRow = (row) => ({ ...files, "measures.csv": `${files["measures.csv"]}\n${row}` });

describe("where governments react to their counts", async () => {
  const result = await fitReacting(files);

  test.each(Object.entries(TRUE_REDUCTIONS))("the effect of %s is recovered", (name, truth) => {
    const { reduction, isPublished } = result.measures[name];
    expect(reduction.estimate).toBeWithin(0.05, truth);
    expect([reduction.isLearnt, isPublished]).toEqual([true, false]);
  });

  test("a measure that does nothing is given no effect", () => {
    expect(covers([result.measures.posters.reduction, 0])).toBe(true);
  });

  test("no habit is found where a lifted measure leaves none", () => {
    expect(result.drivers.habits.estimate).toBeWithin(0.15, 0);
  });

  test("the named factors leave little of R unexplained", () => {
    const spread = (values) => Math.max(...values) / Math.min(...values);
    const settled = result.drivers.weeks.slice(4);
    expect(spread(settled.map(({ unexplained }) => unexplained))).toBeLessThan(1.4);
    expect(Math.min(...settled.map(({ measures }) => measures))).toBeLessThan(0.65);
  });

  test("fit-drivers.csv has a row for each week", () => {
    const [header, ...rows] = fitReport.tables(result)["fit-drivers.csv"].trim().split(/\r?\n/);
    expect(header).toBe("date,measures,habits,caution,season,commuting,immunity,unexplained");
    expect(rows).toHaveLength(result.weeks.length);
  });
});

test("the share of an effect that outlasts its measure is recovered", async () => {
  const { drivers, measures } = await fitReacting(reactingFiles(1, 0.3));
  expect(drivers.habits.estimate).toBeWithin(0.1, 0.3);
  expect(covers([measures.shutdown.reduction, TRUE_REDUCTIONS.shutdown])).toBe(true);
});

test("without measures.csv, caution still slows a projected rise", async () => {
  const { "measures.csv": _, ...unnamed } = files;
  const options = { to: "2030-02-17", forecastWeeks: 12 };
  const [cautious, plain] = await Promise.all(
    [true, false].map((drivers) => fitReacting(unnamed, { ...options, drivers })),
  );
  expect(cautious.measures).toEqual({});
  expect(plain.drivers).toBeUndefined();
  expect(plain.reproductionNumber.estimate).toBeGreaterThan(1.1);
  expect(cautious.projection.infections.estimate).toBeLessThan(0.7 * plain.projection.infections.estimate);
});

test("a later measure reaches the projection only when it is asked for, and never the fit", async () => {
  const [to, later] = ["2030-04-28", withRow("lockdown,,2030-04-29,")];
  const plain = await fitReacting(files, { to });
  expect((await fitReacting(later, { to })).projection).toEqual(plain.projection);
  const given = await fitReacting(later, { to, futureMeasures: "observed" });
  expect(given.reproductionNumber.estimate).toBeWithin(0.005, plain.reproductionNumber.estimate);
  expect(given.projection.infections.estimate).toBeLessThan(0.5 * plain.projection.infections.estimate);
  expect(given.measures.lockdown.reduction.isLearnt).toBe(false);
});

test("two measures that always come together are said to be confused", async () => {
  const twins = files["measures.csv"]
    .match(/^alert,.*$/gm)
    .join("\n")
    .replaceAll("alert", "twin");
  const { measures } = await fitReacting(withRow(twins), { to: "2030-04-28" });
  expect(measures.twin.confusedWith).toEqual(["alert"]);
  expect(measures.posters.confusedWith).toEqual([]);
});
