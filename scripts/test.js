import { runTool, toolPath } from "./lib/run.js";
import { ensureEverything } from "./lib/steps.js";

function step(title, packageName, command, ...args) {
  console.log(`\n${title}`);
  runTool(toolPath(packageName, command), args, { stdout: "inherit" });
}

await ensureEverything();
step("Lint", "@biomejs/biome", "biome", "check", "--error-on-warnings");
step("Types", "typescript", "tsc");
step("Import rules", "dependency-cruiser", "depcruise", "app", "bench", "core", "server", "viewer", "workers");
step("Unit and server tests", "vitest", "vitest", "run");
step("Browser tests", "@playwright/test", "playwright", "test");
