import { dayOf, midnightOf } from "../../core/days.js";
import { kebabCase } from "../../core/options.js";
import { fixed, listed, percent, rounded, whole } from "../../core/words.js";
import type { Coefficient } from "../../models/estimator.js";
import { figure, paragraphs, table } from "../../render/blocks.js";
import type { Chapter } from "../../render/chapter.js";
import { calendarFrom } from "../../render/figures/calendar.js";
import { COLOURS } from "../../render/figures/colours.js";
import { type Line, lineChart, type Position } from "../../render/figures/lines.js";
import { type Html, html } from "../../render/html.js";
import type { EstimateResult } from "../estimate.js";
import { loneOutliers } from "../outliers.js";
import { estimateAnswer, lowestMobility, QUESTIONS, withInterval } from "./answer.js";

const MOST_LISTED = 30;
const positionOf = (x: string | number) => (typeof x === "string" ? midnightOf(dayOf(x)) : x);
const centred = (label: string) => ({ label, labelAnchor: "center", labelArrow: "none" }) as const;

export function estimateChapter(result: EstimateResult): Chapter {
  const { estimator, coefficients, method, observations, r2, options, settings } = result;
  const rows = Object.entries(coefficients);
  const shown = (value: number | null | undefined) => (value == null ? "–" : rounded(value, 4));
  const listing = table(
    [
      { title: "Coefficient", words: true, cell: ([name]) => name },
      { title: "Estimate", cell: ([, { estimate }]) => shown(estimate) },
      { title: "Standard error", cell: ([, { standardError }]) => shown(standardError) },
      { title: "95% interval", cell: ([, { interval }]) => interval?.map(shown).join(" to ") ?? "–" },
    ],
    rows,
  );
  const flags = Object.entries(settings).map(
    ([model, values]) =>
      `${model}: ${listed(
        Object.entries(values).map(
          ([name, value]) => `--${kebabCase(name)} ${[value].flat().map((one) => rounded(one, 4))}`,
        ),
        9,
      )}`,
  );
  return {
    title: "An estimate from the data",
    question: QUESTIONS[estimator],
    answer: estimateAnswer(result),
    body: html`${evidenceFigure(result)}${rows.length <= MOST_LISTED && figure("The coefficients", listing)}${flags.length > 0 && paragraphs([`With --estimates, this sets for ${flags.join("; and for ")}.`])}`,
    assumptions: paragraphs([
      method,
      options.from && `It uses the days from ${options.from} to ${options.to}.`,
      "A regression shows association. Whatever else moved with these variables is put down to them.",
    ]),
    solver: paragraphs([
      `The fit converged on ${whole(observations)} observations${r2 === null ? "" : `, with an R² of ${fixed(r2, 3)}`}.`,
    ]),
  };
}

function evidenceFigure({ estimator, evidence, coefficients, options }: EstimateResult): Html {
  const calendar = calendarFrom(options.from);
  const against = (x: object, label: string) =>
    lineChart({
      lines: [
        {
          name: "Observed",
          colour: COLOURS.grey,
          dots: estimator !== "transmission",
          points: evidence.map((point) => [positionOf(point.x), point.observed]),
        },
        {
          name: "Fitted",
          colour: COLOURS.blue,
          points: evidence.map((point) => [positionOf(point.x), point.fitted]),
        },
      ],
      x,
      y: { label, zero: estimator === "transmission" },
      height: 280,
      describe: (at, value) => `${at instanceof Date ? calendar.nameAt(at) : rounded(at)}: ${rounded(value)}`,
    });
  const banded = (name: string, entries: [Position, Coefficient][]): Line[] => [
    {
      name,
      colour: COLOURS.blue,
      points: entries.map(([at, { estimate }]) => [at, estimate]),
      band: entries.map(([at, { estimate, interval }]): [Position, number, number] => [
        at,
        ...(interval ?? ([estimate, estimate] as [number, number])),
      ]),
    },
  ];
  const binned =
    "Each point is the mean of a twentieth of the observations, once the other terms are taken out.";
  switch (estimator) {
    case "transmission":
      return figure(
        `New infections fit an R0 of ${withInterval(coefficients.r0)}`,
        against(calendar.axis, "New infections a day"),
      );
    case "gravity":
      return options.spending
        ? figure(
            `Spending changes with distance at an elasticity of ${withInterval(coefficients.logDistance)}`,
            against(centred("Log kilometres"), "Log spending"),
            binned,
          )
        : figure(
            `Each kilometre changes log commuting by ${withInterval(coefficients.distance)}`,
            against(centred("Kilometres"), "Log commuters"),
            binned,
          );
    case "avoidance":
      return figure(
        "Trips to a place against its published cases",
        against(
          centred("ε · ln(1 + cases in two weeks), from its usual level"),
          "Log trips, from their usual level",
        ),
        binned,
      );
    case "mobility": {
      const entries = Object.entries(coefficients).map(([date, value]): [Position, Coefficient] => [
        positionOf(date),
        value,
      ]);
      const [, { estimate: lowest }] = lowestMobility(coefficients);
      const y = { label: "Mobility, % of normal", zero: true, tickFormat: (share: number) => percent(share) };
      return figure(
        `At its lowest, mobility was ${percent(lowest)} of normal${loneOutliers(coefficients).length > 0 ? ", lone outliers aside" : ""}`,
        lineChart({
          lines: banded("Mobility", entries),
          x: calendar.axis,
          y,
          threshold: 1,
          describe: (at, share) => `${calendar.nameAt(at)}: ${percent(share)}`,
        }),
        "The band is the 95% interval.",
      );
    }
    case "lags": {
      const { total, ...byLag } = coefficients;
      const lines = banded(
        "Elasticity",
        Object.values(byLag).map((value, lag) => [lag, value]),
      );
      return figure(
        `Over all lags, the elasticity of cases to mobility is ${withInterval(total)}`,
        lineChart({
          lines,
          x: centred("Days between the mobility and the cases"),
          y: { label: "Elasticity of cases to mobility" },
          threshold: 0,
          describe: (lag, value) => `Lag ${lag}: ${rounded(value)}`,
        }),
        "The band is the 95% interval.",
      );
    }
  }
}
