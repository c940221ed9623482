import { createWriteStream } from "node:fs";
import { rm } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import type { Client } from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { mapConcurrently } from "@/core/concurrency";
import { messageOf, UserError } from "@/core/errors";
import { applyMigrations, beginMigrating, compareMigrations, migrateJobs } from "@/server/platform/db/migrate";
import { withConnection } from "@/server/platform/db/reach";
import type { BlobBackend } from "@/server/platform/storage/blob-backend";
import { describeFile, FILES_AT_ONCE } from "@/server/platform/storage/blob-store";
import type { Scratch } from "@/server/platform/storage/scratch";
import { type BackupFile, damaged } from "./backup-file";
import { type BackupIndex, type BackupSummary, blobEntry, copyTarget, summarise, tableEntry } from "./backup-format";

export interface RestoreTarget {
  readonly databaseUrl: string;
  readonly backend: BlobBackend;
  readonly scratch: Scratch;
}

const FOREIGN_KEYS = `
  SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname) AS drop,
    format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)) AS add
  FROM pg_constraint WHERE contype = 'f' AND connamespace = current_schema()::regnamespace`;

const SEQUENCES = `
  SELECT format('SELECT setval(%L, max(%I)) FROM %I',
    pg_get_serial_sequence(quote_ident(table_name), column_name), column_name, table_name) AS advance
  FROM information_schema.columns WHERE table_schema = current_schema() AND column_default LIKE 'nextval(%'`;

async function requireEmpty(client: Client): Promise<void> {
  const { rowCount } = await client.query(
    "SELECT FROM pg_tables WHERE schemaname = current_schema() AND tablename <> '_prisma_migrations'",
  );
  if (rowCount === 0) return;
  throw new UserError("conflict", "This database is in use. Restore into a new data folder, or an empty database.");
}

/** Tables refer to each other in circles, so the foreign keys are taken off, and checked as they are put back. */
async function loadTables(client: Client, file: BackupFile, index: BackupIndex): Promise<void> {
  const { rows: keys } = await client.query<{ drop: string; add: string }>(FOREIGN_KEYS);
  await client.query(keys.map(({ drop }) => drop).join(";"));
  for (const table of index.tables) {
    const source = await file.read(tableEntry(table.name));
    const copy = client.query(copyFrom(`COPY ${copyTarget(table)} FROM STDIN`));
    await pipeline(source, copy);
    if (copy.rowCount !== table.rows) throw damaged(`${table.name} has ${copy.rowCount} of its ${table.rows} rows.`);
  }
  await client.query(keys.map(({ add }) => add).join(";"));
  const { rows: sequences } = await client.query<{ advance: string }>(SEQUENCES);
  await client.query(sequences.map(({ advance }) => advance).join(";"));
}

async function loadBlobs(client: Client, file: BackupFile, { backend, scratch }: RestoreTarget): Promise<void> {
  const { rows } = await client.query<{ hash: string }>(`SELECT hash FROM "Blob"`);
  await scratch.use((folder) =>
    mapConcurrently([...rows.entries()], FILES_AT_ONCE, async ([index, { hash }]) => {
      const path = join(folder, String(index));
      await pipeline(await file.read(blobEntry(hash)), createWriteStream(path));
      if ((await describeFile(path)).hash !== hash) throw damaged(`the blob ${hash} has changed.`);
      await backend.add(hash, path);
      await rm(path);
    }),
  );
}

async function loadJobs(client: Client, { jobs }: BackupIndex): Promise<void> {
  for (const { name, payload, queue, key, runAt, maxAttempts } of jobs) {
    await client.query(
      "SELECT graphile_worker.add_job($1, $2, queue_name => $3, job_key => $4, run_at => $5, max_attempts => $6)",
      [name, JSON.stringify(payload), queue, key, runAt, maxAttempts],
    );
  }
}

/** Fills an empty database, all or nothing. A backup of an earlier version is loaded as it was, and then migrated. */
export async function restoreBackup(file: BackupFile, target: RestoreTarget): Promise<BackupSummary> {
  const index = await file.readIndex();
  const { done, pending } = await compareMigrations(index.migrations, "backup");
  await withConnection(target.databaseUrl, async (client) => {
    await beginMigrating(client);
    await requireEmpty(client);
    await migrateJobs(target.databaseUrl);
    await applyMigrations(client, done);
    try {
      await loadTables(client, file, index);
      await loadBlobs(client, file, target);
      await loadJobs(client, index);
    } catch (error) {
      throw error instanceof UserError ? error : new UserError("invalid", `Nothing was restored: ${messageOf(error)}`);
    }
    await applyMigrations(client, pending);
    await client.query("COMMIT");
  });
  return summarise(index);
}
