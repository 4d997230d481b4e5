import fc from "fast-check";
import { expect, test } from "vitest";
import { denseMultiply, denseMultiplyTransposed, invertInPlace } from "#src/numerics/dense.js";
import { largestEigenpair } from "#src/numerics/eigen.js";
import { squareMatrix } from "#src/numerics/simd-matrix.js";
import {
  addOuterProducts,
  forEachEntry,
  fromEntries,
  multiply,
  multiplyTransposed,
  withEveryEntry,
  workspaceLike,
} from "#src/numerics/sparse.js";
import { seededRandom } from "../support/regions.js";

const smallInteger = fc.integer({ min: -9, max: 9 });
const matrixAndVector = fc.integer({ min: 1, max: 11 }).chain((size) =>
  fc.record({
    size: fc.constant(size),
    entries: fc.array(fc.record({ row: fc.nat(size - 1), column: fc.nat(size - 1), value: smallInteger }), {
      maxLength: 90,
      size: "max",
    }),
    x: fc
      .array(smallInteger, { minLength: size, maxLength: size })
      .map((values) => Float64Array.from(values)),
  }),
);

test("sparse and dense products equal the sum over entries", () => {
  fc.assert(
    fc.property(matrixAndVector, ({ size, entries, x }) => {
      const product = new Float64Array(size);
      const transposed = new Float64Array(size);
      for (const { row, column, value } of entries) {
        product[row] += value * x[column];
        transposed[column] += value * x[row];
      }
      const sparse = fromEntries(size, entries);
      for (const matrix of [sparse, withEveryEntry(sparse)]) {
        expect(multiply(matrix, x)).toEqual(product);
        expect(multiplyTransposed(matrix, x)).toEqual(transposed);
      }
    }),
  );
});

test("outer products reach every stored entry", () => {
  fc.assert(
    fc.property(matrixAndVector, ({ size, entries, x }) => {
      const y = x.map((_, i) => i + 1);
      for (const matrix of [fromEntries(size, entries), withEveryEntry(fromEntries(size, entries))]) {
        const before = matrix.values.slice();
        addOuterProducts(matrix, x, y, y, y);
        forEachEntry(matrix, (i, j, value, k) => expect(value).toBe(before[k] + x[i] * y[j] + y[i] * y[j]));
      }
    }),
  );
});

test("the inverse undoes a matrix that needs pivoting, and a singular one is reported", () => {
  const random = seededRandom(1);
  const matrix = Float64Array.from({ length: 49 }, (_, k) => (k % 8 === 0 ? 0 : random() - 0.5));
  const x = Float64Array.from({ length: 7 }, random);
  const [image, back] = [new Float64Array(7), new Float64Array(7)];
  denseMultiply(matrix, x, image);
  expect(invertInPlace(matrix, 7)).toBe(true);
  denseMultiply(matrix, image, back);
  for (const [i, value] of back.entries()) expect(value).toBeCloseTo(x[i], 10);
  expect(invertInPlace(Float64Array.of(1, 2, 2, 4), 2)).toBe(false);
});

test("the top eigenvalue of tridiag(1, 2, 1) is 2 + 2 cos(π/(n+1)), even where the next is very close", () => {
  for (const n of [1, 2, 5, 300]) {
    const { value, vector } = largestEigenpair(n, (x, out) =>
      out.set(x.map((xi, i) => 2 * xi + (x[i - 1] ?? 0) + (x[i + 1] ?? 0))),
    );
    expect(value).toBeCloseTo(2 + 2 * Math.cos(Math.PI / (n + 1)), 10);
    expect(vector[0]).toBeCloseTo(Math.sqrt(2 / (n + 1)) * Math.sin(Math.PI / (n + 1)), 6);
  }
});

test("a guess in the wrong disconnected block does not hide the answer, and a zero matrix gives zero", () => {
  const apply = (x, out) => out.set([3 * x[0], 3.5 * x[1], 0]);
  expect(largestEigenpair(3, apply, { guess: Float64Array.of(1, 0, 0) }).value).toBeCloseTo(3.5, 10);
  expect(largestEigenpair(3, (_, out) => out.fill(0)).value).toBe(0);
});

test.each([48, 49, 50, 51, 97])("SIMD products equal plain ones at size %i", (size) => {
  const random = seededRandom(size);
  const whole = () => Math.floor(19 * random()) - 9;
  const plain = Float64Array.from({ length: size * size }, whole);
  const fast = squareMatrix(size);
  fast.set(plain);
  for (const product of [denseMultiply, denseMultiplyTransposed, denseMultiply]) {
    const [x, expected, found] = [0, 1, 2].map(() => Float64Array.from({ length: size }, whole));
    product(plain, x, expected);
    product(fast, x, found);
    expect(found.map((value) => value + 0)).toEqual(expected.map((value) => value + 0));
  }
  expect(fast.buffer.byteLength).toBeGreaterThan(plain.buffer.byteLength);
});

test("the sparse kernels give exactly the plain products", () => {
  const random = seededRandom(5);
  const entries = Array.from({ length: 4000 }, () => ({
    row: Math.floor(150 * random() ** 3),
    column: Math.floor(151 * random()),
    value: random(),
  }));
  const plain = fromEntries(151, entries);
  const fast = workspaceLike(plain);
  fast.values.set(plain.values);
  expect(fast.values.byteOffset).toBeGreaterThan(0);
  const x = Float64Array.from({ length: 151 }, random);
  for (const product of [multiply, multiplyTransposed]) expect(product(fast, x)).toEqual(product(plain, x));
});
