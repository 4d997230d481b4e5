import { kebabCase } from "../core/options.js";
import { capitalised, counted, percent, rounded } from "../core/words.js";
import { modelNamed } from "../models/registry.js";
import { descendingOrder, sum } from "../numerics/vectors.js";
import { placeLabels, type Region } from "../region/region.js";
import { figure, paragraphs, table } from "../render/blocks.js";
import { barChart } from "../render/figures/bars.js";
import { calendarFrom } from "../render/figures/calendar.js";
import { colourRamp } from "../render/figures/colour-ramp.js";
import { placeMap } from "../render/figures/map.js";
import { scatter } from "../render/figures/scatter.js";
import { timeMap } from "../render/figures/time-map.js";
import { type Content, html } from "../render/html.js";
import { renderPage } from "../render/page.js";
import { daysOfIncome } from "../render/units.js";
import { sweptOptions } from "./design.js";
import type { SweepResult } from "./summary.js";
import { sweepAnswer } from "./tables.js";

const MOST_POINTS = 1500;
const MOST_FAILURES = 50;
const DAYS_SHOWN = 730;

export function renderSweep(region: Region, result: SweepResult, start: string | null): string {
  const lost = result.runs.filter(({ status }) => status !== "done");
  const figures = result.counted > 0 && [
    bandsFigure(result),
    importanceFigures(result),
    placesFigure(region, result),
    robustFigures(region, result, start),
  ];
  const chapter = {
    title: "Sweep",
    question: `how sure the ${result.options.model} model's answer is`,
    answer: sweepAnswer(result),
    body: html`${figures}`,
    assumptions: assumptionsOf(result),
    solver:
      lost.length > 0
        ? failuresTable(lost)
        : paragraphs([
            `All ${counted(result.runs.length, "run")} ended on an answer, the central one included.`,
          ]),
  };
  return renderPage({
    record: result,
    chapters: [chapter],
    status: result.robust?.status ?? "converged",
  });
}

function bandsFigure({ options, bands, runs }: SweepResult): Content {
  const { main, titles } = modelNamed(options.model).sweep;
  const show = (name: string, value?: number | null) =>
    value == null ? "" : name === main ? percent(value, 1) : rounded(value);
  const listing = table<string>(
    [
      { title: "Measure", words: true, cell: (name) => titles[name] },
      ...["5%", "25%", "Median", "75%", "95%"].map((title, k) => ({
        title,
        cell: (name: string) => show(name, bands[name][k]),
      })),
      {
        title: "Central run",
        cell: (name) => runs[0].status === "done" && show(name, runs[0].measures[name]),
      },
    ],
    Object.keys(bands),
    (name) => name === main,
  );
  return figure(
    "The range over the runs",
    listing,
    "Each run is solved afresh for its own values. The bands reflect only the ranges that the sweep declares.",
  );
}

function importanceFigures({ options, importance, runs }: SweepResult): Content {
  if (importance.length === 0) return null;
  const { main, titles } = modelNamed(options.model).sweep;
  const [{ option }] = importance;
  const name = kebabCase(option);
  const bars = barChart({
    bars: importance.map((row) => ({ label: kebabCase(row.option), value: row.share })),
    axis: "Share of the variance explained",
    format: percent,
  });
  const done = runs.filter(
    ({ run, status, measures }) => run > 0 && status === "done" && measures[main] !== null,
  );
  const points = done
    .filter((_, k) => k % Math.ceil(done.length / MOST_POINTS) === 0)
    .map(({ run, values, measures }) => ({
      x: values[option] as number,
      y: measures[main] ?? 0,
      title: `Run ${run}`,
    }));
  return [
    importance.length > 1 &&
      figure(
        importance[0].share > 0 ? `${name} matters most` : "No option alone explains more than chance would",
        bars,
        "Each option's effect alone, less what chance would give. The rest comes from options acting together. With few runs these shares are rough.",
      ),
    points.every(({ x }) => typeof x === "number") &&
      figure(
        `${titles[main]} against ${name}, a point for each run`,
        scatter({
          points,
          x: { label: name },
          y: { label: titles[main], tickFormat: (share: number) => percent(share, 1) },
        }),
      ),
  ];
}

function placesFigure(region: Region, { options, places }: SweepResult): Content {
  const { singledOut, singledOutNote } = modelNamed(options.model).sweep;
  const values = places.map(({ share }) => share);
  const [most, least] = [descendingOrder(values)[0], descendingOrder(values)[values.length - 1]];
  const labels = placeLabels(region);
  const label = `Runs in which the place is ${singledOut}`;
  const title =
    values[most] === values[least]
      ? `Every place is ${singledOut} in ${percent(values[most])} of the runs`
      : `${labels[most]} is ${singledOut} in ${percent(values[most])} of the runs, and ${labels[least]} in ${percent(values[least])}`;
  return figure(
    title,
    placeMap({ region, label, values, ramp: colourRamp(label, 1, percent), format: percent }),
    singledOutNote,
  );
}

function robustFigures(
  region: Region,
  { robust, counted: runs }: SweepResult,
  start: string | null,
): Content {
  if (robust?.status !== "converged") return null;
  const { regret, searched, outcome } = robust;
  const listing = table<keyof typeof regret>(
    [
      {
        title: "Plan",
        words: true,
        cell: (plan) => (plan === "robust" ? "Best on average" : "Best for the central values"),
      },
      { title: "Mean regret, days", cell: (plan) => daysOfIncome(regret[plan].mean) },
      { title: "Worst regret, days", cell: (plan) => daysOfIncome(regret[plan].worst) },
    ],
    ["robust", "central"],
  );
  const { breaks, levels } = outcome.byPlace;
  const calendar = calendarFrom(start);
  const frames = levels
    .filter((_, p) => breaks[p] < DAYS_SHOWN)
    .map((period, p) => ({
      firstDay: breaks[p],
      label: calendar.span(breaks[p], breaks[p + 1]),
      shares: period.map((level) => 1 - level),
    }));
  const [opening] = descendingOrder(frames.map(({ shares }) => sum(shares)));
  const label = "Commuting stopped";
  return [
    figure(
      `Planning for the whole range avoids ${daysOfIncome(regret.central.mean - regret.robust.mean)} days of regret on average`,
      listing,
      `Regret is a plan's cost in a run above that run's own best plan. The plan was fitted to ${searched} of the ${runs} runs and scored on all, which flatters it when the runs are few. Neither plan adapts as the true values become known.`,
    ),
    figure(
      "The plan that is best on average",
      timeMap([{ name: "Best on average", frames, opening }], {
        region,
        label,
        ramp: colourRamp(label, 1, percent),
      }),
      "policy-robust.csv holds it in full.",
    ),
  ];
}

function assumptionsOf({ options: { model, varied, options }, runs }: SweepResult) {
  const rows = [
    ...varied.map(({ name, description }) => [name, capitalised(description), String(runs[0].values[name])]),
    ...Object.entries(options).map(([name, value]) => [name, "Fixed", String(value)]),
  ];
  const listing = table<string[]>(
    [
      {
        title: "Option",
        words: true,
        cell: ([name]) => html`${sweptOptions(model)[name].help} <code>${kebabCase(name)}</code>`,
      },
      { title: "Values", words: true, cell: (row) => row[1] },
      { title: "Central", cell: (row) => row[2] },
    ],
    rows,
  );
  return html`${listing}<p>Options are drawn independently of each other. The rest come from the region's cordon.toml, or are the model's defaults.</p>`;
}

function failuresTable(lost: SweepResult["runs"]) {
  const listing = table<SweepResult["runs"][number]>(
    [
      { title: "Reason", words: true, cell: ({ error }) => error ?? "Infeasible, or not converged." },
      { title: "Run", cell: ({ run }) => run },
    ],
    lost.slice(0, MOST_FAILURES),
  );
  return html`<p>${counted(lost.length, "run")} did not end on an answer. sweep-runs.csv lists each with its values.</p>${listing}`;
}
