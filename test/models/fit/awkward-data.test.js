import { describe, expect, test } from "vitest";
import { dateAfter, dayOf } from "#src/core/days.js";
import { fitEpidemic } from "#src/index.js";
import { exampleFiles } from "#src/region/example/example-city.js";
import { parseRegion } from "#src/region/parse-region.js";
import { covers } from "../../support/outbreaks.js";
import { awkwardRegion, lines, nonFinite, smallRegion } from "../../support/regions.js";

const FILES = exampleFiles({ places: 5 });
const TO = "2030-04-14";
const fitted = (files = {}, options = {}) =>
  fitEpidemic(parseRegion({ ...FILES, ...files }), { to: TO, backtests: 0, ...options });

/** The file with each row's cells changed. A row that gives nothing is left out. */
function rewritten(file, change, header = undefined) {
  const [own, ...rows] = FILES[file].trim().split("\n");
  return { [file]: lines(header ?? own, ...rows.flatMap((row) => change(row.split(","))?.join() ?? [])) };
}

function runningTotals(file, column) {
  const totals = {};
  return (change) =>
    rewritten(
      file,
      ([date, place, count]) => {
        totals[place] = (totals[place] ?? 0) + Number(count);
        return change([date, place, totals[place]]);
      },
      `date,place,${column}`,
    );
}

const clean = await fitted();

function expectSane(result, share = 0.1) {
  expect(result.status).toBe("converged");
  expect(nonFinite(result)).toEqual([]);
  expect(result.infected.estimate).toBeWithinShareOf(clean.infected.estimate, share);
  expect(result.reproductionNumber.estimate).toBeWithinShareOf(clean.reproductionNumber.estimate, share);
}

describe("rows after the last fitted day change nothing", () => {
  const figures = ({ inputs: _, warnings: __, releases: ___, ...rest }) => rest;
  const DATED = Object.keys(FILES).filter((file) => FILES[file].startsWith("date,"));

  test("if they are removed from every table, backtests included", async () => {
    const cut = DATED.map((file) => rewritten(file, (cells) => (cells[0] <= TO ? cells : null)));
    const [whole, short] = await Promise.all(
      [{}, Object.assign({}, ...cut)].map((files) => fitted(files, { backtests: 1 })),
    );
    expect(DATED).toEqual(
      expect.arrayContaining(["cases.csv", "hospital.csv", "surveys.csv", "mobility.csv"]),
    );
    expect(figures(short)).toEqual(figures(whole));
  });

  test.each([
    [
      "a large negative count",
      (later) => rewritten("cases.csv", ([date, place, count]) => [date, place, date > TO ? later : count]),
      [-900, 5],
    ],
    [
      "a running total that falls, after a gap",
      (later) =>
        runningTotals(
          "cases.csv",
          "cumulative_cases",
        )((cells) =>
          cells[0] > TO
            ? [...cells.slice(0, 2), later * cells[2]]
            : cells[0] < "2030-04-12" || cells[1] !== "A01"
              ? cells
              : null,
        ),
      [0.5, 2],
    ],
    [
      "activity that returns after a gap",
      (later) => ({
        "mobility.csv": "date,origin,destination,trips\n",
        ...rewritten("activity.csv", ([date, place, level]) =>
          date > TO
            ? [date, place, later]
            : date < "2030-04-05" || place !== "A01"
              ? [date, place, level]
              : null,
        ),
      }),
      [0.1, 1],
    ],
  ])("if they hold %s", async (_, files, values) => {
    const [one, other] = await Promise.all(values.map((later) => fitted(files(later))));
    expect(figures(one)).toEqual(figures(other));
  });
});

describe("counts as they are really published", () => {
  test("a backlog is left out, and named", async () => {
    const isBacklog = (date, place) => date === "2030-04-10" && place === "A02";
    const result = await fitted(
      rewritten("cases.csv", ([date, place, count]) => [date, place, isBacklog(date, place) ? 9000 : count]),
    );
    expectSane(result, 0.03);
    expect(result.warnings.join()).toMatch(/backlog. The largest is 9,000 in .* on 2030-04-10/);
  });

  test("weekly totals, with weeks that end on another day", async () => {
    const isFriday = (cells) => ((dayOf(cells[0]) - dayOf("2030-01-11")) % 7 === 0 ? cells : null);
    expectSane(
      await fitted({
        ...runningTotals("cases.csv", "cumulative_cases")(isFriday),
        ...runningTotals("deaths.csv", "cumulative_deaths")(isFriday),
      }),
    );
  });

  test("a hole of three weeks is unknown, not zero", async () => {
    const outsideHole = (cells) => (cells[0] < "2030-02-25" || cells[0] > "2030-03-17" ? cells : null);
    expectSane(
      await fitted({ ...rewritten("cases.csv", outsideHole), ...rewritten("hospital.csv", outsideHole) }),
    );
  });

  test("a place with no case and no death is the least infected", async () => {
    const silent = ([date, place, count]) => [date, place, place === "A03" ? 0 : count];
    const result = await fitted({ ...rewritten("cases.csv", silent), ...rewritten("deaths.csv", silent) });
    expect(result.status).toBe("converged");
    expect(nonFinite(result)).toEqual([]);
    expect(result.places.toSorted((a, b) => a.infected.estimate - b.infected.estimate)[0].id).toBe("A03");
  });

  test("three weeks of an outbreak give a growing epidemic, and a caution", async () => {
    const rows = Array.from(
      { length: 21 },
      (_, day) => `${dateAfter("2020-03-01", day)},01001,${Math.round(1.2 ** day)}`,
    );
    const result = await fitEpidemic(smallRegion({ "cases.csv": lines("date,place,cases", ...rows) }));
    expect(result.status).toBe("converged");
    expect(result.reproductionNumber.interval[0]).toBeGreaterThan(1);
    expect(result.verdict.reasons.join()).toMatch(/under 4 weeks of counts/);
  });

  test("places with no residents or no link", async () => {
    const rows = Array.from(
      { length: 42 },
      (_, day) => `${dateAfter("2020-03-01", day)},town,${1 + (day >> 2)}`,
    );
    const result = await fitEpidemic(awkwardRegion({ "cases.csv": lines("date,place,cases", ...rows) }));
    expect(result.status).toBe("converged");
    expect(nonFinite(result)).toEqual([]);
  });
});

describe("whichever series exist", () => {
  test("with cases alone the reported share is held, and said to be", async () => {
    const result = await fitted({}, { use: ["cases"], ascertainment: 0.4 });
    expectSane(result, 0.2);
    expect(result.levelFrom).toBe("assumed");
    expect(result.weeks.at(-1).reported.estimate).toBeWithin(1e-6, 0.4);
    expect(result.warnings.join()).toMatch(/With cases alone, the number of infections is unknown/);
  });

  test("without cases there is no reported share, and an option for it is not passed over", async () => {
    const result = await fitted({}, { use: ["deaths", "hospital"], ascertainment: 0.4 });
    expect([result.status, result.levelFrom, result.weeks.at(-1).reported]).toEqual([
      "converged",
      "deaths",
      null,
    ]);
    expect(result.warnings.join()).toContain("did not use --ascertainment");
  });

  test.each([
    [{ to: "2029-12-01" }, /too little to fit by 2029-12-01/],
    [{ to: "2031-01-01" }, /Choose 2030-05-19 or earlier/],
    [{ use: ["surveys"] }, /needs cases.csv, deaths.csv or hospital.csv/],
    [{ use: ["cases"], ascertainment: 0.001 }, /ascertainment/],
  ])("%o is refused", (options, message) => expect(fitted({}, options)).rejects.toThrow(message));
});

test("a region of one place is fitted, and its growth gives R", async () => {
  const rows = Array.from(
    { length: 60 },
    (_, day) => `${dateAfter("2020-03-01", day)},town,${Math.round(5 * 1.05 ** day)}`,
  );
  const region = parseRegion({
    "places.csv": "id,population\ntown,9000000\n",
    "flows.csv": "origin,destination,commuters\ntown,town,4000\n",
    "cases.csv": `date,place,cases\n${rows.join("\n")}\n`,
  });
  // Growth of g a day needs R = (1 + 3g)(1 + 3.5g), by the periods.
  const truth = 1.15 * 1.175;
  const { status, reproductionNumber } = await fitEpidemic(region, { backtests: 0, drivers: false });
  expect(status).toBe("converged");
  expect(reproductionNumber.estimate).toBeWithinShareOf(truth, 0.03);
  // Nobody here takes care, which the last days' counts cannot yet show.
  const withCaution = await fitEpidemic(region, { backtests: 0 });
  expect(covers([withCaution.reproductionNumber, truth])).toBe(true);
});
