import { join } from "node:path";
import { listed } from "@/core/bcf/import-plan";
import { type BcfFile, readBcf } from "@/core/bcf/read-bcf";
import type { Sentence } from "@/core/messages/wording";
import { applyImport } from "@/server/features/bcf/apply-import";
import type { ImportSource } from "@/server/features/bcf/plan-import";
import { readImportPlan } from "@/server/features/bcf/plan-import";
import { ProjectObjects } from "@/server/features/bcf/project-objects";
import { withZip } from "@/server/features/bcf/read-zip";
import { hashOf } from "@/server/features/bcf/rewrite-file";
import { markImportedResults, withRaisedIssues } from "@/server/features/checks/own-topics";
import { writeIssues } from "@/server/features/issues/issue-write";
import { readAs } from "@/server/features/issues/reading/tables";
import { readModels } from "@/server/features/models/model-view";
import { requireRole } from "@/server/features/projects/access";
import { announce } from "@/server/features/projects/announce";
import { addProjectFiles } from "@/server/features/projects/project-files";
import type { Transaction } from "@/server/platform/db/client";
import type { BcfImport, Prisma } from "@/server/platform/db/generated/client";
import { asJson } from "@/server/platform/db/json";
import { asSentence } from "@/server/platform/db/sentences";
import type { JobContext } from "@/server/platform/jobs/jobs";
import type { Caller } from "@/server/platform/services";
import { pictureTypeOf } from "@/server/platform/storage/blob-response";
import type { BlobStore } from "@/server/platform/storage/blob-store";
import { type Progress, runForUser } from "./user-job";

const BATCH_BYTES = 16 * 1024 ** 2;
/** The rest is planning and writing. */
const READING_SHARE = 0.75;

/** Stores a file's snapshots and documents in batches, while the reading goes on. */
class EmbeddedFiles {
  readonly hashes = new Set<string>();
  readonly pictureTypes = new Map<string, string>();
  private batch: Uint8Array[] = [];
  private batchBytes = 0;
  private storing: Promise<unknown> = Promise.resolve();

  constructor(private readonly blobs: BlobStore) {}

  async keep(bytes: Uint8Array): Promise<string> {
    const hash = hashOf(bytes);
    if (this.hashes.has(hash)) return hash;
    this.hashes.add(hash);
    const type = pictureTypeOf(bytes);
    if (type) this.pictureTypes.set(hash, type);
    this.batch.push(bytes);
    this.batchBytes += bytes.length;
    if (this.batchBytes >= BATCH_BYTES) await this.sendBatch();
    return hash;
  }

  async finish(): Promise<void> {
    await this.sendBatch();
    await this.storing;
  }

  private async sendBatch(): Promise<void> {
    await this.storing;
    this.storing = this.blobs.putBytes(this.batch);
    // Its failure is met at the next batch.
    this.storing.catch(() => {});
    this.batch = [];
    this.batchBytes = 0;
  }
}

/** Changes the row only while it is still at the step that this job found it at. */
async function update(
  tx: Transaction,
  { id, projectId, status }: BcfImport,
  data: Prisma.BcfImportUpdateInput,
): Promise<boolean> {
  const { count } = await tx.bcfImport.updateMany({ where: { id, status }, data });
  await announce(tx, projectId, { kind: "report", reportId: id });
  return count > 0;
}

async function readSource(
  caller: Caller,
  { hash, projectId, overruled }: BcfImport,
  keepFile: (bytes: Uint8Array) => Promise<string>,
  progress: Progress,
): Promise<ImportSource> {
  await requireRole(caller, projectId, "editor");
  const { limits } = caller.config;
  const onProgress = (done: number, total: number): void => progress((READING_SHARE * done) / total);
  const file: BcfFile = await caller.scratch.use(async (folder) => {
    const path = join(folder, "import.bcf");
    await caller.blobs.backend.copyTo(hash, path);
    return withZip(path, limits, (archive) => readBcf(archive, { limits, keepFile, onProgress }));
  });
  const objects = await ProjectObjects.load(caller, await readModels(caller.db, projectId));
  return { projectId, file, objects, overruled };
}

async function preview(caller: Caller, row: BcfImport, progress: Progress): Promise<void> {
  const source = await readSource(caller, row, async (bytes) => hashOf(bytes), progress);
  const access = { tx: caller.db, tables: readAs(caller) };
  const { summary } = await readImportPlan(access, await withRaisedIssues(access, source));
  await update(caller.db, row, { status: "ready", summary: asJson(summary) });
}

/** Plans afresh under the project's lock: issues may have changed since the preview. */
async function carryOut(caller: Caller, row: BcfImport, progress: Progress): Promise<void> {
  const files = new EmbeddedFiles(caller.blobs);
  const source = await readSource(caller, row, (bytes) => files.keep(bytes), progress);
  await files.finish();
  await writeIssues(caller, row.projectId, "editor", async (write) => {
    const { plan, summary } = await readImportPlan(write, await withRaisedIssues(write, source));
    await addProjectFiles(write.tx, row.projectId, [...files.hashes]);
    const refusals = await applyImport(write, plan, files.pictureTypes);
    await markImportedResults(caller, write.tx, { projectId: row.projectId, added: plan.added });
    const warnings = {
      ...listed([...refusals, ...summary.warnings.items]),
      count: refusals.length + summary.warnings.count,
    };
    await update(write.tx, row, { status: "done", summary: asJson({ ...summary, warnings }) });
  });
}

export async function runImport(context: JobContext, { importId }: { importId: string }): Promise<void> {
  const { db } = context;
  const row = await db.bcfImport.findUnique({ where: { id: importId } });
  if (row?.status !== "reading" && row?.status !== "importing") return;
  const job = {
    userId: row.userId,
    saveProgress: (progress: number) => update(db, row, { progress }),
    saveFailure: async (cause: Sentence) =>
      void (await update(db, row, { status: "failed", error: asSentence(cause) })),
  };
  await runForUser(context, job, (caller, progress) =>
    (row.status === "reading" ? preview : carryOut)(caller, row, progress),
  );
}
