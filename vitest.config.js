import { defineConfig } from "vitest/config";

// Tests load dist/ through Node itself: they then check what ships, and numeric loops run at full speed.
export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    server: { deps: { external: [/\/dist\//] } },
    setupFiles: ["test/support/setup.js"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
