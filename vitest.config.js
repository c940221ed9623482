import { defineConfig } from "vitest/config";

const shared = {
  resolve: { alias: { "@": import.meta.dirname } },
};
// Without isolation, a worker loads the server once and not once a file.
const settings = { isolate: false, testTimeout: 120_000, hookTimeout: 120_000, expect: { poll: { timeout: 30_000 } } };
const NEED_DATABASE = ["cli/**/*.test.ts", "{server,compatibility}/**/*.test.ts", "workers/jobs/**/*.test.ts"];
// Vitest's own --exclude does not reach a project that has a list of its own.
const SKIPPED = process.env.SKIP_LONG_TESTS ? ["**/*.long.test.ts"] : [];

export default defineConfig({
  test: {
    globalSetup: "./scripts/lib/vitest-setup.js",
    maxWorkers: "100%",
    projects: [
      {
        ...shared,
        test: {
          ...settings,
          name: "unit",
          include: ["{app,core,viewer,workers}/**/*.test.{ts,tsx}"],
          exclude: [...NEED_DATABASE, ...SKIPPED],
        },
      },
      {
        ...shared,
        test: {
          ...settings,
          name: "server",
          include: NEED_DATABASE,
          exclude: SKIPPED,
          globalSetup: "./server/testing/database-setup.ts",
        },
      },
    ],
  },
});
