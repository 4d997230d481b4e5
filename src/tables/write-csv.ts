export type Cell = string | number | boolean | null | undefined;

/** CSV in which no text can be taken for a formula: such a cell gains an apostrophe, which the reader removes. */
export function toCsv(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  return `${[header, ...rows].map((row) => row.map(writeCell).join(",")).join("\n")}\n`;
}

function writeCell(cell: Cell): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const inert = /^'*[=+\-@\t\r]|^'+\d/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}
