import { type Content, type Html, html } from "./html.js";

/** A figure whose title states its finding. */
export function figure(title: string, body: Content, note?: Content): Html {
  return html`<figure><figcaption>${title}</figcaption>${body}${note && html`<p class="note">${note}</p>`}</figure>`;
}

export interface Column<Row> {
  title: string;
  cell(row: Row): Content;
  /** Left-aligned. Columns hold numbers otherwise. */
  words?: boolean;
}

export function table<Row>(
  columns: (Column<Row> | false | null)[],
  rows: readonly Row[],
  stress?: (row: Row) => boolean,
): Html {
  const shown = columns.filter((column) => !!column);
  const kind = (column: Column<Row>) => (column.words ? "words" : "number");
  const head = shown.map((column) => html`<th scope="col" class="${kind(column)}">${column.title}</th>`);
  const body = rows.map((row) => {
    const cells = shown.map((column) => html`<td class="${kind(column)}">${column.cell(row)}</td>`);
    return stress?.(row) ? html`<tr class="stress">${cells}</tr>` : html`<tr>${cells}</tr>`;
  });
  return html`<div class="scroll" tabindex="0"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
}

export function paragraphs(texts: readonly Content[]): Html {
  return html`${texts.map((text) => text && html`<p>${text}</p>`)}`;
}

export function bullets(items: readonly Content[]): Html {
  return html`<ul>${items.map((item) => item && html`<li>${item}</li>`)}</ul>`;
}

export interface KeyFigure {
  value: string;
  label: string;
}

export function keyFigures(figures: readonly KeyFigure[]): Html {
  return html`<div class="key-figures">${figures.map(({ value, label }) => html`<p><b>${value}</b>${label}</p>`)}</div>`;
}

/** Shown on screen when it is opened. */
export function unfolding(title: string, content: Content): Html {
  return html`<details><summary>${title}</summary>${content}</details>`;
}
