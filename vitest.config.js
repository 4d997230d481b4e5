import { resolve } from "node:path";
import { defineConfig } from "vitest/config";
import { compileKernels, kernelsModule } from "./scripts/compile-kernels.js";

/** These run the command or a browser, or are too heavy for transformed modules. They load dist/ through Node itself. */
const ON_THE_BUILD = [
  "test/{app,claims,cli,released,stored}/**/*.test.js",
  "test/**/{command,reference,recovery,downloads,docs}.test.js",
  "test/**/{any-shape,advice,plan,explorer,proofs}.test.js",
];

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
    projects: [
      {
        extends: true,
        resolve: { alias: { "#src": resolve("src") } },
        test: { name: "unit", include: ["test/**/*.test.js"], exclude: ON_THE_BUILD },
      },
      {
        extends: true,
        // The helpers that both projects share then load the build too, and each worker loads it once.
        resolve: { alias: { "#src": resolve("dist") } },
        test: { name: "built", include: ON_THE_BUILD, isolate: false },
      },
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
