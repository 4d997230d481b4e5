/** The compiled kernels in base 64. scripts/build.js writes the module. */
export const BINARY: string;
