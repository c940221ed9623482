import { randomUUID } from "node:crypto";
import pg from "pg";
import { expect, onTestFinished, test } from "vitest";
import { LOCKS } from "@/server/platform/db/locks";
import { query } from "@/server/testing/databases";
import { testServer } from "@/server/testing/test-server";
import { addProjectFiles, requireProjectFiles } from "./project-files";

const server = testServer({ worker: false });

async function projectWithIssue() {
  const { id: projectId } = await server.admin.api.projects.create.mutate({ name: "Tower" });
  const issueId = randomUUID();
  await server.admin.api.issues.create.mutate({ id: issueId, projectId, title: "Duct through beam" });
  return { projectId, issueId };
}

const comment = (issueId: string) =>
  server.admin.api.issues.addComment.mutate({ id: randomUUID(), issueId, text: "Seen" });

async function otherProcess() {
  const client = new pg.Client(server.env.DATABASE_URL);
  await client.connect();
  onTestFinished(() => client.end());
  await client.query("BEGIN");
  return client;
}

async function longWriteIn(projectId: string) {
  const client = await otherProcess();
  await client.query("SELECT pg_advisory_xact_lock($1, hashtext($2))", [LOCKS.projectTurn, projectId]);
  await client.query(`UPDATE "IssueTracker" SET version = version + 1 WHERE "projectId" = $1`, [projectId]);
  return client;
}

async function waitingConnections() {
  const sql = "SELECT FROM pg_stat_activity WHERE datname = current_database() AND wait_event_type = 'Lock'";
  return (await query(server.env.DATABASE_URL, sql)).length;
}

test("forty comments behind a long write wait on one connection, and other projects carry on", async () => {
  const [busy, other] = [await projectWithIssue(), await projectWithIssue()];
  const longWrite = await longWriteIn(busy.projectId);
  const comments = Promise.all(Array.from({ length: 40 }, () => comment(busy.issueId)));
  await expect.poll(waitingConnections).toBeGreaterThan(0);

  await comment(other.issueId);
  expect((await server.admin.fetch("/healthz")).status).toBe(200);
  expect(await waitingConnections()).toBe(1);

  await longWrite.query("COMMIT");
  await comments;
  expect((await server.admin.api.issues.get.query({ issueId: busy.issueId })).comments).toHaveLength(40);
});

const addView = (client: pg.Client, projectId: string) =>
  client.query(`INSERT INTO "SavedView" (id, "projectId", viewpoint) VALUES ($1, $2, '{}')`, [randomUUID(), projectId]);

test("deleting a project lets the write that has the turn finish", async () => {
  const { projectId, issueId } = await projectWithIssue();
  const write = await longWriteIn(projectId);
  const deletion = server.admin.api.projects.delete.mutate({ projectId });
  await expect.poll(waitingConnections).toBe(1);
  const late = expect(comment(issueId)).rejects.toMatchObject({ data: { code: "NOT_FOUND" } });
  await addView(write, projectId);
  await write.query("COMMIT");
  await Promise.all([deletion, late]);
  expect(await server.services.db.project.count({ where: { id: projectId } })).toBe(0);
});

test("deleting a project gives way to a write that holds one of its rows without a turn", async () => {
  const { projectId } = await projectWithIssue();
  const write = await otherProcess();
  await write.query(`SELECT FROM "Membership" WHERE "projectId" = $1 FOR UPDATE`, [projectId]);
  const deletion = server.admin.api.projects.delete.mutate({ projectId });
  const deleting = 'SELECT FROM "Project" WHERE id = $1 AND xmax::text::bigint > $2';
  const [{ xid }] = (await write.query("SELECT pg_current_xact_id()::xid::text AS xid")).rows;
  // A later transaction has locked the project's row, or had it locked.
  await expect.poll(() => query(server.env.DATABASE_URL, deleting, [projectId, xid])).toHaveLength(1);
  await addView(write, projectId);
  await write.query("COMMIT");
  await deletion;
  expect(await server.services.db.project.count({ where: { id: projectId } })).toBe(0);
});

test("a project takes more files at once than a statement takes parameters", async () => {
  const { db } = server.services;
  const { projectId } = await projectWithIssue();
  const hashes = Array.from({ length: 33_000 }, (_, index) => index.toString(16).padStart(64, "0"));
  await db.$executeRaw`INSERT INTO "Blob" (hash, size) SELECT unnest(${hashes}::text[]), 1`;
  await addProjectFiles(db, projectId, hashes.slice(1));
  await requireProjectFiles(db, projectId, hashes.slice(1));
  await expect(requireProjectFiles(db, projectId, hashes)).rejects.toThrow("no such file");
});
