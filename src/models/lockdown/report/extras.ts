import { listed, percent } from "../../../core/words.js";
import { descendingOrder, sum } from "../../../numerics/vectors.js";
import { placeLabels } from "../../../region/region.js";
import { figure, table } from "../../../render/blocks.js";
import { calendarFrom, duration } from "../../../render/figures/calendar.js";
import { COLOURS } from "../../../render/figures/colours.js";
import { type Line, lineChart } from "../../../render/figures/lines.js";
import { type Html, html } from "../../../render/html.js";
import { daysOfIncome, people } from "../../../render/units.js";
import type { LockdownResult } from "../result.js";
import { missesReported, POLICY_NAMES } from "./wording.js";

export function observedSection(result: LockdownResult): Html | false {
  if (!result.observed) return false;
  const { observed, optimal, central, source, days } = result.observed;
  const calendar = calendarFrom(result.options.start);
  const labels = placeLabels(result);
  const line = (name: string, colour: string, dashed: boolean, shares: number[]): Line => ({
    name,
    colour,
    dashed,
    points: shares.map((share, day) => [calendar.position(day), share]),
  });
  const cut = (shares: number[]) => percent(1 - sum(shares) / days);
  const names = listed(central.map((id) => labels[result.places.findIndex((place) => place.id === id)]));
  return html`<h3>What happened, beside the plan</h3>${figure(
    `Commuting to the central places fell by ${cut(observed.central)} where the plan cuts ${cut(optimal.central)}, and elsewhere by ${cut(observed.others)} against ${cut(optimal.others)}`,
    lineChart({
      lines: [
        line("Central, observed", COLOURS.red, true, observed.central),
        line("Central, planned", COLOURS.red, false, optimal.central),
        line("Others, observed", COLOURS.blue, true, observed.others),
        line("Others, planned", COLOURS.blue, false, optimal.others),
      ],
      x: calendar.axis,
      y: { label: "Inflow, % of normal", domain: [0, 1], tickFormat: (share: number) => percent(share) },
      describe: (at, share) => `${calendar.nameAt(at)}: ${percent(share)}`,
    }),
    `The central places are ${names}, and the plan is the one ${POLICY_NAMES[optimal.policy].toLowerCase()}. Over these ${duration(days)}, the mobility in ${source} gives ${people(observed.infections)} infections in the model and loses ${percent(observed.incomeLoss, 1)} of income; the plan gives ${people(optimal.infections)} and loses ${percent(optimal.incomeLoss, 1)}.${missesReported(observed.infections, result.observed.reportedInfections)}`,
  )}`;
}

export function robustnessSection(result: LockdownResult): Html | false {
  const { robustness: rows, places } = result;
  if (!rows) return false;
  const labels = placeLabels(result);
  const savings = rows.map(({ saving }) => saving);
  const hardest = (cuts: number[]) => {
    const [place] = descendingOrder(cuts.map((cut, j) => cut * places[j].present));
    return cuts[place] < 0.005 ? "None" : `${labels[place]} (${percent(cuts[place])})`;
  };
  return html`<h3>Under other assumptions</h3>${figure(
    `Targeting by workplace saves from ${percent(Math.min(...savings), 1)} to ${percent(Math.max(...savings), 1)}`,
    table(
      [
        { title: "Assumption", words: true, cell: ({ name, note }) => html`${name}<small>${note}</small>` },
        { title: "Cost, none", cell: ({ none }) => daysOfIncome(none.welfareLoss) },
        { title: "Uniform", cell: ({ uniform }) => daysOfIncome(uniform.welfareLoss) },
        { title: "Targeted", cell: ({ destination }) => daysOfIncome(destination.welfareLoss) },
        { title: "Saving", cell: ({ saving }) => percent(saving, 1) },
        { title: "Deaths", cell: ({ destination }) => people(destination.deaths) },
        { title: "Most restricted (first-year cut)", words: true, cell: ({ meanCuts }) => hardest(meanCuts) },
      ],
      rows,
      ({ changes }) => Object.keys(changes).length === 0,
    ),
    "Each row changes one assumption, keeps R0, and searches again. Costs are in days of the region's income.",
  )}`;
}
