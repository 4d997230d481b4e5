import { Cholesky } from "./cholesky.js";
import { RunMatrix } from "./run-matrix.js";
import { maxAbs, sum } from "./vectors.js";

/** For the shared unknowns that a block touches: L⁻¹ times its column for each, less the zeros that it begins with. */
interface Coupling {
  touched: Int32Array;
  lengths: Int32Array;
  values: Float64Array;
}

/**
 * A positive definite matrix over some shared unknowns followed by equal blocks that touch only the shared ones.
 * Each block is eliminated in turn, so building and solving are linear in the number of blocks.
 * Add the products of one block, call `finishBlock`, and after the last block `finish`.
 */
export class BlockArrowhead {
  private readonly factors: Cholesky[] = [];
  private readonly couplings: Coupling[] = [];
  /** The open block's coupling. */
  private readonly openCoupling: RunMatrix;
  /** Lower triangle over the shared unknowns and then the open block. */
  private readonly open: Float64Array;
  private readonly width: number;
  private readonly indices: Int32Array;
  private readonly values: Float64Array;
  /** Once finished: the factor of the Schur complement, every block's coupling, and the shared unknown of each row. */
  private finished?: { schur: Cholesky; coupling: RunMatrix; touched: Int32Array };

  constructor(
    private readonly shared: number,
    private readonly blockSize: number,
  ) {
    this.width = shared + blockSize;
    this.open = new Float64Array(this.width ** 2);
    this.indices = new Int32Array(this.width);
    this.values = new Float64Array(this.width);
    this.openCoupling = new RunMatrix(shared, blockSize, shared * blockSize);
  }

  /** Adds weight · v v', for a v over the shared unknowns and then the open block. It leaves v at zero. */
  addProduct(weight: number, v: Float64Array): void {
    const { open, width, indices, values } = this;
    let count = 0;
    for (let column = 0; column < width; column++) {
      if (v[column] === 0) continue;
      indices[count] = column;
      values[count++] = v[column];
      v[column] = 0;
    }
    for (let a = 0; a < count; a++) {
      const scaled = weight * values[a];
      const row = indices[a] * width;
      for (let b = 0; b <= a; b++) open[row + indices[b]] += scaled * values[b];
    }
  }

  finishBlock(): void {
    const { open, width, shared, blockSize: size } = this;
    const own = new Float64Array(size * size);
    const isTouched = new Uint8Array(shared);
    for (let i = 0; i < size; i++) {
      const row = (shared + i) * width;
      own.set(open.subarray(row + shared, row + width), i * size);
      for (let c = 0; c < shared; c++) if (open[row + c] !== 0) isTouched[c] = 1;
    }
    const factor = factorise(own, size);
    const touched = Int32Array.from(isTouched.keys()).filter((c) => isTouched[c]);
    const lengths = new Int32Array(touched.length);
    const { x: column, y: products, values } = this.openCoupling;
    let used = 0;
    for (let a = 0; a < touched.length; a++) {
      for (let i = 0; i < size; i++) column[i] = open[(shared + i) * width + touched[a]];
      let zeros = 0;
      while (column[zeros] === 0) zeros++;
      factor.forward(column, 0, zeros);
      lengths[a] = size - zeros;
      this.openCoupling.setRow(a, used, zeros, lengths[a]);
      for (let i = zeros; i < size; i++) values[used++] = column[i];
      this.openCoupling.multiply(a + 1);
      for (let b = 0, row = touched[a] * width; b <= a; b++) open[row + touched[b]] -= products[b];
    }
    open.fill(0, shared * width);
    this.factors.push(factor);
    this.couplings.push({ touched, lengths, values: values.slice(0, used) });
  }

  finish(): void {
    const { open, width, shared, blockSize: size } = this;
    const reduced = new Float64Array(shared * shared);
    for (let i = 0; i < shared; i++) reduced.set(open.subarray(i * width, i * width + shared), i * shared);
    const blocks = this.couplings.splice(0);
    const touched = new Int32Array(sum(blocks.map(({ lengths }) => lengths.length)));
    const coupling = new RunMatrix(
      touched.length,
      shared + size * blocks.length,
      sum(blocks.map(({ values }) => values.length)),
    );
    let [row, used] = [0, 0];
    blocks.forEach((block, k) => {
      touched.set(block.touched, row);
      coupling.values.set(block.values, used);
      for (const length of block.lengths) {
        coupling.setRow(row++, used, shared + (k + 1) * size - length, length);
        used += length;
      }
    });
    this.finished = { schur: factorise(reduced, shared), coupling, touched };
  }

  /** x ← A⁻¹ x */
  solve(x: Float64Array): void {
    const { shared, blockSize: size, factors } = this;
    const { schur, coupling, touched } = this.parts();
    for (let k = 0; k < factors.length; k++) factors[k].forward(x, shared + k * size);
    coupling.x.set(x);
    coupling.multiply();
    const { y } = coupling;
    for (let row = 0; row < touched.length; row++) x[touched[row]] -= y[row];
    schur.forward(x);
    this.correlate(x);
  }

  /** x ← L'⁻¹ x, where A = L L'. Independent standard normals become a draw with covariance A⁻¹. */
  correlate(x: Float64Array): void {
    const { shared, blockSize: size, factors } = this;
    const { schur, coupling, touched } = this.parts();
    schur.backward(x);
    const { y } = coupling;
    for (let row = 0; row < touched.length; row++) y[row] = -x[touched[row]];
    coupling.x.set(x);
    coupling.addTransposedProduct();
    x.set(coupling.x);
    for (let k = 0; k < factors.length; k++) factors[k].backward(x, shared + k * size);
  }

  private parts(): NonNullable<BlockArrowhead["finished"]> {
    if (!this.finished) throw new Error("The matrix is not finished.");
    return this.finished;
  }
}

/** Rounding can leave a nearly singular matrix slightly indefinite. Its diagonal is then raised until it is not. */
function factorise(matrix: Float64Array, size: number): Cholesky {
  const diagonal = Float64Array.from({ length: size }, (_, i) => matrix[i * size + i]);
  // A zero on the diagonal needs the others' scale.
  const least = 1e-8 * maxAbs(diagonal);
  for (let ridge = 1e-10; ridge < 10; ridge *= 100) {
    const factor = Cholesky.of(matrix, size, 1e-14);
    if (factor && !factor.aliased.includes(true)) return factor;
    for (let i = 0; i < size; i++) matrix[i * size + i] += ridge * Math.max(diagonal[i], least);
  }
  throw new Error("A matrix that should be positive definite is not.");
}
