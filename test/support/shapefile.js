/** The .shp and .dbf of some squares, each given as its id, its corner and its side. */
export function shapefileOf(squares) {
  const RECORD_BYTES = 136;
  const shp = Buffer.alloc(100 + RECORD_BYTES * squares.length);
  shp.writeInt32BE(9994, 0);
  shp.writeInt32BE(shp.length / 2, 24);
  shp.writeInt32LE(1000, 28);
  shp.writeInt32LE(5, 32);
  squares.forEach(([, x, y, side], k) => {
    const at = 100 + RECORD_BYTES * k;
    shp.writeInt32BE(k + 1, at);
    shp.writeInt32BE((RECORD_BYTES - 8) / 2, at + 4);
    shp.writeInt32LE(5, at + 8);
    shp.writeInt32LE(1, at + 44);
    shp.writeInt32LE(5, at + 48);
    for (const [i, value] of ringOf(x, y, side).flat().entries()) shp.writeDoubleLE(value, at + 56 + 8 * i);
  });
  const header = Buffer.alloc(65);
  header[0] = 3;
  header.writeInt32LE(squares.length, 4);
  header.writeInt16LE(65, 8);
  header.writeInt16LE(9, 10);
  header.write("CODE", 32);
  header.write("C", 43);
  header[48] = 8;
  header[64] = 13;
  const dbf = Buffer.concat([header, Buffer.from(squares.map(([id]) => ` ${id.padEnd(8)}`).join(""))]);
  return { shp: new Uint8Array(shp), dbf: new Uint8Array(dbf) };
}

/** Clockwise. */
export const ringOf = (x, y, side) => [
  [x, y],
  [x, y + side],
  [x + side, y + side],
  [x + side, y],
  [x, y],
];
