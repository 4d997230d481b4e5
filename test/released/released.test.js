// Each JSON file here is what a release offered. A later build may add to it, and may take nothing away.
import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { exportsOf, flagsOf, objectsOf, outputsOf } from "./surface.js";

const releases = readdirSync("test/released").filter((name) => name.endsWith(".json"));
/** Fields of a release that were wrong results in these runs, with the reason. */
const CORRECTED = {
  "6e3e92d.json": {
    // The exponent was assumed, and is now among the conditions.
    "estimate transmission": [".settings.lockdown.densityExponent: number"],
    // It was interpolated across the gap between two strategies, and is now null there.
    frontier: [".frontier.destination[].saving: number"],
  },
  "861b6d3.json": {
    // The paper's economy lost several times too much. The measured cost has fixed wages, under which the release also left these out.
    "lockdown fitted": [
      ".calibration.kappa0: number",
      ".calibration.localSpending: number",
      ...["none", "uniform"].flatMap((name) => [
        `.policies.${name}.localSpending`,
        `.policies.${name}.localSpending[]: number`,
      ]),
    ],
  },
};
/** Releases share most runs, and each is made once. */
const runs = new Map();
const outputsNow = (run) => runs.get(run) ?? runs.set(run, outputsOf("dist", run)).get(run);
const missingFrom = (now, released) => released.filter((item) => !now.includes(item));

describe.each(releases)("the release %s", (file) => {
  const released = JSON.parse(readFileSync(`test/released/${file}`, "utf8"));

  test("keeps its exports", async () => {
    expect(missingFrom(await exportsOf("dist"), released.exports)).toEqual([]);
  });

  test.each(Object.entries(released.objects ?? {}))(
    "keeps the fields of the library's %s",
    async (name, fields) => {
      expect(missingFrom((await objectsOf("dist"))[name], fields)).toEqual([]);
    },
  );

  test.each(Object.entries(released.flags))("keeps the flags of %s", async (command, flags) => {
    expect(missingFrom(await flagsOf("dist", command), flags)).toEqual([]);
  });

  test.each(Object.entries(released.outputs))("keeps the fields and tables of %s", async (run, then) => {
    const now = await outputsNow(run);
    expect(missingFrom(now.fields, then.fields)).toEqual(CORRECTED[file]?.[run] ?? []);
    // A program may read columns by position, so new ones go last.
    for (const [name, header] of Object.entries(then.headers))
      expect(`${now.headers[name]},`.slice(0, header.length + 1), name).toBe(`${header},`);
  });
});
