import { escapeIdentifier } from "pg";
import { z } from "zod";

/** A backup is a zip of these entries. Tables are in the text format of PostgreSQL's COPY. */
export const BACKUP_FORMAT = 1;
export const INDEX_ENTRY = "backup.json";
export const tableEntry = (name: string): string => `tables/${name}.tsv`;
export const blobEntry = (hash: string): string => `blobs/${hash}`;

export const backupIndexSchema = z.object({
  version: z.literal(BACKUP_FORMAT),
  createdAt: z.string(),
  migrations: z.array(z.object({ name: z.string(), checksum: z.string() })),
  tables: z.array(z.object({ name: z.string(), columns: z.array(z.string()), rows: z.int() })),
  /** Those that were waiting or running. They run after the restore. */
  jobs: z.array(
    z.object({
      name: z.string(),
      payload: z.unknown(),
      queue: z.string().nullable(),
      key: z.string().nullable(),
      runAt: z.string(),
      maxAttempts: z.int(),
    }),
  ),
});

export type BackupIndex = z.infer<typeof backupIndexSchema>;

export interface BackupSummary {
  readonly createdAt: string;
  readonly rows: number;
  readonly blobs: number;
}

export function summarise({ createdAt, tables }: BackupIndex): BackupSummary {
  const rows = tables.reduce((sum, table) => sum + table.rows, 0);
  return { createdAt, rows, blobs: tables.find(({ name }) => name === "Blob")?.rows ?? 0 };
}

export function copyTarget({ name, columns }: BackupIndex["tables"][number]): string {
  return `${escapeIdentifier(name)} (${columns.map(escapeIdentifier).join(", ")})`;
}
