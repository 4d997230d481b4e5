import { percent } from "../../core/words.js";
import { type Html, html } from "../html.js";
import { drawMap, type PlaceMap, placeMap } from "./map.js";
import { layOutMap } from "./map-layout.js";

/** One plan through time: a share for each place in each frame. */
export interface Film {
  name: string;
  /** What the figure's title becomes when this plan is chosen. */
  caption?: string;
  frames: { label: string; firstDay: number; shares: number[] }[];
  /** The frame to open on. */
  opening: number;
}

/** A map of shares with a time slider, and a choice of plan if there are several. It prints as its opening frame. */
export function timeMap(films: Film[], spec: Omit<PlaceMap, "values" | "format">): Html {
  const [{ frames, opening }] = films;
  const still: PlaceMap = { ...spec, values: frames[opening].shares, format: percent };
  const layout = layOutMap(spec.region);
  if (!layout) return html`<p class="note">${frames[opening].label}</p>${placeMap(still)}`;
  const data = {
    colours: spec.ramp.colours,
    most: 100 * spec.ramp.most,
    films: films.map((film) => ({
      caption: film.caption ?? "",
      firstDays: film.frames.map(({ firstDay }) => firstDay),
      labels: film.frames.map(({ label }) => label),
      percents: film.frames.map(({ shares }) =>
        layout.shapes.map(({ place }) => Math.round(100 * shares[place])),
      ),
    })),
  };
  const choice = html`<select aria-label="Plan">${films.map(({ name }) => html`<option>${name}</option>`)}</select>`;
  return html`<div data-films="${JSON.stringify(data)}">
<div class="controls">${films.length > 1 && choice}<input type="range" aria-label="Period" min="0" max="${frames.length - 1}" value="${opening}"><output>${frames[opening].label}</output></div>
${spec.ramp.legend}${drawMap(layout, still)}</div>`;
}
