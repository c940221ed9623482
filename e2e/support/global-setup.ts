import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startProcess } from "@/server/testing/server-process";

/** One real server for the whole run, unless SNAGLINE_TEST_URL names one that is already running. */
export default async function setup() {
  if (process.env.SNAGLINE_TEST_URL) return;
  execFileSync(process.execPath, ["scripts/build.js"], { stdio: "inherit" });
  const data = mkdtempSync(join(tmpdir(), "snagline-e2e-"));
  const server = await startProcess(["serve", "--port", "0", "--data", data], { DATABASE_URL: "" });
  process.env.SNAGLINE_TEST_URL = server.url;
  return async () => {
    await server.stop();
    rmSync(data, { recursive: true, force: true });
  };
}
