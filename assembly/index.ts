// The WebAssembly SIMD kernels, in AssemblyScript. Every array is a byte offset into memory that the caller owns.
export { numberCells } from "./cells";
export { drawCounts, seed } from "./counts";
export { addDenseTransposedProduct, denseProduct } from "./dense";
export { countInfectious, stepBack, stepForward, stepTangent } from "./epidemic";
export { addProductToLanes, slideWindow, spreadOverLanes } from "./lanes";
export { countsLogLikelihood, meanSlopes, sizeSlopes } from "./likelihood";
export { addRunTransposedProduct, runProduct } from "./runs";
export { addSingleTransposedProduct, singleProduct } from "./single";
export { addSparseTransposedProduct, sparseProduct } from "./sparse";
export { addProducts, sumOfProducts } from "./vectors";
