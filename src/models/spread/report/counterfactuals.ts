import { listed, whole } from "../../../core/words.js";
import { figure, table } from "../../../render/blocks.js";
import { calendarFrom, duration } from "../../../render/figures/calendar.js";
import { COLOURS } from "../../../render/figures/colours.js";
import { type Line, lineChart, type Position } from "../../../render/figures/lines.js";
import { type Html, html } from "../../../render/html.js";
import type { Ahead, ClosedSet } from "../counterfactuals.js";
import type { SpreadResult } from "../result.js";
import type { Outcome } from "../solver/outcome.js";
import { casesInWords, namesOf } from "./answer.js";

const MEANINGS = { cut: "cuts all its links", scale: "scales its links as the real policy did" };

export function counterfactualSection(result: SpreadResult): Html | false {
  const { noLockdown, targets, otherTargets, options } = result;
  if (!noLockdown) return false;
  const other = options.closing === "cut" ? "scale" : "cut";
  return html`<h3>What if</h3>${curves(result, noLockdown)}${policyDates(result)}${targetsTable(result, { open: noLockdown, targets, ownSet: result.ownSet }, options.closing)}${targetsTable(result, { open: noLockdown, targets: otherTargets, ownSet: null }, other)}`;
}

export function aheadSection(result: SpreadResult): Html | false {
  return (
    !!result.ahead && html`<h3>Closing places from today</h3>${targetsTable(result, result.ahead, "cut")}`
  );
}

function inWords(result: SpreadResult, { expectedCases, interval }: Outcome): string {
  const range =
    interval && interval[1] <= result.region.population
      ? ` (${interval.map((end) => casesInWords(end, result)).join(" to ")})`
      : "";
  return `${casesInWords(expectedCases, result)}${range}`;
}

function curves(result: SpreadResult, noLockdown: Outcome): Html {
  const calendar = calendarFrom(result.days[0].date);
  const line = (name: string, colour: string, { cumulative, band }: Outcome): Line => {
    const shown = cumulative.filter((total) => total <= result.region.population);
    return {
      name,
      colour,
      points: shown.map((total, day) => [calendar.position(day), total]),
      band: band
        ?.slice(0, shown.length)
        .map(([low, high], day): [Position, number, number] => [calendar.position(day), low, high]),
    };
  };
  let total = 0;
  const observed = result.days.map((day, k): Line["points"][number] => {
    total += day.observed;
    return [calendar.position(k), total];
  });
  const best = result.targets.at(-1);
  const lines = [
    line("No policy", COLOURS.red, noLockdown),
    best && line(`Close the ${best.count} with most cases`, COLOURS.orange, best.mostCases),
    best && line(`Close the best ${best.count}`, COLOURS.blue, best),
    { name: "Observed", colour: "#000", dashed: true, points: observed },
  ].filter((drawn) => !!drawn);
  const isSteep = noLockdown.expectedCases > 30 * total;
  for (const drawn of isSteep ? lines : []) {
    drawn.points = drawn.points.filter(([, cases]) => cases >= 1);
    drawn.band = drawn.band?.filter(([, low]) => low >= 1);
  }
  return figure(
    `Without the policy the expected count is ${casesInWords(noLockdown.expectedCases, result)}, against ${casesInWords(total, result)} observed`,
    lineChart({
      lines,
      x: calendar.axis,
      y: isSteep
        ? { label: "Cases so far (log scale)", type: "log", ticks: 5 }
        : { label: "Cases so far", zero: true },
      height: 300,
      describe: (at, cases) => `${calendar.nameAt(at)}: ${whole(cases)}`,
    }),
    "Bands hold 95% of simulated paths at the fitted parameters. Endemic cases stay as fitted in every scenario, and nobody becomes immune.",
  );
}

function policyDates(result: SpreadResult): Html {
  const { policyDates: rows } = result;
  const calendar = calendarFrom(result.options.policyDate);
  const [first, last] = [rows[0], rows[rows.length - 1]].map(
    ({ shift, expectedCases }) => `${casesInWords(expectedCases, result)} from ${calendar.name(shift)}`,
  );
  return figure(
    `The same policy gives ${first}, and ${last}`,
    table(
      [
        {
          title: "Policy from",
          words: true,
          cell: ({ shift }) => `${calendar.name(shift)}${shift === 0 ? " (as it was)" : ""}`,
        },
        { title: "Expected cases (95% of paths)", cell: (row) => inWords(result, row) },
      ],
      rows,
      ({ shift }) => shift === 0,
    ),
  );
}

function targetsTable(
  result: SpreadResult,
  { open, targets, ownSet }: Ahead,
  closing: keyof typeof MEANINGS,
): Html | false {
  const first = targets[0] ?? ownSet;
  if (!first) return false;
  const saved = open.expectedCases - first.expectedCases;
  const rows = targets.flatMap((target): [string, ClosedSet][] => [
    [`Best ${target.count}${target.provedBest ? "" : " found"}`, target],
    ["By most cases", target.mostCases],
    ["By harm of a case", target.highestImpulse],
  ]);
  if (ownSet) rows.push(["Your places", ownSet]);
  if (result.ahead) rows.push(["None", { ...open, places: [] }]);
  const finding =
    targets.length === 0
      ? `closing your places leaves ${casesInWords(first.expectedCases, result)} cases`
      : saved >= 0.5
        ? `the first to close is ${namesOf(result, first.places)[0]}`
        : "no place's closing prevents a case";
  return figure(
    `If closing a place ${MEANINGS[closing]}, ${finding}`,
    table(
      [
        { title: "Choice", words: true, cell: ([name]) => name },
        {
          title: "Places closed",
          words: true,
          cell: ([, { places }]) => listed(namesOf(result, places), 20),
        },
        { title: "Expected cases (95% of paths)", cell: ([, set]) => inWords(result, set) },
      ],
      rows,
      ([, set]) => "count" in set,
    ),
    `${result.ahead ? `Cases of the ${duration(result.options.closeDays)} after the last fitted day, at the latest effects and endemic level.` : "Instead of the real policy, and from its date."} Spread within the closed places goes on.`,
  );
}
