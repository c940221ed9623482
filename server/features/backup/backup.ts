import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { PassThrough, type Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { type Client, escapeIdentifier } from "pg";
import { to as copyTo } from "pg-copy-streams";
import { ZipFile } from "yazl";
import { messageOf, UserError } from "@/core/errors";
import { LOCKS } from "@/server/platform/db/locks";
import { readApplied } from "@/server/platform/db/migrate";
import { withConnection } from "@/server/platform/db/reach";
import type { BlobBackend } from "@/server/platform/storage/blob-backend";
import {
  BACKUP_FORMAT,
  type BackupIndex,
  type BackupSummary,
  blobEntry,
  copyTarget,
  INDEX_ENTRY,
  summarise,
  tableEntry,
} from "./backup-format";

const TABLES = `
  SELECT table_name AS name, array_agg(column_name::text ORDER BY ordinal_position) AS columns
  FROM information_schema.columns
  WHERE table_schema = current_schema() AND table_name <> '_prisma_migrations' AND is_generated = 'NEVER'
  GROUP BY 1 ORDER BY 1`;

// Only graphile-worker's own table has the payloads.
const JOBS = `
  SELECT task_identifier AS name, payload, queue_name AS queue, job.key, to_json(job.run_at) AS "runAt",
    job.max_attempts AS "maxAttempts"
  FROM graphile_worker.jobs job JOIN graphile_worker._private_jobs USING (id)
  WHERE job.attempts < job.max_attempts OR job.locked_by IS NOT NULL ORDER BY job.run_at, id`;

async function describe(client: Client): Promise<BackupIndex> {
  const tables: BackupIndex["tables"] = [];
  for (const table of (await client.query(TABLES)).rows) {
    const { rows } = await client.query(`SELECT count(*) FROM ${escapeIdentifier(table.name)}`);
    tables.push({ ...table, rows: Number(rows[0].count) });
  }
  if (tables.length === 0) throw new UserError("not-found", "This database holds no Snagline data to back up.");
  const [migrations, jobs] = [await readApplied(client), (await client.query(JOBS)).rows];
  return { version: BACKUP_FORMAT, createdAt: new Date().toISOString(), migrations, tables, jobs };
}

async function writeZip(client: Client, backend: BlobBackend, index: BackupIndex, path: string): Promise<void> {
  const { rows: blobs } = await client.query<{ hash: string }>(`SELECT hash FROM "Blob" ORDER BY 1`);
  const zip = new ZipFile();
  const output = zip.outputStream.pipe(new PassThrough());
  const fail = (error: Error): unknown => output.destroy(error);
  // Each source is opened only when its turn comes.
  const add = (name: string, open: () => Promise<Readable>): void =>
    zip.addReadStreamLazy(name, { compressionLevel: 3 }, (provide) => {
      open().then((source) => provide(null, source.on("error", fail)), fail);
    });

  zip.on("error", fail).addBuffer(Buffer.from(JSON.stringify(index, null, 1)), INDEX_ENTRY);
  for (const table of index.tables) {
    add(tableEntry(table.name), async () => client.query(copyTo(`COPY ${copyTarget(table)} TO STDOUT`)));
  }
  for (const { hash } of blobs) add(blobEntry(hash), () => backend.open(hash));
  zip.end();
  await pipeline(output, createWriteStream(path, { mode: 0o600, flush: true }));
}

/** One consistent copy of the database and every blob that it refers to. The servers can stay running. */
export function writeBackup(databaseUrl: string, backend: BlobBackend, path: string): Promise<BackupSummary> {
  return withConnection(databaseUrl, async (client) => {
    await client.query("SELECT pg_advisory_lock_shared($1, 0)", [LOCKS.blobsKept]);
    await client.query("BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY");
    const index = await describe(client);
    // An earlier backup of this name is replaced only by a complete one.
    const draft = `${path}.partial`;
    try {
      await writeZip(client, backend, index, draft);
      await rename(draft, path);
    } catch (error) {
      await rm(draft, { force: true }).catch(() => {});
      throw new UserError("unavailable", `The backup could not be written: ${messageOf(error)}`);
    }
    return summarise(index);
  });
}
