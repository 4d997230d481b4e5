// Over generated regions and options, each figure and date in a summary equals the one worked out from results.json.

import fc from "fast-check";
import { expect, test } from "vitest";
import { commandNamed } from "#built/commands.js";
import { dateAfter } from "#built/core/days.js";
import { resultsJson } from "#built/render/results-json.js";
import { withFewDraws } from "../support/few-draws.js";
import { sampleOf } from "../support/long.js";
import { SENTENCES } from "./sentences.js";
import { city, START } from "./support.js";

const SLOT = String.raw`(\d+ [A-Z][a-z]{2} \d{4}|\d{4}-\d\d-\d\d|\d+ (?:days?|weeks|months)|-?\d(?:[\d,]*\d)?(?:\.\d+)?%?|[A-Za-z][A-Za-z' -]*?)`;
const DAYS_IN = { day: 1, days: 1, weeks: 7, months: 30.44 };

/** Whether a slot's text is the value, rounded at its last digit. */
function agrees(text, value) {
  if (text === undefined || typeof value === "string") return text === value;
  if (value.day !== undefined) return Date.parse(`${text} UTC`) / 864e5 === value.day;
  if (value.days !== undefined)
    return Math.abs(value.days / DAYS_IN[text.split(" ")[1]] - Number.parseInt(text, 10)) <= 0.5;
  if (text.endsWith("%") !== (value.share !== undefined)) return false;
  const [whole, decimals = ""] = text.replace(/[,%]/g, "").split(".");
  // A count keeps at least two digits. A small one is rounded twice, to a whole number first.
  const zeros = decimals ? 0 : Math.min(/0*$/.exec(whole)[0].length, Math.max(whole.length - 2, 0));
  const slack = 0.5001 * 10 ** (zeros - decimals.length) + (zeros > 0 ? 0.5 : 0);
  return (
    Math.abs(Number(`${whole}.${decimals}`) - (value.share === undefined ? value : 100 * value.share)) <=
    slack
  );
}

/** The figures that are wrong, and any that no known sentence accounts for. */
function faultsIn(summary, result) {
  const faults = [];
  const left = [...summary];
  for (const [sentence, figures] of Object.entries(SENTENCES[result.command])) {
    for (const match of summary.matchAll(new RegExp(sentence.replaceAll("{}", SLOT), "g"))) {
      const slots = match.slice(1);
      const expected = figures(result, slots);
      if (slots.length !== expected.length || !slots.every((text, k) => agrees(text, expected[k])))
        faults.push(`"${match[0]}" should have ${JSON.stringify(expected)}`);
      left.fill(" ", match.index, match.index + match[0].length);
    }
  }
  return [...faults, ...(left.join("").match(/.{0,40}\d.{0,40}/g) ?? []).map((text) => `unchecked: ${text}`)];
}

const among = fc.constantFrom;
const between = (low, high) =>
  fc.integer({ min: Math.round(100 * low), max: Math.round(100 * high) }).map((value) => value / 100);
const maybe = (values) => fc.option(values, { nil: undefined, freq: 2 });
const day = (from, to) => fc.integer({ min: from, max: to }).map((days) => dateAfter(START, days));
const assumed = {
  start: day(-30, 30),
  r0: between(1.1, 4),
  ascertainment: between(0.4, 1),
  economy: among("fixed-wages"),
};
const rules = fc
  .record({ fromDay: among(0), toDay: fc.integer({ min: 20, max: 800 }), level: between(0.3, 0.9) })
  .map((rule) => [rule]);

const CASES = [
  [
    "lockdown",
    18,
    {
      ...assumed,
      horizon: among(120, 400, 1100),
      valueOfLife: among(4, 45, 400),
      policy: among(["uniform"], ["destination"], ["bilateral"]),
      densityExponent: among(0.3, 1, "estimate"),
      compareExponent: maybe(among(0.5)),
      tiers: maybe(among([0.5, 1])),
    },
  ],
  ["lockdown", 8, { ...assumed, rules, bedShare: maybe(between(0.3, 3)) }],
  [
    "frontier",
    3,
    {
      ...assumed,
      horizon: among(200),
      policy: among(["destination"]),
      valuesOfLife: among([5, 45, 150, 900]),
    },
  ],
  [
    "closures",
    25,
    {
      date: day(-30, 30),
      r0: maybe(between(1, 4)),
      goal: among("decline", "decline-total", "contain"),
      tiers: maybe(among([0, 0.5, 1])),
      draws: among(0, 8),
      days: among(20, 90),
    },
  ],
  ["closures", 6, { date: day(-30, 0), r0: between(2, 4), floor: between(0.3, 0.9) }],
  [
    "spread",
    6,
    {
      dispersion: among("active", "constant"),
      decay: between(0.1, 1),
      time: among("none", "trend"),
      policyDate: day(-9, 9),
      close: among(0, 1, 2),
      closePlaces: maybe(among(["A02"])),
      closeFrom: among("policy-date", "today"),
      paths: among(24),
      backtests: among(1),
    },
  ],
  [
    "disclosure",
    10,
    {
      days: among(90, 200),
      beta: between(0.12, 0.4),
      lockdownFrom: among(10, 60, "estimate"),
      lockdownShare: maybe(between(0.1, 0.6)),
    },
  ],
  [
    "fit",
    4,
    { to: day(-25, 0), backtests: among(0), use: among(["cases"], ["cases", "deaths", "hospital"]) },
  ],
  [
    "plan",
    4,
    {
      start: day(-25, 0),
      only: among(["lockdown"]),
      horizon: among(200),
      valueOfLife: among(5, 45, 200),
      bedShare: among(0.3, 3),
      economy: among("fixed-wages"),
      policy: among(["destination"]),
      fit: among({ backtests: 0 }),
    },
  ],
  ...["transmission", "gravity", "mobility", "lags"].map((subject) => [
    "estimate",
    3,
    { draws: among(20), lags: among(2), ascertainment: between(0.4, 1) },
    subject,
  ]),
  [
    "vaccines",
    4,
    {
      start: day(-25, 0),
      weeks: among(6, 12),
      dosesPerWeek: among(2000, 9000),
      draws: among(0, 10),
      floor: between(0, 1),
    },
  ],
];

test.each(CASES.map(([name, ...rest], seed) => [name, seed, ...rest]))(
  "%s, seed %d",
  async (name, seed, whole, options, subject) => {
    const numRuns = sampleOf({ quick: Math.ceil(whole / 2), whole }).size;
    const command = commandNamed(name);
    const report = await command.loadReport();
    const cities = fc.record({
      places: fc.integer({ min: 3, max: 5 }),
      seed: fc.integer({ min: 1, max: 999 }),
    });
    await fc.assert(
      fc.asyncProperty(cities, fc.record(options), async (which, given) => {
        const result = await command.run(city(which), given, withFewDraws, subject);
        const summary = report.summary(result).join("\n");
        expect(summary).toMatch(/\d/);
        expect(faultsIn(summary, JSON.parse(resultsJson(result)))).toEqual([]);
      }),
      { seed, numRuns, endOnFailure: true },
    );
  },
);

test("a wrong figure, a wrong date and an unknown sentence are all caught", async () => {
  const command = commandNamed("closures");
  const result = await command.run(city(), { date: START, r0: 2.5 }, {});
  const summary = (await command.loadReport()).summary(result).join("\n");
  for (const changed of [
    summary.replace("2.50", "2.51"),
    summary.replace("11 Mar", "12 Mar"),
    `${summary} It saves 3%.`,
  ])
    expect(faultsIn(changed, result)).toHaveLength(1);
});
