import { describe, expect, test } from "vitest";
import { checkRegion, planClosures, readRegion, renderReport } from "#src/index.js";
import { entriesOf } from "#src/numerics/sparse.js";
import { sum } from "#src/numerics/vectors.js";
import { casesOf, firstDate, mayDates, readTowns, rowsFor, TOWNS, totalCases } from "../support/reading.js";
import { lines } from "../support/regions.js";

const withCases = (dates, cells = () => 7, options = {}) =>
  readTowns({ "cases.csv": lines("date,place,cases", ...rowsFor(dates, cells)) }, options);

describe("dates", () => {
  test.each([
    [["2022-W18", "2022-W19"], "2022-05-02", 14],
    [["2022W18", "2022W19"], "2022-05-02", 14],
    [["202218", "202219"], "2022-05-02", 14],
    [["2022-18", "2022-19"], "2022-05-02", 14],
    [["2022-W18-1", "2022-W19-1"], "2022-05-02", 14],
    [["31 décembre 2021", "1er janvier 2022"], "2021-12-31", 2],
    [["28. Februar 2022", "1. März 2022"], "2022-02-28", 2],
    [["31 de ago de 2022", "1 de septiembre de 2022"], "2022-08-31", 2],
    [["31 mag 2022", "1 giugno 2022"], "2022-05-31", 2],
    [["22/05/30", "22/05/31", "22/06/01"], "2022-05-30", 3],
    [["2022-05-01T15:00:00Z", "2022-05-02T15:00:00Z"], "2022-05-02", 2],
    [["2022-03-27T00:00:00Z", "2022-03-27T23:00:00Z"], "2022-03-27", 2],
  ])("%j", async (dates, first, days) => {
    const region = await withCases(dates);
    expect([firstDate(region), region.cases.rows.length, totalCases(region)]).toEqual([
      first,
      days,
      21 * dates.length,
    ]);
  });

  test("a number that can be a week or a month is refused until an option says which", async () => {
    await expect(withCases(["2022-03", "2022-04"])).rejects.toThrow("--date-period");
    expect(firstDate(await withCases(["2022-03", "2022-04"], () => 7, { datePeriod: "week" }))).toBe(
      "2022-01-17",
    );
  });

  test("instants fall on their dates in the zone that is given", async () => {
    expect(firstDate(await withCases(["2022-05-02T03:30:00Z"], () => 7, { timeZone: "America/Lima" }))).toBe(
      "2022-05-01",
    );
  });

  test("a date that does not exist is refused in cordon.toml", async () => {
    await expect(readTowns({ "cordon.toml": "[lockdown]\nstart = 2022-02-30\n" })).rejects.toThrow(
      /line 2.*2022-02-30/,
    );
  });
});

describe("hidden counts", () => {
  const hiding = (cell, options) =>
    withCases(mayDates(3), (day, place) => (day === 1 && place === 0 ? cell : 20), options);

  test.each([
    ["<3", 1.5],
    ["1-9", 5],
    ["*", 0],
    ["-999", 0],
  ])("%s is read as %d, and the other days stay", async (cell, value) => {
    const region = await hiding(cell);
    expect([casesOf(region, 0), region.warnings.join()]).toEqual([
      [20, value, 20],
      expect.stringMatching(/hidden.* in 1 row/),
    ]);
    expect(casesOf(await hiding(cell, { hiddenCount: 2 }), 0)).toEqual([20, 2, 20]);
  });

  test("an ordinary negative count is still a revision", async () => {
    expect(casesOf(await hiding("-6"), 0)).toEqual([14, 0, 20]);
  });
});

describe("weekly reports among daily rows", () => {
  test("are spread over their weeks", async () => {
    const region = await withCases(mayDates(28), (day, place) => (place > 0 ? 3 : day % 7 === 6 ? 35 : 0));
    expect([casesOf(region, 0), region.warnings.join()]).toEqual([
      new Array(28).fill(5),
      expect.stringContaining("once a week in Oak"),
    ]);
  });

  test("are not seen in a few scattered cases", async () => {
    const counts = (day) => ({ 3: 1, 10: 40, 17: 2 })[day] ?? 0;
    expect(casesOf(await withCases(mayDates(21), counts), 0)[10]).toBe(40);
  });
});

describe("encodings", () => {
  /** Node decodes these and does not encode them, so each character's bytes are found by search. */
  function encode(text, encoding) {
    const decoder = new TextDecoder(encoding);
    const bytesOf = new Map();
    for (let lead = 0x81; lead < 0x100; lead++)
      for (const bytes of [[lead], ...Array.from({ length: 0xbf }, (_, k) => [lead, 0x40 + k])]) {
        const character = decoder.decode(Uint8Array.from(bytes));
        if (!bytesOf.has(character)) bytesOf.set(character, bytes);
      }
    return Uint8Array.from(
      [...text].flatMap((character) =>
        character < "\x80" ? character.charCodeAt(0) : bytesOf.get(character),
      ),
    );
  }

  test.each([
    ["euc-kr", ["강남구", "마포구"]],
    ["gbk", ["朝阳区", "海淀区"]],
    ["shift_jis", ["新宿区", "八王子市"]],
    ["windows-1251", ["Тверь", "Калуга"]],
  ])("%s is known from the region's other files, and from its own names", async (encoding, names) => {
    const places = lines("id,name,population", `a,${names[0]},900`, `b,${names[1]},700`);
    const cases = encode(
      lines("date,place,cases", `2022-05-02,${names[0]},3`, `2022-05-02,${names[1]},4`),
      encoding,
    );
    expect(totalCases(await readRegion({ "places.csv": places, "cases.csv": cases }))).toBe(7);
    expect(
      (await readRegion({ "places.csv": encode(places, encoding) })).places.map(({ name }) => name),
    ).toEqual(names);
  });
});

describe("a region with no flows", () => {
  const PLACES = { "places.csv": TOWNS["places.csv"] };

  test("is checked, and a model says how to get flows", async () => {
    const region = await readRegion(PLACES);
    expect(renderReport(region, checkRegion(region))).toContain("no flows");
    await expect(planClosures(region)).rejects.toThrow("--generate-flows");
    await expect(
      readRegion({ "places.csv": lines("id,population", "a,5") }, { generateFlows: "gravity" }),
    ).rejects.toThrow("lat and lon");
  });

  test.each(["gravity", "radiation"])(
    "runs on %s flows, which are called generated",
    async (generateFlows) => {
      const region = await readRegion(PLACES, { generateFlows });
      const [stay, near, far] = entriesOf(region.flows)
        .filter(({ row }) => row === 0)
        .map(({ value }) => value);
      expect(sum([stay, near, far])).toBeWithin(0.02, 0.45 * 41_000);
      expect(stay > near && near > far).toBe(true);
      const result = await planClosures(region, { goal: "contain" });
      expect(result.region.generatedFlows).toBe(generateFlows);
      expect(renderReport(region, result)).toContain("(generated flows)");
    },
  );

  test("radiation shares out those who leave by its formula", async () => {
    const [, near, far] = entriesOf((await readRegion(PLACES, { generateFlows: "radiation" })).flows).map(
      ({ value }) => value,
    );
    expect(near / far).toBeWithinShareOf(23 / (41 * 64) / (9 / (64 * 73)), 1e-3);
  });
});
