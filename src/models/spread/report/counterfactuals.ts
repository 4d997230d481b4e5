import { listed, whole } from "../../../core/words.js";
import { figure, table } from "../../../render/blocks.js";
import { calendarFrom } from "../../../render/figures/calendar.js";
import { COLOURS } from "../../../render/figures/colours.js";
import { type Line, lineChart, type Position } from "../../../render/figures/lines.js";
import { type Html, html } from "../../../render/html.js";
import type { ClosedSet, Target } from "../counterfactuals.js";
import type { SpreadResult } from "../result.js";
import type { Outcome } from "../solver/outcome.js";
import { casesInWords, namesOf } from "./answer.js";

const MEANINGS = { cut: "cuts all its commuting links", scale: "scales its links as the real policy did" };

export function counterfactualSection(result: SpreadResult): Html | false {
  const { noLockdown, targets, otherTargets, options } = result;
  if (!noLockdown) return false;
  const other = options.closing === "cut" ? "scale" : "cut";
  return html`<h3>What if</h3>${curves(result, noLockdown)}${policyDates(result)}${targetsTable(result, targets, options.closing)}${targetsTable(result, otherTargets, other)}`;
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

function targetsTable(result: SpreadResult, targets: Target[], closing: keyof typeof MEANINGS): Html | false {
  if (targets.length === 0) return false;
  const helps = (result.noLockdownCases ?? 0) - targets[0].expectedCases >= 0.5;
  const rows = targets.flatMap((target): [string, ClosedSet][] => [
    [`Best ${target.count}${target.provedBest ? "" : " found"}`, target],
    ["By most cases", target.mostCases],
    ["By harm of a case", target.highestImpulse],
  ]);
  return figure(
    `If closing a place ${MEANINGS[closing]}, ${helps ? `the first to close is ${namesOf(result, targets[0].places)[0]}` : "no place's closing prevents a case"}`,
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
    "Instead of the real policy, and from its date. Spread within the closed places goes on.",
  );
}
