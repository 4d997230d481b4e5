import type { Highs, ModelData } from "highs";

/** Maximise value · x subject to A x ≤ limits and lower ≤ x ≤ upper. */
export interface LinearProgram {
  value: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  /** A in compressed rows. */
  rows: { rowStart: Int32Array; columns: Int32Array; values: Float64Array };
  limits: Float64Array;
  /** Makes every variable whole, and starts the search from a feasible point. */
  whole?: { start: Float64Array; mostNodes: number };
}

export interface LinearSolution {
  /** Whether HiGHS proved x optimal. */
  optimal: boolean;
  x: Float64Array;
  /** What a unit more of each limit is worth. Meaningless for whole variables. */
  prices: Float64Array;
  iterations: number;
}

let loading: Promise<Highs> | undefined;

/** Solves by HiGHS, whose WebAssembly is loaded on first use. */
export async function solveLinearProgram({
  value,
  lower,
  upper,
  rows,
  limits,
  whole,
}: LinearProgram): Promise<LinearSolution> {
  loading ??= import("highs").then((module) => (module.default as unknown as () => Promise<Highs>)());
  const highs = await loading;
  const { objectiveSense, variableType, modelStatus } = highs.constants;
  const shape = { numCols: value.length, numRows: limits.length };
  const data: ModelData = {
    ...shape,
    sense: objectiveSense.maximize,
    colCost: value,
    colLower: lower,
    colUpper: upper,
    rowLower: limits.map(() => -highs.infinity),
    rowUpper: limits,
    matrix: { ...shape, format: "csr", starts: rows.rowStart, indices: rows.columns, values: rows.values },
    integrality: whole && new Int32Array(value.length).fill(variableType.integer),
  };
  const model = highs.createModel();
  try {
    model.options.set({
      output_flag: false,
      // Devex pricing: commuting matrices fill in so much that steepest edge costs more than it saves.
      simplex_dual_edge_weight_strategy: 1,
      small_matrix_value: 1e-12,
      primal_feasibility_tolerance: 1e-9,
      dual_feasibility_tolerance: 1e-9,
    });
    model.passModel(data);
    if (whole) {
      // A limit on nodes, unlike one on time, gives the same answer on every machine.
      model.options.set({
        mip_max_nodes: whole.mostNodes,
        mip_rel_gap: 1e-7,
        mip_feasibility_tolerance: 1e-9,
      });
      model.setSolution({ colValue: whole.start });
    }
    const optimal = model.run().modelStatus === modelStatus.optimal;
    const { colValue, rowDual } = model.getSolution();
    return {
      optimal,
      x: colValue,
      prices: rowDual,
      iterations: Math.max(Number(model.info.get("simplex_iteration_count")), 0),
    };
  } finally {
    model.dispose();
  }
}
