import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";
import { openScratchDatabase } from "@/server/platform/db/tools/scratch-database";
import { startProcess } from "@/server/testing/server-process";
import { temporaryFolder } from "./measure-process";

export interface BenchServer {
  readonly url: string;
  /** For reaching the same database and blobs from this process. */
  readonly env: Record<string, string>;
}

/** Builds the app if need be, and runs it as a process on an empty database for as long as `use` takes. */
export async function withServer<Result>(
  use: (server: BenchServer) => Promise<Result>,
  settings: Record<string, string> = {},
): Promise<Result> {
  execFileSync(process.execPath, [join(PACKAGE_ROOT, "scripts", "build.js")], { stdio: ["ignore", 2, 2] });
  const database = await openScratchDatabase();
  try {
    const env = { DATABASE_URL: database.url, SNAGLINE_DATA: temporaryFolder() };
    const server = await startProcess(["serve", "--port", "0"], { ...env, ...settings });
    return await use({ url: server.url, env }).finally(() => server.stop());
  } finally {
    await database.close();
  }
}
