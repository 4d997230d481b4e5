import * as Plot from "@observablehq/plot";
import type { Html } from "../html.js";
import { chart } from "./chart.js";
import { COLOURS } from "./colours.js";

export interface Scatter {
  points: { x: number; y: number; size?: number; title: string }[];
  x: Plot.ScaleOptions & { label: string };
  y: Plot.ScaleOptions & { label: string };
  /** Draws the line y = x. */
  diagonal?: boolean;
}

export function scatter({ points, x, y, diagonal }: Scatter): Html {
  const values = points.flatMap((point) => [point.x, point.y]);
  const ends = [Math.min(...values), Math.max(...values)];
  const sized = points.some(({ size }) => size !== undefined);
  return chart(`${y.label} against ${x.label}`, {
    height: 320,
    marginLeft: 62,
    marginTop: 30,
    marginBottom: 46,
    inset: 14,
    x: { labelAnchor: "center", labelArrow: "none", ticks: 6, ...x },
    y: { grid: true, labelArrow: "none", ticks: 6, ...y },
    r: { range: [1.5, 14] },
    marks: [
      diagonal
        ? Plot.line(
            ends.map((end) => [end, end]),
            { stroke: COLOURS.grey, strokeDasharray: "6 4" },
          )
        : null,
      Plot.dot(points, {
        x: "x",
        y: "y",
        r: sized ? "size" : 4,
        title: "title",
        fill: COLOURS.blue,
        fillOpacity: 0.45,
      }),
    ],
  });
}
