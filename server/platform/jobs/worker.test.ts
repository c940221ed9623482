import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { query } from "@/server/testing/databases";
import { testServer } from "@/server/testing/test-server";
import { addJob, defineJob, handleJob } from "./jobs";
import { startWorker } from "./worker";

const server = testServer({ worker: false, env: { SNAGLINE_LOG_LEVEL: "silent" } });

async function allowConnections(isAllowed: boolean) {
  const postgres = process.env.SNAGLINE_TEST_POSTGRES ?? "";
  const name = new URL(server.env.DATABASE_URL).pathname.slice(1);
  await query(postgres, `ALTER DATABASE ${name} ALLOW_CONNECTIONS ${isAllowed}`);
  if (isAllowed) return;
  await query(postgres, "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = $1", [name]);
}

test("a job that ends while the database is away is recorded as done once it is back", async () => {
  const job = defineJob<null>("outage", "quick");
  const { services } = server;
  let runs = 0;
  const handler = handleJob(job, async () => {
    await allowConnections(false);
    runs++;
  });
  await addJob(services.db, job, null);
  onTestFinished((await startWorker(services, [handler])).stop);

  await expect.poll(() => runs, { timeout: 20_000 }).toBe(1);
  await sleep(300);
  await allowConnections(true);
  const waiting = () => query(server.env.DATABASE_URL, "SELECT FROM graphile_worker.jobs");
  await expect.poll(waiting, { timeout: 20_000 }).toEqual([]);
  expect(runs).toBe(1);
});

test("a job that fails after another took its key is forgotten, and one that really failed is kept", async () => {
  const job = defineJob<string>("keyed", "quick", 1);
  const { services } = server;
  const ran: string[] = [];
  const handler = handleJob(job, async (_, name) => {
    ran.push(name);
    if (name === "replaced") await addJob(services.db, job, "successor", { key: "shared" });
    if (name !== "successor") throw new Error(name);
  });
  await addJob(services.db, job, "replaced", { key: "shared" });
  await addJob(services.db, job, "keyed", { key: "own" });
  await addJob(services.db, job, "plain");
  onTestFinished((await startWorker(services, [handler])).stop);

  const left = () => query(server.env.DATABASE_URL, "SELECT last_error FROM graphile_worker.jobs ORDER BY 1");
  await expect.poll(left, { timeout: 10_000 }).toEqual([{ last_error: "keyed" }, { last_error: "plain" }]);
  expect(ran).toContain("successor");
});

test("a job whose hand-over was lost runs after all, and so does the next in its queue", async () => {
  const job = defineJob<string>("handed-over", "quick", 1);
  const { services } = server;
  const ran: string[] = [];
  const handler = handleJob(job, async ({ db }, name) => {
    ran.push(name);
    if (name !== "first") return;
    await db.$transaction(async (tx) => {
      await addJob(tx, job, "lost", { queue: "model" });
      await addJob(tx, job, "next", { queue: "model", priority: 1 });
      // What the database is left with when it hands this worker a job, and the answer never arrives.
      await tx.$executeRaw`
        WITH worker AS (SELECT locked_by AS id FROM graphile_worker._private_jobs WHERE payload::text = '"first"'),
        queue AS (UPDATE graphile_worker._private_job_queues SET locked_by = (TABLE worker), locked_at = now())
        UPDATE graphile_worker._private_jobs SET locked_by = (TABLE worker), locked_at = now(), attempts = 1
        WHERE payload::text = '"lost"'`;
    });
  });
  await addJob(services.db, job, "first");
  onTestFinished((await startWorker(services, [handler])).stop);
  await expect.poll(() => ran).toEqual(["first", "lost", "next"]);
});

test("a worker outlives a connection that breaks in the very statement that records a job's end", async () => {
  const job = defineJob<null>("cut-off", "quick");
  const { services, env } = server;
  await query(
    env.DATABASE_URL,
    `CREATE SEQUENCE ends;
     CREATE FUNCTION break_once() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
       IF nextval('ends') = 1 THEN PERFORM pg_terminate_backend(pg_backend_pid()), pg_sleep(1); END IF;
       RETURN OLD;
     END $$;
     CREATE TRIGGER break_once BEFORE DELETE ON graphile_worker._private_jobs FOR EACH ROW EXECUTE FUNCTION break_once()`,
  );
  let runs = 0;
  await addJob(services.db, job, null);
  onTestFinished((await startWorker(services, [handleJob(job, async () => runs++)])).stop);

  const left = () => query(env.DATABASE_URL, "SELECT FROM graphile_worker.jobs WHERE task_identifier = 'cut-off'");
  await expect.poll(left).toEqual([]);
  expect(await query(env.DATABASE_URL, "SELECT last_value::int FROM ends")).toEqual([{ last_value: 2 }]);
  expect(runs).toBe(1);
});
