import { createHash, randomUUID } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { runMigrations } from "graphile-worker";
import type pg from "pg";
import { UserError } from "@/core/errors";
import { PACKAGE_ROOT } from "@/server/platform/config/paths";
import { SILENT_JOB_LOGGER } from "@/server/platform/jobs/job-logger";
import { LOCKS } from "./locks";
import { withConnection } from "./reach";

export const MIGRATIONS_FOLDER = join(PACKAGE_ROOT, "prisma", "migrations");

export interface Migration {
  readonly name: string;
  readonly sql: string;
}

// Prisma's own table, so that its tools agree with us on what has been applied.
const CREATE_RECORD = `CREATE TABLE IF NOT EXISTS _prisma_migrations (
  id varchar(36) PRIMARY KEY, checksum varchar(64) NOT NULL, finished_at timestamptz,
  migration_name varchar(255) NOT NULL, logs text, rolled_back_at timestamptz,
  started_at timestamptz NOT NULL DEFAULT now(), applied_steps_count integer NOT NULL DEFAULT 0)`;

export async function readMigrations(): Promise<Migration[]> {
  const entries = await readdir(MIGRATIONS_FOLDER, { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
  return Promise.all(
    names.sort().map(async (name) => ({
      name,
      sql: await readFile(join(MIGRATIONS_FOLDER, name, "migration.sql"), "utf8"),
    })),
  );
}

export interface AppliedMigration {
  readonly name: string;
  readonly checksum: string;
}

function checksum({ sql }: Migration): string {
  return createHash("sha256").update(sql.replaceAll("\r\n", "\n")).digest("hex");
}

export async function readApplied(client: pg.Client): Promise<AppliedMigration[]> {
  const { rows } = await client.query<AppliedMigration>(
    "SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL ORDER BY 1",
  );
  return rows;
}

/** Splits our migrations into those that `holder` has had and those that it lacks. Refuses any that we do not know. */
export async function compareMigrations(
  applied: readonly AppliedMigration[],
  holder: "database" | "backup",
): Promise<{ done: Migration[]; pending: Migration[] }> {
  const ours = await readMigrations();
  const done = applied.map(({ name, checksum: theirs }) => {
    const known = ours.find((migration) => migration.name === name);
    if (known && checksum(known) === theirs) return known;
    const cause = `The ${holder} was written by ${known ? "another" : "a newer"} version of Snagline (migration ${name}).`;
    throw new UserError("conflict", `${cause} It was left as it is: use that version.`);
  });
  return { done, pending: ours.filter((migration) => !done.includes(migration)) };
}

/** Starts the transaction in which the schema may change. One process at a time gets past this. */
export async function beginMigrating(client: pg.Client): Promise<void> {
  await client.query("SELECT pg_advisory_lock($1, 0)", [LOCKS.migration]);
  await client.query("BEGIN");
  await client.query(CREATE_RECORD);
}

export async function applyMigrations(client: pg.Client, migrations: readonly Migration[]): Promise<void> {
  for (const migration of migrations) {
    await client.query(migration.sql);
    await client.query(
      `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), checksum(migration), migration.name],
    );
  }
}

export function migrateJobs(url: string): Promise<void> {
  return runMigrations({ connectionString: url, logger: SILENT_JOB_LOGGER });
}

/** Applies what is missing, all or nothing. Prisma's own migration engine is a download, which we do without. */
export function migrate(url: string): Promise<void> {
  return withConnection(url, async (client) => {
    await beginMigrating(client);
    const { pending } = await compareMigrations(await readApplied(client), "database");
    await applyMigrations(client, pending);
    await client.query("COMMIT");
    await migrateJobs(url);
  });
}
