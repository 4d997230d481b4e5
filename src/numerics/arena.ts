import { BINARY } from "#kernels";
import type { SparseMatrix } from "./sparse-matrix.js";

type SparseKernel = (
  size: number,
  rowStart: number,
  columns: number,
  values: number,
  x: number,
  out: number,
) => void;

type StepKernel<More extends number[]> = (
  block: number,
  bytes: number,
  model: number,
  rates: number,
  record: number,
  ...more: More
) => void;

/** The functions of assembly/. An array is passed as its `byteOffset`. */
interface Kernels {
  addProductToLanes: SparseKernel;
  denseProduct(size: number, matrix: number, x: number, out: number): void;
  addDenseTransposedProduct(size: number, matrix: number, x: number, out: number): void;
  singleProduct: Kernels["denseProduct"];
  addSingleTransposedProduct: Kernels["denseProduct"];
  sparseProduct: SparseKernel;
  addSparseTransposedProduct: SparseKernel;
  runProduct(rows: number, runs: number, values: number, x: number, y: number): void;
  addRunTransposedProduct(rows: number, runs: number, values: number, y: number, x: number): void;
  spreadOverLanes(size: number, factor: number, x: number, out: number): void;
  slideWindow(
    size: number,
    fade: number,
    expired: number,
    most: number,
    floor: number,
    newest: number,
    oldest: number,
    total: number,
    floored: number,
  ): void;
  countsLogLikelihood(pairs: number, counts: number, means: number, sizes: number): number;
  meanSlopes(length: number, counts: number, means: number, sizes: number, out: number, bytes: number): void;
  addProducts(length: number, out: number, factor: number, a: number, b: number): void;
  sumOfProducts(length: number, a: number, b: number, c: number): number;
  sizeSlopes(pairs: number, counts: number, means: number, size: number, out: number): void;
  countInfectious(block: number, bytes: number, model: number): void;
  stepForward: StepKernel<[weight: number, imports: number]>;
  stepTangent: StepKernel<[]>;
  stepBack: StepKernel<[weight: number]>;
  numberCells(
    at: number,
    rows: number,
    separator: number,
    width: number,
    codes: number,
    stride: number,
    slots: number,
    slotCount: number,
    cells: number,
    counts: number,
  ): number;
  seed(value: number, stream: number): void;
  drawCounts(groups: number, means: number, sizes: number): void;
}

const PAGE = 65_536;
const ALIGNMENT = 64;

const SHARED_DOUBLES = 2 ** 21;

let shared: Arena | undefined;
let compiled: WebAssembly.Module | undefined;

/** The SIMD kernels with a memory of their own. It never grows, so the arrays made in it stay valid. */
export class Arena {
  readonly kernels: Kernels;
  private readonly memory: WebAssembly.Memory;
  /** The first page is the kernels' own. */
  private used = PAGE;

  /**
   * An arena with room for this many more doubles, which small callers share. Each memory takes gigabytes of address space, and a browser has room for
   * about a hundred. No part is used twice, so a full one is freed with its last array. Its random numbers are not the caller's own.
   */
  static withRoom(doubles: number): Arena {
    if (doubles > SHARED_DOUBLES / 4) return new Arena(doubles);
    if (!shared || shared.used + 8 * doubles + PAGE > shared.memory.buffer.byteLength)
      shared = new Arena(SHARED_DOUBLES);
    return shared;
  }

  /** `doubles` is at least the length of all the arrays to come. */
  constructor(doubles: number) {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(BINARY), (letter) => letter.charCodeAt(0)));
    this.memory = new WebAssembly.Memory({ initial: Math.ceil((8 * doubles) / PAGE) + 2 });
    this.kernels = new WebAssembly.Instance(compiled, { env: { memory: this.memory } })
      .exports as unknown as Kernels;
  }

  vector(length: number): Float64Array {
    return new Float64Array(this.memory.buffer, this.claim(8 * length), length);
  }

  /** Two integers, or two singles, take the room of one double. */
  integers(length: number): Int32Array {
    return new Int32Array(this.memory.buffer, this.claim(4 * length), length);
  }

  bytes(length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, this.claim(length), length);
  }

  singles(length: number): Float32Array {
    return new Float32Array(this.memory.buffer, this.claim(4 * length), length);
  }

  /** A copy of a matrix. It takes `Arena.sizeOf(matrix)` doubles. */
  matrix({ size, rowStart, columns, values }: SparseMatrix): SparseMatrix {
    const copy = {
      size,
      rowStart: this.integers(rowStart.length),
      columns: this.integers(columns.length),
      values: this.vector(values.length),
    };
    copy.rowStart.set(rowStart);
    copy.columns.set(columns);
    copy.values.set(values);
    return copy;
  }

  static sizeOf({ size, values }: SparseMatrix): number {
    return 1.5 * values.length + size;
  }

  private claim(bytes: number): number {
    const offset = this.used;
    this.used += ALIGNMENT * Math.ceil(bytes / ALIGNMENT);
    return offset;
  }
}
