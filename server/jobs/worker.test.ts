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
