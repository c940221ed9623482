import { createHash, randomUUID } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import { runMigrations } from "graphile-worker";
import pg from "pg";
import { messageOf, UserError } from "@/core/errors";
import { PACKAGE_ROOT } from "@/server/config/paths";
import { SILENT_JOB_LOGGER } from "@/server/jobs/job-logger";
import { LOCKS } from "./locks";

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

function checksum({ sql }: Migration): string {
  return createHash("sha256").update(sql.replaceAll("\r\n", "\n")).digest("hex");
}

async function findPending(client: pg.Client, migrations: readonly Migration[]): Promise<Migration[]> {
  const pending = new Map(migrations.map((migration) => [migration.name, migration]));
  const { rows } = await client.query<{ name: string; checksum: string }>(
    "SELECT migration_name AS name, checksum FROM _prisma_migrations WHERE finished_at IS NOT NULL",
  );
  for (const applied of rows) {
    const known = pending.get(applied.name);
    if (!known || checksum(known) !== applied.checksum) {
      const version = known ? "another" : "a newer";
      const cause = `The database was written by ${version} version of Snagline (migration ${applied.name}).`;
      throw new UserError("conflict", `${cause} It was left as it is: run that version on it.`);
    }
    pending.delete(applied.name);
  }
  return [...pending.values()];
}

/** Applies what is missing, all or nothing. Prisma's own migration engine is a download, which we do without. */
export async function migrate(url: string, migrations?: readonly Migration[]): Promise<void> {
  const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 10_000 });
  await client.connect().catch((error) => {
    throw new UserError("unavailable", `The database at DATABASE_URL cannot be reached: ${messageOf(error)}`);
  });
  try {
    await client.query("SELECT pg_advisory_lock($1, 0)", [LOCKS.migration]);
    await client.query("BEGIN");
    await client.query(CREATE_RECORD);
    for (const migration of await findPending(client, migrations ?? (await readMigrations()))) {
      await client.query(migration.sql);
      await client.query(
        `INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at, applied_steps_count)
         VALUES ($1, $2, $3, now(), 1)`,
        [randomUUID(), checksum(migration), migration.name],
      );
    }
    await client.query("COMMIT");
    await runMigrations({ connectionString: url, logger: SILENT_JOB_LOGGER });
  } finally {
    await client.end();
  }
}
