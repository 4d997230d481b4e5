import { fixed, percent, whole } from "../../../core/words.js";
import { descendingOrder, sum } from "../../../numerics/vectors.js";
import { placeLabels } from "../../../region/region.js";
import { figure, paragraphs, table } from "../../../render/blocks.js";
import { barChart, MOST_BARS } from "../../../render/figures/bars.js";
import { type Html, html } from "../../../render/html.js";
import { daysOfIncome, people } from "../../../render/units.js";
import { policiesOf } from "../cuts.js";
import type { PolicyName } from "../policy-result.js";
import type { LockdownResult } from "../result.js";
import { POLICY_NAMES } from "./wording.js";

/** How the density exponent was set, what it implies for each place, and what the saving would be at another. */
export function densitySection(result: LockdownResult): Html {
  const { densityExponent, densityEstimate: fit } = result.calibration;
  const basis = fit
    ? `Fitted to ${whole(fit.cases)} cases from ${fit.from} to ${fit.to}, it is ${fixed(fit.estimate, 2)} (95% interval ${fit.interval.map((end) => fixed(end, 2)).join(" to ")}). Uneven testing between places can bias the fit.`
    : `This run takes it to be ${fixed(densityExponent, 2)} and does not estimate it.`;
  return html`<h3>How much crowding matters</h3>${paragraphs([
    `The density exponent says how contagion grows with people per square kilometre. At 1, the published model's value, a place twice as crowded is twice as contagious; at 0, crowding does not matter. ${basis}`,
  ])}${exponentsCompared(result)}${placeReproduction(result)}`;
}

function exponentsCompared(result: LockdownResult): Html | false {
  const { comparison, calibration } = result;
  if (!comparison) return false;
  const runs = [
    {
      ...result,
      title: `at ${fixed(calibration.densityExponent, 2)}${calibration.densityEstimate ? " (estimated)" : ""}`,
    },
    {
      ...comparison,
      title: `at ${comparison.densityExponent}${comparison.densityExponent === 1 ? " (published)" : ""}`,
    },
  ];
  const inBoth = Object.keys(comparison.savings) as PolicyName[];
  const largest = runs.map(
    ({ savings, title }) =>
      `${percent(Math.max(0, ...inBoth.map((name) => savings[name] ?? 0)), 1)} ${title}`,
  );
  const shown = (value: number | undefined, format: (value: number) => string) =>
    value === undefined ? "–" : format(value);
  const names = policiesOf(result.policies).map(([name]) => name);
  return figure(
    inBoth.length > 0
      ? `Targeting saves up to ${largest[0]}, and up to ${largest[1]}`
      : "Costs at each density exponent",
    table<(typeof names)[number]>(
      [
        { title: "Policy", words: true, cell: (name) => POLICY_NAMES[name] },
        ...runs.flatMap(({ title, policies, savings }) => [
          {
            title: `Cost ${title}`,
            cell: (name: keyof typeof policies) => shown(policies[name]?.welfareLoss, daysOfIncome),
          },
          {
            title: "Deaths, no vaccine",
            cell: (name: keyof typeof policies) => shown(policies[name]?.deaths, people),
          },
          {
            title: "Saving",
            cell: (name: PolicyName) => shown(savings[name], (saving) => percent(saving, 1)),
          },
        ]),
      ],
      names,
    ),
    "Costs are in days of the region's income. Both runs have the same R0, so a higher exponent puts more of the spread in the densest places and less elsewhere.",
  );
}

function placeReproduction({ places, calibration }: LockdownResult): Html {
  const labels = placeLabels({ places });
  const values = places.map((place) => place.reproductionNumber);
  const order = descendingOrder(values);
  const half = Math.floor(MOST_BARS / 2);
  const shown = order.length > MOST_BARS ? [...order.slice(0, half), ...order.slice(-half)] : order;
  const residents = (chosen: typeof places) => sum(chosen.map((place) => place.population));
  const belowOne = residents(places.filter((place) => place.reproductionNumber < 1)) / residents(places);
  const [most, least] = [order[0], order[order.length - 1]].map((i) => fixed(values[i], 2));
  const range =
    most === least
      ? `${most} others wherever they live`
      : `from ${least} to ${most} others, by where they live`;
  return figure(
    `At an exponent of ${fixed(calibration.densityExponent, 2)}, one case infects ${range}`,
    barChart({
      bars: shown.map((i) => ({ label: labels[i], value: values[i] })),
      axis: "People infected by one resident, with no restriction or immunity",
      format: (value) => fixed(value, 2),
      threshold: 1,
    }),
    `${order.length > MOST_BARS ? `The ${half} highest and the ${half} lowest are shown. ` : ""}${belowOne > 0 ? `${percent(belowOne)} of people live where the figure is below 1. If the epidemic grew there too, the exponent is too high.` : "The epidemic can grow in every place."}`,
  );
}
