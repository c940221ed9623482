import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { openEmbeddedDatabase } from "@/server/platform/db/embedded/embedded-database";
import { type ServerProcess, startProcess } from "@/server/testing/server-process";

export interface Installation {
  readonly urls: readonly string[];
  /** Ends the first server with SIGKILL, and starts another on its port. */
  killAndRestart(): Promise<void>;
  close(): Promise<void>;
}

/** Two server processes on one PostgreSQL, which syncs to disk as it does in use. */
export async function startInstallation(): Promise<Installation> {
  const folder = await mkdtemp(join(tmpdir(), "snagline-bench-"));
  const database = await openEmbeddedDatabase(folder);
  const data = await mkdtemp(join(tmpdir(), "snagline-bench-"));
  const serve = (port: string): Promise<ServerProcess> =>
    startProcess(["serve", "--no-pages", "--no-worker", "--port", port, "--data", data], {
      DATABASE_URL: database.url,
    });
  const servers = [await serve("0"), await serve("0")];
  return {
    urls: servers.map(({ url }) => url),
    async killAndRestart(): Promise<void> {
      await servers[0].stop("SIGKILL");
      servers[0] = await serve(new URL(servers[0].url).port);
    },
    async close(): Promise<void> {
      await Promise.all(servers.map((server) => server.stop()));
      await database.close();
      await Promise.all([folder, data].map((path) => rm(path, { recursive: true, force: true })));
    },
  };
}
