import * as Plot from "@observablehq/plot";
import { useState } from "preact/hooks";
import { listed, percent } from "../../core/words.js";
import { descendingOrder } from "../../numerics/vectors.js";
import type { Answer } from "../../plan/explorer/answer.js";
import type { Atlas } from "../work/atlas.js";

/** The one measure of the maps and of the controls beside them. */
export const measureOf = ({ relativeTo }: Pick<Answer, "relativeTo">) =>
  `Share of ${relativeTo === "today" ? "today's" : "normal"} commuting that may run`;

const RAMP = Plot.scale({ color: { type: "linear", scheme: "YlOrBr", domain: [0, 1] } });
export const colourOfLevel = (level: number): string => RAMP.apply(1 - level);

const MOST_NAMED = 2;

interface MapProps {
  atlas: Atlas;
  measure: string;
  levels: readonly number[];
  /** Called for each place that is pressed, or dragged over. */
  onPaint?(place: number): void;
}

export function LevelMap({ atlas: { layout, labels }, measure, levels, onPaint }: MapProps) {
  const [pointed, setPointed] = useState<number | null>(null);
  const extremes = describeExtremes(labels, levels);
  const visit = (place: number) => (event: PointerEvent) => {
    setPointed(place);
    // A finger would otherwise stay bound to the first place that it touched.
    if (onPaint && event.type === "pointerdown")
      (event.target as Element).releasePointerCapture(event.pointerId);
    if (event.buttons === 1) onPaint?.(place);
  };
  return (
    <>
      <div class="legend">
        {measure}
        <span>
          0%
          <i
            class="ramp"
            style={{
              background: `linear-gradient(to right, ${[0, 0.25, 0.5, 0.75, 1].map(colourOfLevel).join()})`,
            }}
          />
          100%
        </span>
      </div>
      {layout && (
        <svg
          class={`map${labels.length > 250 ? " crowded" : ""}${onPaint ? " painted" : ""}`}
          viewBox={`0 0 ${layout.width} ${layout.height}`}
          role="img"
          aria-label={`Map. ${extremes}`}
          fill-rule="evenodd"
          onPointerLeave={() => setPointed(null)}
        >
          {layout.shapes.map(({ place, path }) => (
            <path
              key={place}
              class="place"
              d={path}
              fill={colourOfLevel(levels[place] ?? 1)}
              onPointerDown={visit(place)}
              onPointerEnter={visit(place)}
            >
              <title>{`${labels[place]}: ${percent(levels[place] ?? 1)}`}</title>
            </path>
          ))}
        </svg>
      )}
      <p class="note readout">
        {pointed === null ? extremes : `${labels[pointed]}: ${percent(levels[pointed] ?? 1)}`}
      </p>
    </>
  );
}

function describeExtremes(labels: string[], levels: readonly number[]): string {
  const order = descendingOrder(levels);
  const [highest, lowest] = [order[0], order[order.length - 1]].map((place) => percent(levels[place]));
  if (highest === lowest) return `Every place: ${highest}.`;
  const at = (level: string) =>
    listed(
      order.filter((place) => percent(levels[place]) === level).map((place) => labels[place]),
      MOST_NAMED,
    );
  return `Lowest, ${lowest}: ${at(lowest)}. Highest, ${highest}: ${at(highest)}.`;
}
