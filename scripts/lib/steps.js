import { whenStale } from "./freshness.js";
import { runNpm, runTool, toolPath } from "./run.js";

// Each step does nothing when its result is up to date. This file runs before anything is installed.

const LOCKFILE = "package-lock.json";

export function ensurePackages() {
  return whenStale({ stamp: "node_modules/.stamp", inputs: [LOCKFILE] }, () => {
    console.error("Installing packages…");
    runNpm(["ci", "--global=false", "--include=dev", "--no-audit", "--no-fund"]);
  });
}

export async function ensureDatabaseClient() {
  await ensurePackages();
  await whenStale({ stamp: "server/platform/db/generated/.stamp", inputs: ["prisma/schema"] }, () => {
    runTool(toolPath("prisma"), ["generate", "--no-hints", "--schema", "prisma/schema"]);
  });
}

export async function ensureBackEnd() {
  await ensureDatabaseClient();
  await whenStale({ stamp: "dist/.stamp", inputs: ["cli", "core", "server", "workers"] }, async () => {
    const { compileBackEnd } = await import("./compile.js");
    await compileBackEnd();
  });
}

export async function ensureEverything() {
  await ensureBackEnd();
  const inputs = ["app", "core", "viewer", "public", "next.config.js", LOCKFILE];
  await whenStale({ stamp: ".next/.stamp", inputs }, () => {
    console.error("Building the web app…");
    runTool(toolPath("next"), ["build"]);
  });
}
