// Splits delimited text that has no quotes, and numbers each column's distinct cells in the order in which they first come.

const NEWLINE: u32 = 10;
/** A distinct cell is four integers: its first byte, its length, its column and its number there. */
const CELL_BYTES: usize = 16;

function isSame(a: usize, b: usize, length: usize): bool {
  for (let k: usize = 0; k < length; k++) if (load<u8>(a + k) !== load<u8>(b + k)) return false;
  return true;
}

/**
 * Reads rows from `at`, each ending in a newline, and returns where the next begins. Returns 0 if a row has not `width` cells, or the hash table is half full.
 * `codes` holds one column after another, `stride` integers apart. `counts` holds the distinct cells in each column, and then in all.
 */
export function numberCells(
  at: usize,
  rows: i32,
  separator: u32,
  width: u32,
  codes: usize,
  stride: usize,
  slots: usize,
  slotCount: u32,
  cells: usize,
  counts: usize,
): usize {
  const total = counts + 4 * width;
  for (; rows > 0; rows--, codes += 4) {
    for (let column: u32 = 0; column < width; column++, at++) {
      const start = at;
      let hash = column;
      let byte = <u32>load<u8>(at);
      for (; byte !== separator && byte !== NEWLINE; byte = load<u8>(++at))
        hash = (hash ^ byte) * 16777619 + 1;
      if ((byte === NEWLINE) !== (column === width - 1)) return 0;
      const length = <u32>(at - start);
      let slot = hash ^ (hash >>> 15);
      let cell: usize;
      do {
        cell = load<u32>(slots + 4 * (++slot & (slotCount - 1)));
      } while (
        cell !== 0 &&
        !(
          load<u32>(cell, 4) === length &&
          load<u32>(cell, 8) === column &&
          isSame(load<u32>(cell), start, length)
        )
      );
      if (cell === 0) {
        const known = load<u32>(total);
        if (known >= slotCount >>> 1) return 0;
        cell = cells + CELL_BYTES * known;
        store<u32>(total, known + 1);
        store<u32>(slots + 4 * (slot & (slotCount - 1)), cell);
        store<u32>(cell, start);
        store<u32>(cell, length, 4);
        store<u32>(cell, column, 8);
        store<u32>(cell, load<u32>(counts + 4 * column), 12);
        store<u32>(counts + 4 * column, load<u32>(cell, 12) + 1);
      }
      store<u32>(codes + 4 * stride * column, load<u32>(cell, 12));
    }
  }
  return at;
}
