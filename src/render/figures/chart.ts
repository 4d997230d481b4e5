import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import { escapeText, type Html, html, trusted } from "../html.js";
import { describeAsPicture } from "./picture.js";

export const CHART_WIDTH = 820;
/** For one of two charts side by side. */
export const HALF_WIDTH = 400;

/** An Observable Plot as inline SVG. */
export function chart(description: string, options: Plot.PlotOptions): Html {
  const { document } = parseHTML("<html></html>");
  const svg = Plot.plot({
    document,
    width: CHART_WIDTH,
    ariaLabel: description,

    ...options,
  });
  describeAsPicture(svg);
  return html`<div class="chart" tabindex="0">${trusted(serialise(svg))}</div>`;
}

/** Escapes every text node and attribute, which linkedom's own serialiser does not. Also trims coordinates. */
function serialise(node: Node): string {
  if (node.nodeType !== node.ELEMENT_NODE) return escapeText(node.textContent ?? "");
  const { localName, attributes, childNodes, textContent } = node as Element;
  const written = Array.from(attributes, ({ name, value }) => {
    const text = name.startsWith("aria") ? `${value}` : `${value}`.replace(/(\.\d\d)\d+/g, "$1");
    return ` ${name}="${escapeText(text)}"`;
  });
  const inside = localName === "style" ? textContent : Array.from(childNodes, serialise).join("");
  return `<${localName}${written.join("")}>${inside}</${localName}>`;
}

/** A name cut to fit an axis or a map. */
export function shortened(label: string, most = 28): string {
  const letters = Array.from(label);
  return letters.length > most ? `${letters.slice(0, most - 1).join("")}…` : label;
}

export function labelMargin(labels: readonly string[]): number {
  return 16 + 7.3 * Math.max(...labels.map((label) => shortened(label).length));
}
