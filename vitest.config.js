import { defineConfig } from "vitest/config";

const shared = {
  resolve: { alias: { "@": import.meta.dirname } },
};
const timeouts = { testTimeout: 120_000, hookTimeout: 120_000 };

export default defineConfig({
  test: {
    globalSetup: "./scripts/lib/vitest-setup.js",
    maxWorkers: "100%",
    projects: [
      { ...shared, test: { ...timeouts, name: "unit", include: ["{app,core,viewer,workers}/**/*.test.{ts,tsx}"] } },
      { ...shared, test: { ...timeouts, name: "server", include: ["server/**/*.test.ts"] } },
    ],
  },
});
