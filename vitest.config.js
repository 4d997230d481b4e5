import { defineConfig } from "vitest/config";

// Tests load dist/ through Node itself: they then check what ships, and numeric loops run at full speed.
export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    server: { deps: { external: [/\/dist\//] } },
    setupFiles: ["test/support/setup.js"],
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
