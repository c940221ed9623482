import { mapConcurrently } from "@/core/concurrency";
import type { Transaction } from "@/server/platform/db/client";
import { Prisma } from "@/server/platform/db/generated/client";
import { LOCKS } from "@/server/platform/db/locks";
import { defineJob } from "@/server/platform/jobs/jobs";
import type { Services } from "@/server/platform/services";
import { FILES_AT_ONCE } from "./blob-store";

export const COLLECT_JOB = defineJob<unknown>("collect-blobs", "quick", 1);

/** A job stores its blobs before it publishes them. This is far longer than it takes from one to the other. */
const GRACE_MS = 60 * 60_000;
const BATCH = 500;

/** Asked of the database, so that a new table which refers to blobs cannot be forgotten here. */
async function unusedCondition(tx: Transaction): Promise<Prisma.Sql> {
  const references = await tx.$queryRaw<{ table: string; column: string }[]>`
    SELECT conrelid::regclass::text AS "table", quote_ident(attname) AS "column"
    FROM pg_constraint JOIN pg_attribute ON attrelid = conrelid AND attnum = conkey[1]
    WHERE confrelid = '"Blob"'::regclass`;
  const conditions = references.map(
    ({ table, column }) => `NOT EXISTS (SELECT FROM ${table} u WHERE u.${column} = b.hash)`,
  );
  return Prisma.raw(conditions.join(" AND "));
}

function collectBatch({ db, blobs }: Services, before: Date): Promise<number> {
  return db.$transaction(async (tx) => {
    const [{ isFree }] = await tx.$queryRaw<{ isFree: boolean }[]>`
      SELECT pg_try_advisory_xact_lock(${LOCKS.blobsKept}::int, 0) AS "isFree"`;
    if (!isFree) return 0;
    const unused = await tx.$queryRaw<{ hash: string }[]>`
      DELETE FROM "Blob" WHERE hash IN (
        SELECT hash FROM "Blob" b WHERE "touchedAt" < ${before} AND ${await unusedCondition(tx)}
        LIMIT ${BATCH} FOR UPDATE SKIP LOCKED
      ) RETURNING hash`;
    // Before the commit: whoever stores the same bytes now waits for the row, and then writes them anew.
    await mapConcurrently(unused, FILES_AT_ONCE, ({ hash }) => blobs.backend.remove(hash));
    return unused.length;
  });
}

/** Removes the blobs that nothing refers to, and returns how many. It is safe while jobs and backups run. */
export async function collectBlobs(services: Services, now = Date.now()): Promise<number> {
  let total = 0;
  for (let count = BATCH; count === BATCH; total += count)
    count = await collectBatch(services, new Date(now - GRACE_MS));
  return total;
}
