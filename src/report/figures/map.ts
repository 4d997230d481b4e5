import { descendingOrder } from "../../numerics/vectors.js";
import { placeLabels, type Region } from "../../region/region.js";
import { type Content, type Html, html } from "../html.js";
import { barChart, MOST_BARS } from "./bars.js";
import { shortened } from "./chart.js";
import type { Ramp } from "./colour-ramp.js";
import { layOutMap, type MapLayout } from "./map-layout.js";

export interface PlaceMap {
  region: Pick<Region, "places">;
  /** What the values are, for the axis and for screen readers. */
  label: string;
  values: ArrayLike<number>;
  ramp: Ramp;
  format(value: number): string;
  /** Places to name on the map, most important first. The default is those with the largest values. */
  named?: number[];
  /** Places to give a dashed outline. */
  marked?: boolean[];
  /** Drawn over the places. */
  overlay?(layout: MapLayout): Content;
}

const MOST_NAMES = 8;
const CROWDED = 250;

/** A value for each place: on boundaries, else on points, else as ranked bars. */
export function placeMap(spec: PlaceMap): Html {
  const { region, label, values, ramp, format } = spec;
  const layout = layOutMap(region);
  if (layout) return html`${ramp.legend}${drawMap(layout, spec)}`;
  const labels = placeLabels(region);
  const bars = descendingOrder(values)
    .slice(0, MOST_BARS)
    .map((i) => ({ label: labels[i], value: values[i] }));
  return barChart({ bars, axis: label, format });
}

export function drawMap(
  layout: MapLayout,
  { region, label, values, ramp, format, named, marked, overlay }: PlaceMap,
): Html {
  const labels = placeLabels(region);
  const { width, height, shapes } = layout;
  const places = shapes.map(
    ({ place, path }) =>
      html`<path class="${marked?.[place] ? "place marked" : "place"}" d="${path}" fill="${ramp.colourOf(values[place])}"><title>${labels[place]}: ${format(values[place])}</title></path>`,
  );
  const names = drawNames(layout, (named ?? descendingOrder(values)).slice(0, 3 * MOST_NAMES), labels);
  const kind = shapes.length > CROWDED ? "map crowded" : "map";
  return html`<svg class="${kind}" viewBox="0 0 ${width} ${height}" role="img" aria-label="Map: ${label}" fill-rule="evenodd">${places}${overlay?.(layout)}${names}</svg>`;
}

/** Names as many places as fit without touching. */
function drawNames({ shapes, width }: MapLayout, places: number[], labels: string[]): Html[] {
  const placed: { x: number; y: number; half: number; text: string }[] = [];
  for (const place of places) {
    const centre = shapes.find((shape) => shape.place === place)?.centre;
    if (!centre || placed.length === MOST_NAMES) continue;
    const text = shortened(labels[place], 24);
    const half = 3.3 * text.length;
    const [x, y] = [Math.min(Math.max(centre[0], half), width - half), centre[1] + 4];
    const isClear = placed.every(
      (other) => Math.abs(other.x - x) > other.half + half + 6 || Math.abs(other.y - y) > 16,
    );
    if (isClear) placed.push({ x, y, half, text });
  }
  return placed.map(({ x, y, text }) => html`<text x="${x}" y="${y}" text-anchor="middle">${text}</text>`);
}
