import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["tests/**/*.test.{ts,tsx}"],
    maxWorkers: "100%",
    setupFiles: ["tests/support/setup.ts"],
    // No test measures time; this only ends a hang, and leaves room for a loaded machine.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
