import { fixed, percent, rounded } from "../../../core/words.js";
import { measuredCostInWords } from "../../../economy/cost-words.js";
import type { Region } from "../../../region/region.js";
import { bullets, figure, keyFigures, paragraphs, table } from "../../../render/blocks.js";
import type { Chapter } from "../../../render/chapter.js";
import { type Html, html } from "../../../render/html.js";
import { daysOfIncome, people } from "../../../render/units.js";
import { featuredPolicy, policiesOf } from "../cuts.js";
import { lockdownOptions } from "../options.js";
import type { PolicyName } from "../policy-result.js";
import { isAnswer } from "../policy-result.js";
import { countsBeds, isLimited, type LockdownResult } from "../result.js";
import { lockdownAnswer } from "./answer.js";
import { densitySection } from "./density.js";
import { observedSection, robustnessSection } from "./extras.js";
import { lockdownOptionsTable } from "./options-table.js";
import { courseFigures } from "./over-time.js";
import { centralityMap, restrictionMap, restrictionThroughTime } from "./where.js";
import { bedsInWords, deathsShown, POLICY_NAMES, strategyOf } from "./wording.js";

export function lockdownChapter(region: Region, result: LockdownResult): Chapter {
  return {
    title: "Lockdown over time and space",
    question: "where, how hard and how long to restrict",
    answer: lockdownAnswer(result),
    body: html`${headlineFigures(result)}${restrictionMap(region, result)}${familiesTable(result)}${rivals(result)}
<h3>Where and when</h3>${centralityMap(region, result)}${restrictionThroughTime(result)}
<h3>The course of the epidemic</h3>${courseFigures(result)}
${observedSection(result)}${result.places.length > 1 && densitySection(result)}${robustnessSection(result)}`,
    assumptions: assumptions(result),
    solver: solverTable(result),
  };
}

function headlineFigures(result: LockdownResult): Html {
  const [name, policy] = featuredPolicy(result);
  const { none, uniform } = result.policies;
  const saving = result.savings[name];
  const against = (pick: (outcome: typeof none) => string) =>
    `${uniform && name !== "uniform" ? `${pick(uniform)} if uniform, ` : ""}${pick(none)} with no restriction`;
  return keyFigures([
    ...(saving === undefined
      ? []
      : [{ value: percent(saving, 1), label: "less total cost than the best uniform lockdown" }]),
    {
      value: people(deathsShown(result, policy)),
      label: `deaths ${result.fitted ? "expected from the start" : "if no vaccine comes"}; ${against((outcome) => people(deathsShown(result, outcome)))}`,
    },
    {
      value: `${daysOfIncome(policy.incomeLoss)} days`,
      label: `of income lost; ${against(({ incomeLoss }) => daysOfIncome(incomeLoss))}`,
    },
  ]);
}

function familiesTable(result: LockdownResult): Html {
  const rows = policiesOf(result.policies);
  const [[cheapest, least]] = rows.toSorted(
    ([, a], [, b]) => Number(b.keepsLimits) - Number(a.keepsLimits) || a.welfareLoss - b.welfareLoss,
  );
  const [featured] = featuredPolicy(result);
  const saving = (name: PolicyName) => result.savings[name];
  return figure(
    `${POLICY_NAMES[cheapest]} costs least${isLimited(result) ? (least.withinCapacity ? " within hospital limits" : " for the overflow that it allows") : ""}, at ${daysOfIncome(least.welfareLoss)} days of income`,
    table(
      [
        { title: "Policy", words: true, cell: ([name]) => POLICY_NAMES[name] },
        { title: "Total cost", cell: ([, policy]) => daysOfIncome(policy.welfareLoss) },
        { title: "Of which income", cell: ([, policy]) => daysOfIncome(policy.incomeLoss) },
        { title: "Deaths", cell: ([, policy]) => people(deathsShown(result, policy)) },
        countsBeds(result) && { title: "Most beds in use", cell: ([, policy]) => bedsInWords(policy) },
        {
          title: "Ever infected",
          cell: ([, policy]) => percent(policy.infections / result.region.population, 1),
        },
        Object.keys(result.savings).length > 0 && {
          title: "Saving on uniform",
          cell: ([name]) => (saving(name) === undefined ? "–" : percent(saving(name) ?? 0, 1)),
        },
      ],
      rows,
      ([name]) => name === featured,
    ),
    `Costs are in days of the region's normal income, discounted, with a death valued at ${rounded(result.options.valueOfLife)} mean annual wages${result.calibration.deathPricing === "equal" ? "" : " on average"}. ` +
      `${result.fitted ? "Deaths are from the start, and allow for a vaccine coming at any time. Infections" : "Deaths and infections"} are those of ${rounded(result.options.horizon, 4)} days without a vaccine, and include any before the start.${countsBeds(result) ? ` Capacity is ${people(result.capacity.beds)} beds${result.capacity.assumed ? ", by assumption" : ""}.` : ""} The figures in this report follow the shaded row.`,
  );
}

function rivals(result: LockdownResult): Html {
  const { policies } = result;
  return paragraphs(
    policiesOf(policies).map(
      ([name, own]) =>
        own.rival &&
        html`<b>${POLICY_NAMES[name]}: a different strategy is nearly as good.</b> It ${strategyOf(result, own.rival)}, with ${people(deathsShown(result, own.rival))} deaths instead of ${people(deathsShown(result, own))}, and costs ${percent(own.rival.welfareLoss / own.welfareLoss - 1, 1)} more. The model cannot settle so close a choice.`,
    ),
  );
}

function assumptions(result: LockdownResult): Html {
  const { calibration, fitted } = result;
  const { kappa0, localSpending, transmissionWindow, seeded, hospitalTerms } = calibration;
  return html`${bullets([
    fitted
      ? "Infection passes where people spend their working day, and in a small part at home. Transmission stays as it was on the last fitted day, and a few infections keep coming from outside."
      : `Infection passes only where people spend their working day${calibration.shopping > 0 ? " and where they shop" : ""}, and every resident moves as the flows say. Homes, schools and hospitals are not modelled apart.`,
    "People change their behaviour only as the policy says, and comply fully. Immunity lasts, and the fatality rate does not rise when hospitals are full.",
    `${people(calibration.infectedAtStart)} people are infected at the start${fitted ? ", by the fit" : seeded ? ", by assumption" : ", from reported cases over the ascertainment, with no reporting delay"}.`,
    priceOfDeath(result),
    fitted
      ? "Deaths and beds follow infections at the fit's rates and delays."
      : hospitalTerms &&
        `Beds follow infections at assumed rates: ${rounded(hospitalTerms.admissionsPerDeath)} admissions for each death, ${rounded(hospitalTerms.admissionDelay)} days after infection, for ${rounded(hospitalTerms.hospitalDays)} days each.`,
    transmissionWindow &&
      `Transmission is fitted by least squares to the cases from ${transmissionWindow.from} to ${transmissionWindow.to}.`,
    calibration.measuredCost
      ? measuredCostInWords(calibration.measuredCost)
      : kappa0 === null
        ? "Wages and prices stay fixed, so a restriction costs only the output of those who cannot work from home."
        : `Wages and prices clear a market for each place's goods. Shopping costs are scaled (κ0 = ${rounded(kappa0)}) so that ${percent(localSpending ?? 0)} of spending is local.`,
    "The plan minimises the region's total cost, whoever bears it. Harm to schooling, mental health and firms' survival is not counted.",
  ])}${lockdownOptionsTable(lockdownOptions, result)}`;
}

function priceOfDeath({ calibration: { deathPricing, deathPrices }, options }: LockdownResult): string {
  if (deathPricing === "equal") return "Every death costs the same, wherever the person lived.";
  const [least, most] = (deathPrices ?? []).map((price) => rounded(price));
  const range = least === most ? "" : `, and from ${least} to ${most} by where the person lived`;
  return `As in the paper, a death is priced by wage: it costs more where people earn more. The price is ${rounded(options.valueOfLife)} mean annual wages on average${range}.`;
}

function solverTable({ policies, calibration }: LockdownResult): Html {
  const rows = policiesOf(policies).flatMap(([name, { descents = [] }]) =>
    descents.map((descent, rank) => ({ name, rank, ...descent })),
  );
  const residual = Math.max(...Object.values(policies).map((policy) => policy.marketResidual));
  const markets =
    calibration.kappa0 !== null &&
    `On every day of every policy, supply meets demand in each market to a relative gap of ${residual.toExponential(0)}.`;
  if (rows.length === 0)
    return paragraphs(["Nothing was optimised: the policies were scored in the daily model.", markets]);
  return html`${paragraphs([
    "The problem has several local optima, so each family is searched from several starts. Each answer is the best found, not one proved best. Every figure above is from the exact daily model; the costs here are the search's own.",
    markets,
  ])}${table(
    [
      { title: "Policy", words: true, cell: ({ name, rank }) => rank === 0 && POLICY_NAMES[name] },
      { title: "Start", words: true, cell: ({ start }) => start },
      { title: "Ending", words: true, cell: ({ status }) => status },
      { title: "Steps", cell: ({ iterations }) => iterations },
      { title: "Residual", cell: (row) => row.residual.toExponential(0) },
      { title: "Cost", cell: (row) => (isAnswer(row) ? fixed(row.welfareLoss, 2) : "–") },
      { title: "Deaths, no vaccine", cell: (row) => (isAnswer(row) ? people(row.deaths) : "–") },
    ],
    rows,
    ({ rank }) => rank === 0,
  )}`;
}
