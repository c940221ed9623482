import type { Database } from "@/server/platform/db/client";
import { Prisma } from "@/server/platform/db/generated/client";

export interface JobView {
  readonly id: string;
  readonly name: string;
  readonly state: "waiting" | "running" | "failed";
  readonly attempts: number;
  readonly maxAttempts: number;
  readonly runAt: Date;
  readonly error: string | null;
}

export interface StorageView {
  readonly databaseBytes: number;
  readonly blobBytes: number;
  readonly blobs: number;
}

export interface ProjectStorage {
  readonly id: string;
  readonly name: string;
  /** A blob that two projects share counts for both. */
  readonly bytes: number;
}

const SHOWN_JOBS = 200;

const JOB_STATE = Prisma.sql`
  CASE WHEN locked_by IS NOT NULL THEN 'running' WHEN attempts >= max_attempts THEN 'failed' ELSE 'waiting' END`;

/** Those that have not succeeded: a job that has is forgotten. */
export function listJobs(db: Database): Promise<JobView[]> {
  return db.$queryRaw`
    SELECT id::text, task_identifier AS name, ${JOB_STATE} AS state, attempts::int, max_attempts::int AS "maxAttempts",
      run_at AS "runAt", last_error AS error
    FROM graphile_worker.jobs ORDER BY locked_by IS NULL, run_at LIMIT ${SHOWN_JOBS}`;
}

export function countJobs(db: Database): Promise<(Pick<JobView, "name" | "state"> & { count: number })[]> {
  return db.$queryRaw`
    SELECT task_identifier AS name, ${JOB_STATE} AS state, count(*)::int FROM graphile_worker.jobs GROUP BY 1, 2`;
}

export async function retryJob(db: Database, id: string): Promise<void> {
  await db.$executeRaw`SELECT graphile_worker.reschedule_jobs(ARRAY[${id}::bigint], run_at => now(), attempts => 0)`;
}

export async function measureStorage(db: Database): Promise<StorageView> {
  const [storage] = await db.$queryRaw<StorageView[]>`
    SELECT pg_database_size(current_database())::float8 AS "databaseBytes",
      coalesce(sum(size), 0)::float8 AS "blobBytes", count(*)::int AS blobs FROM "Blob"`;
  return storage;
}

export function measureProjects(db: Database): Promise<ProjectStorage[]> {
  return db.$queryRaw`
    WITH revision AS (SELECT r.*, "projectId" FROM "Revision" r JOIN "Model" m ON m.id = "modelId"),
    used AS (
      SELECT "projectId", hash FROM "ProjectFile"
      UNION SELECT "projectId", "uploadHash" FROM revision
      UNION SELECT "projectId", hash FROM "RevisionFile" JOIN revision ON id = "revisionId")
    SELECT id, name, coalesce(sum(size), 0)::float8 AS bytes
    FROM "Project" LEFT JOIN used ON "projectId" = id LEFT JOIN "Blob" USING (hash) GROUP BY id ORDER BY 3 DESC`;
}
