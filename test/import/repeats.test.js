import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { InputError } from "#src/index.js";
import { sum } from "#src/numerics/vectors.js";
import { sampleOf } from "../support/long.js";
import { casesOf, importInto, mayDates, readTowns, rowsFor, TOWNS, totalCases } from "../support/reading.js";
import { lines } from "../support/regions.js";

const DATES = mayDates(3);
const table = (header, cells, dates = DATES) => ({
  "x.csv": lines(`date,place,${header}`, ...rowsFor(dates, cells)),
});

describe("rows that repeat a place and date", () => {
  test("strata are summed, and their column is named", async () => {
    const { region, said } = await importInto(
      table("sexe,cases", (day) => [`1,${day + 2}`, `2,${5 - 2 * day}`]),
    );
    expect([totalCases(region), said]).toEqual([54, expect.stringContaining('"sexe"')]);
  });

  test("a total stratum coded 0 is taken alone, and a later reading still says so", async () => {
    const { region } = await importInto(
      table("cl_age90,cases", (day, place) => [`0,${day + place + 7}`, `09,${day + 3}`, `19,${place + 4}`]),
    );
    expect(totalCases(region)).toBe(81);
    expect(region.warnings.join()).toMatch(
      /When cases.csv was imported: .*"0" under "cl_age90" is the total/,
    );
  });

  test("a total is one label however it is spelled", async () => {
    const { region } = await importInto(
      table("age,cases", (day) => ["young,1", "old,3", `${["All", "ALL", "All."][day]},4`]),
    );
    expect(totalCases(region)).toBe(36);
  });

  test("the note of a repair lapses when the table is edited, and survives a merge", async () => {
    const { after } = await importInto(table("age,cases", () => ["young,1", "old,3", "Total,4"]));
    const edited = await readTowns({ ...after, "cases.csv": `${after["cases.csv"]}2022-05-05,t1,1\n` });
    expect(edited.warnings.join()).not.toContain("imported");
    expect((await importInto({}, { merge: ["t3=t1"] }, after)).region.warnings.join()).toContain(
      '"Total" under "age"',
    );
  });

  test("running totals by stratum are summed, and a stratum with no row keeps its last total", async () => {
    const { region } = await importInto(
      table("sex,cumulative_cases", (day) => [`F,${3 * day}`, ...(day === 2 ? [] : [`M,${4 * day}`])]),
    );
    expect(casesOf(region, 0)).toEqual([0, 7, 3]);
  });

  test("of several releases the latest is kept", async () => {
    const { region } = await importInto(table("release_date,cases", () => ["2022-06-08,11", "2022-06-01,9"]));
    expect(totalCases(region)).toBe(99);
  });

  test("true copies count once", async () => {
    expect(totalCases((await importInto(table("cases", (day) => [`${day + 2}`, `${day + 2}`]))).region)).toBe(
      27,
    );
  });

  test("an unknown column is refused by name, and --where or --sum-over settles it", async () => {
    const files = table("source,cases", (day) => [`lab,${day + 2}`, "clinic,1"]);
    await expect(importInto(files)).rejects.toThrow(/x.csv, row 3.*"source".*--where "source=lab"/);
    expect(totalCases((await importInto(files, { where: ["source=lab"] })).region)).toBe(27);
    expect(totalCases((await importInto(files, { sumOver: ["source"] })).region)).toBe(36);
    await expect(importInto(files, { where: ["origin=lab"] })).rejects.toThrow(InputError);
    await expect(importInto(files, { where: ["source=post"] })).rejects.toThrow(/holds "lab" and "clinic"/);
  });

  test("a namesake in another province is not added", async () => {
    const files = {
      "x.csv": lines(
        "date,state,place,cases",
        ...DATES.flatMap((date) =>
          ["North,Oak,2", "North,Elm,3", "North,Yew,1", "South,Oak,90"].map((rest) => `${date},${rest}`),
        ),
      ),
    };
    await expect(importInto(files)).rejects.toThrow(/"state".*same name/);
    expect(totalCases((await importInto(files, { where: ["state=North"] })).region)).toBe(18);
  });

  test("any table split into strata, with or without a total, gives the original's sum or is refused", async () => {
    const labels = fc.constantFrom(
      ["0-19", "20-59", "60+"],
      ["F", "M", "U"],
      ["a", "b", "c"],
      ["1", "2", "3"],
      ["09", "19", "29"],
    );
    const split = fc.array(fc.array(fc.nat(60), { minLength: 3, maxLength: 3 }), {
      minLength: 12,
      maxLength: 12,
    });
    const numRuns = sampleOf({ quick: 80, whole: 200 }).size;
    let accepted = 0;
    await fc.assert(
      fc.asyncProperty(
        split,
        fc.constantFrom("age", "sex", "group", "kind"),
        labels,
        fc.constantFrom(null, "all", "Total", "0", "", "Insgesamt", "99", "zz"),
        fc.boolean(),
        async (parts, header, names, total, isImported) => {
          const cells = (day, place) => {
            const own = parts[3 * day + place];
            return [
              ...own.map((count, k) => `${names[k]},${count}`),
              ...(total === null ? [] : [`${total},${sum(own)}`]),
            ];
          };
          const files = table(`${header},cases`, cells, mayDates(4));
          const reading = isImported
            ? importInto(files).then(({ region }) => region)
            : readTowns({ "cases.csv": files["x.csv"] });
          const region = await reading.catch(
            (error) =>
              void expect([error.name, error.message]).toEqual([
                "InputError",
                expect.stringContaining(`"${header}"`),
              ]),
          );
          if (!region) return;
          accepted++;
          expect(totalCases(region)).toBe(sum(parts.flat()));
        },
      ),
      { seed: 16, numRuns },
    );
    expect(accepted).toBeGreaterThan(numRuns / 2);
  });
});

describe("rows that repeat a pair or a place", () => {
  const flows = (column, labels) =>
    lines(
      `origin,destination,${column},commuters`,
      ...["t1,t1", "t1,t2", "t2,t2", "t3,t3"].flatMap((pair) => labels.map((label) => `${pair},${label}`)),
    );

  test("flows on several dates give their mean", async () => {
    const region = await readTowns({ "flows.csv": flows("date", ["2022-05-02,90", "2022-05-03,110"]) });
    expect([sum(region.flows.values), region.warnings.join()]).toEqual([
      400,
      expect.stringContaining("mobility.csv"),
    ]);
  });

  test("flows by mode with a total give the total", async () => {
    const { region } = await importInto({ "x.csv": flows("mode", ["car,31", "bus,20", "All modes,51"]) });
    expect(sum(region.flows.values)).toBe(204);
  });

  test("a population is summed over ages, and taken once from a daily file", async () => {
    const populations = async (...rows) =>
      (
        await importInto({ "x.csv": lines(...rows) }, { columns: ["id=geo", "population=persons"] }, {})
      ).region.places.map(({ population }) => population);
    expect(await populations("geo,age,persons", "p,0-64,700", "p,65+,150", "q,0-64,300", "q,65+,90")).toEqual(
      [850, 390],
    );
    expect(
      await populations(
        "geo,day,persons",
        "p,2022-05-02,850",
        "p,2022-05-03,850",
        "q,2022-05-02,390",
        "q,2022-05-03,390",
      ),
    ).toEqual([850, 390]);
  });
});

describe("running totals of merged places", () => {
  const totals = (noun, series) => ({
    "x.csv": lines(
      `date,place,cumulative_${noun}`,
      ...Object.entries(series).flatMap(([id, values]) =>
        values.flatMap((value, day) => (value === null ? [] : `${mayDates(6)[day]},${id},${value}`)),
      ),
    ),
  });
  const OTHER = { t1: [0, 1, 2, 3, 4, 5] };
  const ENDED = { t2: [0, 20, 30, null, null, null], t3: [0, 5, 10, null, null, null] };
  const merged = (series, merge = ["t2=new", "t3=new"], noun = "cases") =>
    importInto(totals(noun, { ...OTHER, ...series }), { merge });

  test.each([
    ["takes over their history", [null, null, null, 44, 50, 51], [0, 25, 15, 4, 6, 1]],
    ["overlaps them", [null, null, 40, 44, 50, 51], [0, 25, 15, 4, 6, 1]],
    ["counts only from then on", [null, null, null, 4, 10, 11], [0, 25, 15, 4, 6, 1]],
  ])("a new place that %s is counted once", async (_, heir, daily) => {
    const { region, reports } = await merged({ ...ENDED, new: heir });
    expect([casesOf(region, 0), reports.at(-1).kept.amount]).toEqual([daily, 56]);
  });

  test("a place that absorbs its neighbour's history is counted once, in deaths too", async () => {
    const series = { t2: [0, 2, 4, 47, 49, 50], t3: [0, 30, 40, 0, 0, 0] };
    expect(casesOf((await merged(series, ["t3=t2"])).region, 1)).toEqual([0, 32, 12, 3, 2, 1]);
    expect((await merged(series, ["t3=t2"], "deaths")).files["deaths.csv"]).toMatch(
      /05-04,t2,44\n.*\n2022-05-05,t2,47\n(.*\n)*2022-05-07,t2,50/,
    );
  });

  test("totals that end early draw the reader's warning", async () => {
    const { region } = await importInto(totals("cases", { ...OTHER, ...ENDED }), {}, TOWNS);
    expect(region.warnings.join()).toContain("totals end early in Elm and Yew");
  });
});
