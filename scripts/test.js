import { runTool, toolPath } from "./lib/run.js";
import { ensureEverything } from "./lib/steps.js";

function step(title, packageName, command, ...args) {
  console.log(`\n${title}`);
  runTool(toolPath(packageName, command), args, { stdout: "inherit" });
}

await ensureEverything();
// The long tests are apart, so that the rest pass within 15 minutes on two slow cores.
if (process.argv.includes("--long")) {
  step("Long unit and server tests", "vitest", "vitest", "run", ".long.test");
  step("Long browser tests", "@playwright/test", "playwright", "test", "--grep", "@long");
} else {
  step("Lint", "@biomejs/biome", "biome", "check", "--error-on-warnings");
  step("Types", "typescript", "tsc");
  console.log("\nOldest browsers");
  runTool("scripts/check-browsers.js", [], { stdout: "inherit" });
  step("Import rules", "dependency-cruiser", "depcruise", "app", "bench", "cli", "core", "server", "viewer", "workers");
  process.env.SKIP_LONG_TESTS = "1";
  step("Unit and server tests", "vitest", "vitest", "run");
  step("Browser tests", "@playwright/test", "playwright", "test", "--grep-invert", "@long");
}
