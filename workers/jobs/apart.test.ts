import { ChildProcess } from "node:child_process";
import { randomUUID } from "node:crypto";
import pg from "pg";
import { expect, onTestFinished, test, vi } from "vitest";
import { query } from "@/server/testing/databases";
import { testServer } from "@/server/testing/test-server";
import { JOB_HANDLERS } from "./handlers";

const server = testServer({ worker: false, env: { SNAGLINE_LOG_LEVEL: "silent" } });

/** Gives the process that did the work: it is let go of as it is put aside. */
async function processOf(work: () => Promise<unknown>) {
  const unref = vi.spyOn(ChildProcess.prototype, "unref");
  await work();
  const [child] = unref.mock.contexts as ChildProcess[];
  unref.mockRestore();
  return child;
}

async function queueExport() {
  const { admin, services } = server;
  const { id: projectId } = await admin.api.projects.create.mutate({ name: "Tower" });
  await admin.api.issues.create.mutate({ id: randomUUID(), projectId, title: "Duct through beam" });
  const payload = await admin.api.reports.start.mutate({ projectId, format: "bcf-3.0" });
  const handler = JOB_HANDLERS.find(({ job }) => job.name === "export");
  const context = { ...services, signal: new AbortController().signal, attempt: 3, isLastAttempt: true };
  return {
    run: () => handler.run(context, payload),
    row: () => services.db.issueExport.findUnique({ where: { id: payload.exportId } }),
  };
}

test("exports are written by another process, which is kept for the next", async () => {
  const [first, second] = [await queueExport(), await queueExport()];
  const child = await processOf(first.run);
  expect(child.spawnargs.at(-1)).toMatch(/job-process\.js$/);
  expect((await processOf(second.run)).pid).toBe(child.pid);
  for (const { row } of [first, second]) expect(await row()).toMatchObject({ status: "done", issueCount: 1 });
});

test("an export whose process dies on its last attempt has failed, and the next one works", async () => {
  const child = await processOf((await queueExport()).run);
  const [doomed, next] = [await queueExport(), await queueExport()];
  const obstacle = new pg.Client(server.env.DATABASE_URL);
  await obstacle.connect();
  onTestFinished(() => obstacle.end());
  await obstacle.query(`BEGIN; LOCK "Issue"`);
  const failure = expect(doomed.run()).rejects.toThrow(/SIGKILL/);
  const waiting = "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
  await expect.poll(() => query(server.env.DATABASE_URL, waiting)).not.toEqual([]);
  process.kill(child.pid, "SIGKILL");
  await failure;
  await obstacle.query("COMMIT");

  expect(await doomed.row()).toMatchObject({ status: "failed" });
  await next.run();
  expect(await next.row()).toMatchObject({ status: "done" });
});
