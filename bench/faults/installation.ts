import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { freePort } from "@/server/platform/config/ports";
import { PostgresFolder } from "@/server/platform/db/embedded/postgres-folder";
import { startRelay } from "@/server/platform/db/testing/relay";
import { startBucket } from "@/server/platform/storage/testing/bucket";
import { query } from "@/server/testing/databases";
import { type ServerProcess, startProcess } from "@/server/testing/server-process";
import { until } from "./load";

export interface Fault {
  readonly name: string;
  /** Resolves once the fault has happened, and what cannot come back by itself has been started again. */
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

const STALL_NEXT_JOB_END = `
  CREATE SEQUENCE job_ends;
  CREATE FUNCTION stall_once() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
    IF nextval('job_ends') = 1 THEN PERFORM pg_sleep(120); END IF;
    RETURN OLD;
  END $$;
  CREATE TRIGGER stall_once BEFORE DELETE ON graphile_worker._private_jobs FOR EACH ROW EXECUTE FUNCTION stall_once()`;

async function untilItHappens(what: string, condition: () => Promise<boolean>): Promise<void> {
  await until(condition);
  if (!(await condition())) throw new Error(`The fault could not be made: ${what}.`);
}

/** Holds a worker in the statement that records a job's end. */
async function stallAJobEnd(url: string): Promise<void> {
  await query(url, STALL_NEXT_JOB_END);
  const stalled = "SELECT FROM pg_stat_activity WHERE wait_event = 'PgSleep'";
  await untilItHappens("no job ended", async () => (await query(url, stalled)).length > 0);
}

/** Two servers and two workers on one bucket and one PostgreSQL, which writes to disk as it would in earnest. */
export async function startSeveralMachines(): Promise<Installation> {
  const folder = await mkdtemp(join(tmpdir(), "snagline-faults-"));
  const postgres = new PostgresFolder(join(folder, "postgres"));
  const settings = [`port=${await freePort()}`];
  await postgres.start(settings);
  const restartPostgres = (): Promise<void> => postgres.stop().then(() => postgres.start(settings));
  const directUrl = `${await postgres.url()}`;
  const [relay, bucket] = [await startRelay(directUrl), await startBucket()];
  const env = {
    ...{ DATABASE_URL: relay.url, SNAGLINE_DATA: folder, SNAGLINE_LOG_LEVEL: "silent" },
    ...{ S3_ENDPOINT: bucket.endpoint, S3_BUCKET: "blobs", S3_ACCESS_KEY_ID: "bench", S3_SECRET_ACCESS_KEY: "bench" },
  };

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
  async function troubleBucket(): Promise<void> {
    const { PUT, GET } = bucket.mishaps;
    for (const mishaps of [PUT, GET]) mishaps.push(503, 503, "break");
    await untilItHappens("nothing used the bucket", async () => PUT.length + GET.length === 0);
  }
  return {
    folder,
    urls: [...running.values()].map(({ url }) => url).filter(Boolean),
    faults: [
      ...kills,
      { name: "restart PostgreSQL", strike: restartPostgres },
      { name: "restart PostgreSQL as a job ends", strike: () => stallAJobEnd(directUrl).then(restartPostgres) },
      { name: "silence every database connection", strike: async () => relay.forgetConnections() },
      { name: "503s and broken transfers from the bucket", strike: troubleBucket },
    ],
    crashed: () => [...running].filter(([, each]) => each.hasEnded()).map(([name]) => name),
    async stop(): Promise<void> {
      await Promise.all([...running.values()].map((each) => each.stop()));
      for (const each of [relay, bucket, postgres]) await each.stop();
      await rm(folder, { recursive: true, force: true });
    },
  };
}

/** `snagline serve` alone, with its embedded PostgreSQL, which nothing else starts again. */
export async function startOneMachine(): Promise<Installation> {
  const folder = await mkdtemp(join(tmpdir(), "snagline-faults-"));
  const env = { DATABASE_URL: "", SNAGLINE_DATA: folder, SNAGLINE_LOG_LEVEL: "silent" };
  const server = await startProcess(["serve", "--no-pages", "--port", "0"], env);
  const postgres = new PostgresFolder(join(folder, "postgres"));
  return {
    folder,
    urls: [server.url],
    // With no checkpoint, as when the disk is full.
    faults: [{ name: "crash the embedded PostgreSQL", strike: () => postgres.stop("immediate") }],
    crashed: () => (server.hasEnded() ? ["the single server"] : []),
    async stop(): Promise<void> {
      await server.stop();
      if (await postgres.isRunning()) await postgres.stop();
      await rm(folder, { recursive: true, force: true });
    },
  };
}
