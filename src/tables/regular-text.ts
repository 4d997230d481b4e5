import { Arena } from "../numerics/arena.js";
import type { Column } from "./column.js";

const MOST_SLOTS = 2 ** 20;
const MOST_CELLS = 2 ** 26;
/** The engine optimises the kernel between calls, and not within one. */
const ROWS_A_CALL = 2048;

/** The columns of `rows` lines with no quote, uncleaned, with no string made for a cell that was seen before. Undefined unless each line has `width` cells. */
export function regularColumns(
  text: string,
  rows: number,
  separator: string,
  width: number,
): Column[] | undefined {
  if (rows * width > MOST_CELLS) return undefined;
  const slotCount = Math.min(2 ** Math.ceil(Math.log2(2 * rows * width + 2)), MOST_SLOTS);
  // Untouched pages cost nothing, so there is room for the worst case of three bytes a character.
  const mostBytes = 3 * text.length + 1;
  const arena = Arena.withRoom(Math.ceil((mostBytes + 4 * (rows * width + 3 * slotCount + width + 1)) / 8));
  const bytes = arena.bytes(mostBytes);
  const [codes, slots, cells, counts] = [rows * width, slotCount, 2 * slotCount, width + 1].map((length) =>
    arena.integers(length),
  );
  bytes[new TextEncoder().encodeInto(text, bytes).written] = "\n".charCodeAt(0);
  for (let row = 0, at = bytes.byteOffset; row < rows; row += ROWS_A_CALL) {
    at = arena.kernels.numberCells(
      at,
      Math.min(ROWS_A_CALL, rows - row),
      separator.charCodeAt(0),
      width,
      codes.byteOffset + 4 * row,
      rows,
      slots.byteOffset,
      slotCount,
      cells.byteOffset,
      counts.byteOffset,
    );
    if (at === 0) return undefined;
  }
  const columns = Array.from(
    { length: width },
    (_, k): Column => ({ distinct: [], codes: codes.slice(k * rows, (k + 1) * rows) }),
  );
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  for (let cell = 0; cell < 4 * counts[width]; cell += 4) {
    const from = cells[cell] - bytes.byteOffset;
    columns[cells[cell + 2]].distinct.push(decoder.decode(bytes.subarray(from, from + cells[cell + 1])));
  }
  return columns;
}
