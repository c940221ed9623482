import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort } from "@/server/platform/config/ports";
import { PostgresFolder } from "@/server/platform/db/embedded/postgres-folder";
import { type ServerProcess, startProcess } from "@/server/testing/server-process";

export interface Fault {
  readonly name: string;
  /** Resolves once the victim has been started again. */
  strike(): Promise<void>;
}

export interface Installation {
  readonly folder: string;
  readonly urls: readonly string[];
  readonly faults: readonly Fault[];
  /** The processes that ended without being killed. */
  crashed(): string[];
  stop(): Promise<void>;
}

/** Two servers and two workers on one PostgreSQL, which writes to disk as it would in earnest. */
export async function startInstallation(): Promise<Installation> {
  const folder = await mkdtemp(join(tmpdir(), "snagline-faults-"));
  const postgres = new PostgresFolder(join(folder, "postgres"));
  const settings = [`port=${await freePort()}`];
  await postgres.start(settings);
  const env = { DATABASE_URL: `${await postgres.url()}`, SNAGLINE_DATA: folder, SNAGLINE_LOG_LEVEL: "silent" };

  const serve = async (): Promise<string[]> => ["serve", "--no-pages", "--no-worker", "--port", `${await freePort()}`];
  const commands = {
    "server 1": await serve(),
    "worker 1": ["worker"],
    "server 2": await serve(),
    "worker 2": ["worker"],
  };
  const running = new Map<string, ServerProcess>();
  for (const [name, args] of Object.entries(commands)) running.set(name, await startProcess(args, env));

  const kills = Object.entries(commands).map(([name, args]) => ({
    name: `kill -9 ${name}`,
    async strike(): Promise<void> {
      if (running.get(name)?.hasEnded()) return;
      await running.get(name)?.stop("SIGKILL");
      running.set(name, await startProcess(args, env));
    },
  }));
  return {
    folder,
    urls: [...running.values()].map(({ url }) => url).filter(Boolean),
    faults: [
      ...kills,
      { name: "restart PostgreSQL", strike: () => postgres.stop().then(() => postgres.start(settings)) },
    ],
    crashed: () => [...running].filter(([, each]) => each.hasEnded()).map(([name]) => name),
    async stop(): Promise<void> {
      await Promise.all([...running.values()].map((each) => each.stop()));
      await postgres.stop();
      await rm(folder, { recursive: true, force: true });
    },
  };
}
