import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import { compileKernels, kernelsModule } from "./scripts/compile-kernels.js";

/** These run the command or a browser, or are too heavy for transformed modules. They load dist/ through Node itself. */
const ON_THE_BUILD = [
  "test/{app,claims,cli,released,stored}/**/*.test.js",
  "test/**/{command,reference,recovery,downloads,docs}.test.js",
  "test/**/{any-shape,advice,plan,explorer,proofs}.test.js",
];

/** This builds a second copy of the project, so only the long run takes it. See test/support/long.js. */
const LEFT_OUT = process.env.CORDON_LONG ? [] : ["test/cli/new-model.test.js"];

/** These replace a module, so each needs its own copy of the others. */
const MOCKING = ["test/epidemic/{added-compartment,simulator}.test.js"];

/** `#src/` means `folder`, so that shared helpers load the same code as the test. */
const project = (name, folder, test) => ({
  extends: true,
  resolve: { alias: { "#src": resolve(folder) } },
  test: { name, ...test },
});

/** Compiles assembly/ when a test first needs it, so that tests of the source need no build. */
const kernels = {
  name: "kernels",
  enforce: "pre",
  resolveId: (id) => (id === "#kernels" ? "\0kernels" : null),
  load: async (id) => (id === "\0kernels" ? kernelsModule(await compileKernels()) : null),
};

export default defineConfig({
  plugins: [kernels],
  test: {
    // Each worker loads a module once, as loading them for every file took a tenth of the time.
    isolate: false,
    projects: [
      project("unit", "src", { include: ["test/**/*.test.js"], exclude: [...ON_THE_BUILD, ...MOCKING] }),
      project("unit, mocking", "src", { include: MOCKING, isolate: true }),
      project("built", "dist", { include: ON_THE_BUILD, exclude: LEFT_OUT }),
    ],
    server: { deps: { external: [/\/dist\//] } },
    setupFiles: ["test/support/setup.js"],
    coverage: { include: ["src/**/*.ts"], exclude: ["src/{cli,app}/**"], reporter: ["text-summary", "html"] },
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: "100%",
    // These only end a test that hangs, so they leave room for a busy machine.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
