import { counted, fixed, percent, rounded } from "../../../core/words.js";
import { entriesOf } from "../../../numerics/sparse.js";
import { descendingOrder, maxAbs, roundTo } from "../../../numerics/vectors.js";
import { placeLabels, type Region } from "../../../region/region.js";
import { figure, table } from "../../../render/blocks.js";
import { colourRamp } from "../../../render/figures/colour-ramp.js";
import { placeMap } from "../../../render/figures/map.js";
import type { MapLayout } from "../../../render/figures/map-layout.js";
import { type Html, html } from "../../../render/html.js";
import type { SpreadResult } from "../result.js";
import type { Estimate } from "../solver/inference.js";
import type { Reproduction } from "../solver/reproduction.js";
import { effectName } from "./effect-names.js";

const MOST_LINKS = 300;
const MOST_LISTED = 8;
/** A smaller difference in AIC does not tell two fits apart. */
const AIC_TIE = 2;

function withInterval(value: Pick<Estimate, "estimate" | "interval"> | null | undefined): string {
  if (!value) return "–";
  return `${fixed(value.estimate, 2)}${value.interval ? ` (${value.interval.map((end) => fixed(end, 2)).join(" to ")})` : ""}`;
}

export function networkMap(region: Region, result: SpreadResult): Html {
  const values = result.impulse.map(({ totalBefore }) => totalBefore);
  const label = "Cases within a week from one more case";
  const links = entriesOf(region.flows).filter(({ row, column }) => row !== column);
  const shown = links.sort((a, b) => b.value - a.value).slice(0, Math.min(2 * values.length, MOST_LINKS));
  const overlay = ({ shapes }: MapLayout) => {
    const centres = new Map(shapes.map(({ place, centre }) => [place, centre]));
    return shown.map(({ row, column, value }) => {
      const width = roundTo(Math.max(5 * (value / shown[0].value), 0.5), 1);
      return (
        centres.has(row) &&
        centres.has(column) &&
        html`<path class="link" d="M${String(centres.get(row))}L${String(centres.get(column))}" stroke-width="${width}"/>`
      );
    });
  };
  const order = descendingOrder(values);
  const ratio = values[order[0]] / values[order[order.length >> 1]];
  return figure(
    ratio > 1.05 && ratio < Infinity
      ? `A case in ${placeLabels(result)[order[0]]} leads to ${rounded(ratio, 2)} times as many as one in the median place`
      : `A case leads to between ${fixed(values[order[order.length - 1]], 2)} and ${fixed(values[order[0]], 2)} others within a week, by where it is`,
    placeMap({
      region,
      label,
      values,
      ramp: colourRamp(label, maxAbs(values), (value) => fixed(value, 1)),
      format: (value) => fixed(value, 2),
      overlay,
    }),
    `Lines are the ${shown.length} largest ${region.generatedFlows ? "generated " : ""}commuting flows between places, wider for more commuters.`,
  );
}

export function keyPlaces(result: SpreadResult): Html {
  const { impulse, places, options } = result;
  const labels = placeLabels(result);
  const rows = descendingOrder(impulse.map(({ totalBefore }) => totalBefore)).slice(0, MOST_LISTED);
  const byCases = descendingOrder(places.map(({ observed }) => observed));
  const overlap = rows.filter((i) => byCases.indexOf(i) < rows.length).length;
  const hasPolicy = options.policyDate !== null;
  return figure(
    `Of the ${rows.length} places where a case does most harm, ${overlap} ${overlap === 1 ? "is" : "are"} among the ${rows.length} with the most cases`,
    table<number>(
      [
        { title: "Place", words: true, cell: (i) => labels[i] },
        { title: "New cases on day 7", cell: (i) => fixed(impulse[i].before, 3) },
        { title: "Over days 1 to 7", cell: (i) => fixed(impulse[i].totalBefore, 2) },
        hasPolicy && { title: "Day 7, after the policy", cell: (i) => fixed(impulse[i].after ?? 0, 3) },
        { title: "Rank by cases", cell: (i) => byCases.indexOf(i) + 1 },
        {
          title: "Its cases from the network",
          cell: (i) =>
            percent(places[i].network / (places[i].local + places[i].network + places[i].endemic || 1)),
        },
      ],
      rows,
    ),
    "The expected cases, in all places, that follow from one more case in the place.",
  );
}

export function effectsTable({ fit, options }: SpreadResult): Html {
  const hasPolicy = options.policyDate !== null;
  const rows = Object.entries(fit.effects);
  const shares: Record<string, number | undefined> = { ...fit.networkShares, local: fit.shares.local };
  const [largest] = descendingOrder(rows.map(([name]) => shares[name] ?? 0));
  return figure(
    shares[rows[largest][0]]
      ? `The largest route of spread is ${effectName(rows[largest][0]).toLowerCase()}`
      : "The fit finds no spread along any route",
    table<(typeof rows)[number]>(
      [
        { title: "Route", words: true, cell: ([name]) => effectName(name) },
        { title: "Share of cases", cell: ([name]) => percent(shares[name] ?? 0) },
        {
          title: hasPolicy ? "Effect before" : "Effect",
          cell: ([, effect]) => withInterval(effect.uncertainty.before),
        },
        hasPolicy && { title: "Effect after", cell: ([, effect]) => withInterval(effect.uncertainty.after) },
        hasPolicy && {
          title: "Multiplier",
          cell: ([, effect]) => withInterval(effect.uncertainty.policyMultiplier),
        },
      ],
      rows,
    ),
    "An effect is new cases a day for each active case, with its 95% interval. Work to home carries cases from a place's residents to those who commute into it; home to work carries them the other way; home to home runs through shared workplaces.",
  );
}

export function reproductionTable({ reproduction: { before, after } }: SpreadResult): Html {
  const rows: [keyof Reproduction, string][] = [
    ["spectral", "R: growth of the whole epidemic"],
    ["singular", "The published model's bound on R"],
    ["worstPlace", "Cases from one case, in the worst place"],
  ];
  const { estimate: latest, interval } = (after ?? before).spectral;
  const [low, high] = interval ?? [latest, latest];
  const effect =
    low > 1
      ? "makes the epidemic grow"
      : high < 1
        ? "cannot sustain the epidemic"
        : "may or may not sustain the epidemic";
  return figure(
    `${after ? "After the policy, spread" : "Spread"} alone ${effect}: R is ${fixed(latest, 2)}`,
    table<(typeof rows)[number]>(
      [
        { title: "Measure", words: true, cell: ([, name]) => name },
        { title: after ? "Before" : "Estimate", cell: ([key]) => withInterval(before[key]) },
        after && { title: "After", cell: ([key]) => withInterval(after[key]) },
      ],
      rows,
    ),
    "These leave out endemic cases, which can take up much of an early rise, so they may be below the usual R0.",
  );
}

export function comparisonTable({ comparison, fit }: SpreadResult): Html {
  const least = Math.min(...comparison.map(({ aic }) => aic));
  const nameOf = (networks: string[]) => networks.map((name) => effectName(name)).join(" + ") || "No network";
  const close = comparison.filter(({ aic }) => aic < least + AIC_TIE).length - 1;
  const used = Object.keys(fit.networkShares).join();
  return figure(
    `Best for its number of effects: ${nameOf(comparison.find(({ aic }) => aic === least)?.networks ?? []).toLowerCase()}${close > 0 ? `, with ${counted(close, "other choice")} about as good` : ""}`,
    table(
      [
        {
          title: "Networks",
          words: true,
          cell: ({ networks }) => nameOf(networks),
        },
        { title: "Log-likelihood", cell: ({ logLikelihood }) => fixed(logLikelihood, 1) },
        { title: "AIC above the best", cell: ({ aic }) => fixed(aic - least, 1) },
        { title: "Pseudo-R²", cell: ({ pseudoR2 }) => fixed(pseudoR2, 3) },
        { title: "Network's share", cell: ({ networkShare }) => percent(networkShare) },
      ],
      comparison,
      ({ networks }) => networks.join() === used,
    ),
    "All rows use the decay of the shaded one, which is the fit in this report.",
  );
}
