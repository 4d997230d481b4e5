import { denseMultiply, denseMultiplyTransposed } from "#built/numerics/dense.js";
import { squareMatrix } from "#built/numerics/simd-matrix.js";

/** Seconds for the two products of a simulated day, best of five. */
function time(matrix, size) {
  const [x, y] = [new Float64Array(size).fill(1), new Float64Array(size)];
  matrix.fill(1 / size);
  const once = () => {
    const began = performance.now();
    for (let day = 0; day < 1e8 / size ** 2; day++) {
      denseMultiplyTransposed(matrix, x, y);
      denseMultiply(matrix, y, x);
    }
    return (performance.now() - began) / 1000;
  };
  return Math.min(...Array.from({ length: 5 }, once));
}

export default {
  "kernel dense": () =>
    [48, 333].map((size) => ({
      value: time(new Float64Array(size * size), size) / time(squareMatrix(size), size),
      unit: `times as fast by SIMD at ${size} places`,
      least: 1.34,
    })),
};
