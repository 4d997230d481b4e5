import * as Plot from "@observablehq/plot";
import type { Html } from "../html.js";
import { chart, labelMargin, shortened } from "./chart.js";
import { COLOURS } from "./colours.js";

export interface Bar {
  label: string;
  value: number;
  colour?: string;
}

export interface BarChart {
  /** Drawn in this order, from the top. */
  bars: Bar[];
  axis: string;
  format(value: number): string;
  threshold?: number;
}

export const MOST_BARS = 25;

export function barChart({ bars, axis, format, threshold }: BarChart): Html {
  const row = (_: Bar, k: number) => k;
  return chart(axis, {
    height: 48 + 20 * bars.length,
    marginTop: 4,
    marginBottom: 44,
    marginRight: 70,
    marginLeft: labelMargin(bars.map(({ label }) => label)),
    x: {
      label: axis,
      labelArrow: "none",
      labelAnchor: "center",
      grid: true,
      ticks: 6,
      tickFormat: (value: number) => format(value),
    },
    y: { type: "band", label: null, tickSize: 0, tickFormat: (k: number) => shortened(bars[k].label) },
    marks: [
      Plot.barX(bars, {
        x: "value",
        y: row,
        fill: (bar: Bar) => bar.colour ?? COLOURS.blue,
        title: (bar: Bar) => `${bar.label}: ${format(bar.value)}`,
      }),
      threshold === undefined ? null : Plot.ruleX([threshold]),
      Plot.text(bars, {
        x: (bar: Bar) => Math.max(bar.value, 0),
        y: row,
        text: (bar: Bar) => format(bar.value),
        textAnchor: "start",
        dx: 4,
        fill: "currentColor",
        stroke: "white",
      }),
    ],
  });
}
