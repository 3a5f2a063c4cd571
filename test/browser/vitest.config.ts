import { defineConfig } from "vitest/config";

// These tests need Chromium, so their names keep them out of `npm test`.
export default defineConfig({
  root: import.meta.dirname,
  test: {
    include: ["*.browser.ts"],
    // The playground limits a search's time, so it should not compete with another browser.
    fileParallelism: false,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 30_000 } },
  },
});
