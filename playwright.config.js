import { defineConfig } from "@playwright/test";
import { chromiumLaunchOptions } from "./scripts/lib/chromium.js";

export default defineConfig({
  testDir: "e2e",
  globalSetup: "./e2e/support/global-setup.ts",
  // Without a GPU, one browser keeps every core busy.
  workers: 1,
  timeout: 240_000,
  // A test that fails now and then has a cause to mend, which a second try would hide.
  retries: 0,
  expect: { timeout: 45_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    launchOptions: chromiumLaunchOptions(),
    viewport: { width: 1280, height: 720 },
    actionTimeout: 45_000,
    screenshot: "only-on-failure",
  },
});
