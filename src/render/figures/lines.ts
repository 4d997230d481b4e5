import * as Plot from "@observablehq/plot";
import { type Html, html } from "../html.js";
import { CHART_WIDTH, chart } from "./chart.js";

export type Position = Date | number;

export interface Line {
  name: string;
  colour: string;
  dashed?: boolean;
  /** Dots at the points, with the line or in place of it. A point of NaN breaks the line. */
  markers?: boolean;
  dots?: boolean;
  /** Its dots are rings: values that are not yet final. */
  hollow?: boolean;
  points: [x: Position, y: number][];
  /** A band round the line, or a bar through each dot. */
  band?: [x: Position, low: number, high: number][];
}

export interface LineChart {
  lines: Line[];
  x: Plot.ScaleOptions;
  /** A line breaks off where it passes the top of a given domain. */
  y: Plot.ScaleOptions & { label: string };
  /** Writes a point for its tooltip. */
  describe(x: Position, y: number): string;
  /** A level to rule across, such as R = 1. */
  threshold?: number;
  curve?: "step-after";
  height?: number;
  width?: number;
}

export const TIME_CHART = { height: 250, marginLeft: 72, marginTop: 28, marginBottom: 40 };
const TOOLTIPS_A_LINE = 60;

export function lineChart({
  lines,
  x,
  y,
  describe,
  threshold,
  curve,
  height = TIME_CHART.height,
  width = CHART_WIDTH,
}: LineChart): Html {
  const top = Number([...(y.domain ?? [])][1] ?? Infinity);
  const marks = lines.flatMap(({ name, colour, dashed, markers, dots, hollow, points: all, band }) => {
    const points = all.map(([at, value]) => [at, value > top ? Number.NaN : value]);
    const stride = Math.ceil(points.length / TOOLTIPS_A_LINE);
    return [
      band &&
        (dots
          ? Plot.ruleX(band, { x: "0", y1: "1", y2: "2", stroke: colour, strokeWidth: 2 })
          : Plot.areaY(band, { x: "0", y1: "1", y2: "2", fill: colour, fillOpacity: 0.18 })),
      (markers || dots) && Plot.dot(points, { [hollow ? "stroke" : "fill"]: colour, r: dots ? 4.5 : 3 }),
      !dots &&
        Plot.line(points, {
          stroke: colour,
          strokeWidth: 2,
          strokeDasharray: dashed ? "6 4" : undefined,
          curve,
          clip: false,
        }),
      Plot.dot(
        points.filter((_, k) => k % stride === 0),
        { r: 7, fill: "transparent", title: ([at, value]) => `${name}\n${describe(at, value)}` },
      ),
    ].filter((mark) => !!mark);
  });
  const rule = threshold === undefined ? null : Plot.ruleY([threshold], { strokeOpacity: 0.6 });
  const plot = chart(y.label, {
    ...TIME_CHART,
    height,
    width,
    x,
    y: { grid: true, nice: true, labelArrow: "none", ...y },
    marks: [rule, ...marks],
  });
  return html`${lines.length > 1 && lineLegend(lines)}${plot}`;
}

export function lineLegend(lines: Line[]): Html {
  const entries = lines.map(({ name, colour, dashed, dots, hollow }) => {
    const sample = dots
      ? html`<circle cx="12" cy="4" r="3.3" fill="${hollow ? "none" : colour}" stroke="${colour}" stroke-width="1.4"/>`
      : html`<path d="M0 4H24" stroke="${colour}" stroke-width="3" stroke-dasharray="${dashed ? "6 3" : "none"}"/>`;
    return html`<span><svg width="24" height="8" aria-hidden="true">${sample}</svg>${name}</span>`;
  });
  return html`<div class="legend">${entries}</div>`;
}
