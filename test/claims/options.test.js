// The one rule for options: each that a command declares changes its result, draws a warning, or is refused.
import { describe, expect, test } from "vitest";
import { COMMANDS } from "#built/commands.js";
import { dateAfter } from "#built/core/days.js";
import { checkValue, kebabCase } from "#built/core/options.js";
import { InputError } from "#built/index.js";
import { acceptedOptions } from "#built/models/command.js";
import { lines } from "../support/regions.js";
import { city, remembering, START } from "./support.js";

const full = city({ files: { "cordon.toml": "[fit]\nbacktests = 0" } });
const bare = city({ keeps: (name) => name === "cases.csv" });
// The generated flows follow gravity exactly, and these do not.
const uneven = city({
  files: {
    "flows.csv": lines(
      "origin,destination,commuters",
      ...[1, 2, 3].flatMap((i) => [1, 2, 3].map((j) => `A0${i},A0${j},${900 * i + 100 * j ** 3}`)),
    ),
  },
});
const LOCKDOWN = { start: START, horizon: 40, policy: ["uniform"], valueOfLife: 300 };
const FIXED = { ...LOCKDOWN, economy: "fixed-wages" };
const EARLY = { to: "2030-03-01" };

/** For each command, runs that between them switch its parts on and off. */
const RUNS = {
  check: [[full, {}]],
  fit: [
    [full, { ...EARLY, backtests: 0 }],
    [bare, { ...EARLY, backtests: 0 }],
  ],
  lockdown: [
    [
      full,
      {
        ...LOCKDOWN,
        r0: "estimate",
        densityExponent: "estimate",
        ascertainment: 0.4,
        tiers: [0.5, 1],
        tierDays: 9,
      },
    ],
    [bare, { ...FIXED, initialShare: 0.01 }],
    [full, { ...FIXED, start: "2030-02-10", horizon: 20, epidemic: "fitted" }],
  ],
  frontier: [[full, { start: START, horizon: 40, policy: ["uniform"], valuesOfLife: [3] }]],
  closures: [
    [full, { date: START, days: 14, draws: 5, contactRate: 3 }],
    [city({ keeps: () => false }), { r0: 2, days: 14 }],
    [full, { date: "2030-02-10", days: 14, epidemic: "fitted" }],
    [city({ keeps: () => false }), { r0: 2, days: 14, outside: ["A02"], outsideLevel: 0.2 }],
  ],
  spread: [
    [
      uneven,
      { time: "none", to: "2030-03-31", policyDate: START, close: 1, paths: 16, backtests: 1, decay: 0.3 },
    ],
    [bare, { ...EARLY, dispersion: "constant", time: "none", lags: 1, forecastDays: 0 }],
    [bare, { ...EARLY, time: "none", decay: 0.3, forecastDays: 0, close: 1, paths: 16 }],
  ],
  disclosure: [
    [uneven, { days: 60, lockdownFrom: 20, lockdownDays: 20 }],
    [bare, { days: 60, lockdownFrom: 20, lockdownDays: 20, calibrate: true, targetDate: "2030-02-20" }],
  ],
  vaccines: [[full, { start: "2030-02-10", weeks: 5, draws: 4, dosesPerWeek: 9000 }]],
  estimate: [
    ...["transmission", "gravity", "mobility", "lags", "avoidance"].map((name) => [
      city({ places: 6 }),
      { draws: 20, lags: 2 },
      name,
    ]),
    [city({ places: 6 }), { spending: true }, "gravity"],
  ],
  plan: [
    [full, { ...FIXED, start: "2030-02-10", horizon: 20, only: ["lockdown"] }],
    [full, { start: START, r0: 2, only: ["closures"], closures: { draws: 0, days: 14 } }],
    [bare, { only: ["spread"], spread: { ...EARLY, forecastDays: 0, decay: 0.3 } }],
    [bare, { only: ["disclosure"], disclosure: { days: 60, calibrate: false } }],
  ],
};

/** Values that the declaration accepts, other than the one in force. */
function otherValues(declaration, now, region) {
  const words = declaration.kind.accepts.split(/[ ,]+/);
  const [number, date] = [
    typeof now === "number" ? now : Number(now?.[0]),
    /^\d{4}-/.test(now) ? now : "2030-02-25",
  ];
  const pool = [
    ...[0.7 * number, Math.round(0.7 * number), 1.4 * number, 0.3, 3, 20, 0.001, 0.9].filter(Number.isFinite),
    !now,
    ...[-3, 3].map((days) => dateAfter(date, days)),
    ...(declaration.kind.placeholder === "A,B" ? [region.places[0].id] : []),
    ...words,
    ...(Array.isArray(now) ? [String(now[0])] : []),
  ];
  return pool.flatMap((value) => {
    try {
      const checked = checkValue(
        declaration,
        String(value) === value || declaration.kind.placeholder !== "A,B" ? value : [value],
        "",
      );
      return `${checked}` === `${now}` ||
        (!declaration.otherwise && `${checked}` === `${declaration.default}`)
        ? []
        : [checked];
    } catch {
      return [];
    }
  });
}

/** These only repeat what was asked. */
const ECHOES = [
  "options",
  "defaults",
  "unused",
  "warnings",
  "disease",
  "hospitalTerms",
  "borrowedFromSeoul",
  "conditions",
  "decay",
  "skipped",
];
const ROUNDING = ["iterations", "residual", "marketResidual"];

function findings(result) {
  return JSON.stringify(result, (key, value) => {
    if (ECHOES.includes(key) || ROUNDING.includes(key)) return undefined;
    return typeof value === "number" ? Number(value.toPrecision(5)) : value;
  });
}

/** The library opens no files, so each model's own tests pass what these would hold. */
const NAMING_FILES = ["evaluate", "previous", "restriction"];

const context = remembering();

test("every command has runs here", () => {
  expect(Object.keys(RUNS).sort()).toEqual(COMMANDS.map(({ name }) => name).sort());
});

describe.each(COMMANDS)("$name", (command) => {
  /** The options for which some other value gave a result. One that is only ever refused has not been tested. */
  const tried = new Set();

  test.each(RUNS[command.name].map((run, k) => [k, ...run]))(
    "run %d ignores no option in silence",
    async (_, ...run) => {
      const [region, options, subject] = run;
      const base = await command.run(region, options, context, subject);
      const { tables } = await command.loadReport();
      const datesOf = (result) =>
        Object.values(tables(result))
          .join()
          .match(/\d{4}-\d\d-\d\d/)?.[0];
      const faults = [];
      for (const [name, declaration] of Object.entries(acceptedOptions(command))) {
        const now = options[name] ?? base.options[name] ?? base.disease?.values[name] ?? null;
        const values = otherValues(declaration, now, region);
        let [tries, isHeeded] = [0, false];
        for (const value of values) {
          const result = await command
            .run(region, { ...options, [name]: value }, context, subject)
            .catch((error) => (error instanceof InputError ? null : Promise.reject(error)));
          if (!result) continue;
          const isChanged = findings(result) !== findings(base);
          if (isChanged && base.unused.includes(name))
            faults.push(`${name} is called unused, but changed the result`);
          // A limit that does not bind changes nothing, so further values are tried.
          isHeeded =
            isChanged ||
            result.warnings.some((warning) => warning.includes(kebabCase(name))) ||
            datesOf(result) !== datesOf(base);
          tries++;
          tried.add(name);
          if (isHeeded) break;
        }
        if (tries > 0 && !isHeeded) faults.push(`${name} changed nothing, in silence`);
      }
      expect(faults).toEqual([]);
    },
  );

  test("each option was tried in some run", () => {
    const untried = Object.keys(acceptedOptions(command)).filter((name) => !tried.has(name));
    expect(untried.filter((name) => !NAMING_FILES.includes(name))).toEqual([]);
  });
});
