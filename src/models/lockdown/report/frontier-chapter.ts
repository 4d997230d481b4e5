import { counted, percent, rounded, whole } from "../../../core/words.js";
import { figure, paragraphs, table } from "../../../render/blocks.js";
import type { Chapter } from "../../../render/chapter.js";
import { COLOURS } from "../../../render/figures/colours.js";
import { type Line, lineChart } from "../../../render/figures/lines.js";
import { type Html, html } from "../../../render/html.js";
import { people } from "../../../render/units.js";
import type { FrontierPoint, FrontierResult } from "../frontier.js";
import { frontierOptions } from "../frontier-options.js";
import { curvesOf, frontierAnswer } from "./frontier-answer.js";
import { lockdownOptionsTable } from "./options-table.js";
import { POLICY_NAMES } from "./wording.js";

const FAMILY_COLOURS = {
  uniform: COLOURS.orange,
  origin: COLOURS.green,
  destination: COLOURS.blue,
  bilateral: COLOURS.pink,
};

export function frontierChapter(result: FrontierResult): Chapter {
  const points = curvesOf(result).flatMap(([, curve]) => curve);
  return {
    title: "Infections against income",
    question: "what fewer infections cost",
    answer: frontierAnswer(result),
    body: html`${frontierFigure(result)}${frontierTable(result)}`,
    assumptions: html`${paragraphs([
      "The model is that of cordon lockdown. Each plan is the best found for the whole horizon, but only its first days are counted here, so a curve can bend back where a plan saves its restriction for later.",
    ])}${lockdownOptionsTable(frontierOptions, result)}`,
    solver: paragraphs([
      `The search converged for each of the ${counted(points.length, "point")} shown. ${result.fitted ? "Both strategies were searched at each value of life." : "Each family was followed up the values of life from a loose start, and down from a strict one."}`,
    ]),
  };
}

function frontierFigure(result: FrontierResult): Html {
  const { observed } = result;
  const lines = curvesOf(result).map(
    ([family, curve]): Line => ({
      name: POLICY_NAMES[family],
      colour: FAMILY_COLOURS[family],
      markers: true,
      points: curve.flatMap((point, k): Line["points"] => {
        const gap: Line["points"] =
          k > 0 && curve[k - 1].suppresses !== point.suppresses ? [[Number.NaN, Number.NaN]] : [];
        return [...gap, [point.incomeLoss, Math.max(point.infections, 1)]];
      }),
    }),
  );
  if (observed)
    lines.push({
      name: "Observed mobility",
      colour: "#000",
      dots: true,
      points: [[observed.incomeLoss, Math.max(observed.infections, 1)]],
    });
  return figure(
    "Plans nearer the bottom left give fewer infections for less lost income",
    lineChart({
      lines,
      x: {
        label: "Income lost, % of normal",
        labelAnchor: "center",
        labelArrow: "none",
        zero: true,
        tickFormat: (share: number) => percent(share),
      },
      y: {
        label: "Infections (log scale)",
        type: "log",
        nice: false,
        inset: 10,
        ticks: 6,
        tickFormat: whole,
      },
      height: 400,
      describe: (loss, infections) =>
        `${whole(infections)} infections; ${percent(Number(loss), 1)} of income lost`,
    }),
    "Each point is a value of life. A curve breaks where the best strategy jumps from slowing the epidemic to holding it down, since no best plan lies between.",
  );
}

function frontierTable(result: FrontierResult): Html {
  const curves = curvesOf(result);
  const [widest, last] = curves[curves.length - 1];
  const cell =
    (curve: FrontierPoint[], write: (point: FrontierPoint) => string | false) => (value: number) => {
      const point = curve.find(({ valueOfLife }) => valueOfLife === value);
      return (point && write(point)) || "–";
    };
  return figure(
    "Infections and income lost at each value of life",
    table<number>(
      [
        { title: "Value of life", cell: (value) => rounded(value) },
        ...curves.map(([family, curve]) => ({
          title: POLICY_NAMES[family],
          cell: cell(
            curve,
            ({ infections, incomeLoss }) => `${people(infections)}; ${percent(incomeLoss, 1)}`,
          ),
        })),
        widest !== "uniform" && {
          title: "Saving at equal infections",
          cell: cell(last, ({ saving }) => saving !== null && percent(saving)),
        },
      ],
      result.options.valuesOfLife,
    ),
    widest !== "uniform" &&
      "The saving is the last family's, against the uniform curve at the same infections. There is none where that falls in its gap or beyond its ends.",
  );
}
