import type { Progress } from "../core/context.js";

const REDRAW_MILLISECONDS = 100;
const BAR_WIDTH = 20;
const CLEAR_LINE = "\r\u001b[K";

/** Users' text may hold control codes, which a terminal would obey. */
export function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, "\uFFFD");
}

/** Folds a paragraph at spaces. Text that already has line breaks is left alone. */
function folded(paragraph: string, width = Math.min(process.stdout.columns || 100, 100)): string {
  if (paragraph.includes("\n")) return paragraph;
  return paragraph.replace(new RegExp(`(.{1,${width}})(?: +|$)`, "g"), "$1\n").trimEnd();
}

export function printWarning(message: string): void {
  process.stderr.write(`warning: ${printable(message)}\n`);
}

export interface ProgressLine {
  update(progress: Progress): void;
  clear(): void;
}

/** One line that is redrawn in place. Undefined if standard error is not a terminal. */
export function progressLine(): ProgressLine | undefined {
  const { stderr } = process;
  if (!stderr.isTTY) return undefined;
  const began = performance.now();
  let drawn = -Infinity;
  return {
    update({ stage, done, total }) {
      const now = performance.now();
      if (now - drawn < REDRAW_MILLISECONDS) return;
      drawn = now;
      const bar = "#".repeat(Math.round((BAR_WIDTH * done) / Math.max(total, 1))).padEnd(BAR_WIDTH, ".");
      const line = `[${bar}] ${done}/${total}  ${Math.round((now - began) / 1000)} s  ${stage}`;
      stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
    },
    clear: () => stderr.write(CLEAR_LINE),
  };
}

export function printParagraphs(paragraphs: readonly string[]): void {
  process.stdout.write(`${printable(paragraphs.map((paragraph) => folded(paragraph)).join("\n\n"))}\n`);
}
