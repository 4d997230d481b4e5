import { Arena } from "../numerics/arena.js";
import type { Column } from "./column.js";

/** Most tables have few distinct cells, and a small hash table stays in the cache. */
const SLOT_COUNTS = [2 ** 15, 2 ** 20];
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
  const encoded = new TextEncoder().encode(text.endsWith("\n") ? text : `${text}\n`);
  let columns: Column[] | undefined;
  for (const slotCount of SLOT_COUNTS) columns ??= numbered(encoded, rows, separator, width, slotCount);
  return columns;
}

function numbered(encoded: Uint8Array, rows: number, separator: string, width: number, slotCount: number) {
  const arena = Arena.withRoom(
    Math.ceil((encoded.length + 4 * (rows * width + 3 * slotCount + width + 1)) / 8),
  );
  const bytes = arena.bytes(encoded.length);
  bytes.set(encoded);
  const [codes, slots, cells, counts] = [rows * width, slotCount, 2 * slotCount, width + 1].map((length) =>
    arena.integers(length),
  );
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
