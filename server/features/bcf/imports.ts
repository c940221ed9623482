import type { ImportSummary } from "@/core/bcf/import-plan";
import { UserError } from "@/core/errors";
import { inEnglish } from "@/core/messages/message";
import type { Sentence } from "@/core/messages/wording";
import type { FileUpload } from "@/server/features/issues/files";
import { requireRole } from "@/server/features/projects/access";
import type { BcfImport } from "@/server/platform/db/generated/client";
import { storedJson } from "@/server/platform/db/json";
import { englishOf } from "@/server/platform/db/sentences";
import { addJob, defineJob } from "@/server/platform/jobs/jobs";
import type { Caller } from "@/server/platform/services";
import { tooLarge } from "@/server/platform/storage/blob-store";

/** Previews an import that is `reading`, and carries out one that is `importing`. */
export const BCF_IMPORT_JOB = defineJob<{ importId: string }>("bcf-import", "reports", 3);

/** One at a time for each person, so that nobody can take all the slots. */
const queueOf = ({ user }: Caller): { queue: string } => ({ queue: `${BCF_IMPORT_JOB.name}:${user.id}` });

const KEPT_MS = 24 * 3600_000;

export interface ImportRef {
  readonly projectId: string;
  readonly importId: string;
}

export interface ImportView extends Pick<BcfImport, "id" | "fileName" | "status" | "progress"> {
  readonly error: string | null;
  readonly summary: ImportSummary | null;
}

/** Stores the file and has a worker preview it. Nothing changes in the project until `confirmImport`. */
export async function uploadImport(
  caller: Caller,
  { projectId, fileName, content, declaredBytes }: FileUpload & { readonly fileName: string },
): Promise<{ importId: string }> {
  await requireRole(caller, projectId, "editor");
  const limit = caller.config.limits.bcfBytes;
  if (declaredBytes > limit) throw tooLarge(limit);
  const { hash } = await caller.blobs.putStream(content, limit);
  return caller.db.$transaction(async (tx) => {
    await tx.bcfImport.deleteMany({ where: { projectId, createdAt: { lt: new Date(Date.now() - KEPT_MS) } } });
    const { id: importId } = await tx.bcfImport.create({ data: { projectId, userId: caller.user.id, fileName, hash } });
    await addJob(tx, BCF_IMPORT_JOB, { importId }, queueOf(caller));
    return { importId };
  });
}

function worded({ damaged, warnings, ...summary }: ImportSummary<Sentence>): ImportSummary {
  return {
    ...summary,
    damaged: { ...damaged, items: damaged.items.map(({ folder, reason }) => ({ folder, reason: inEnglish(reason) })) },
    warnings: { ...warnings, items: warnings.items.map(inEnglish) },
  };
}

export async function getImport(caller: Caller, { projectId, importId }: ImportRef): Promise<ImportView> {
  await requireRole(caller, projectId, "editor");
  const row = await caller.db.bcfImport.findFirst({ where: { id: importId, projectId, userId: caller.user.id } });
  if (!row) throw new UserError("not-found", "This import no longer exists. Upload the file again.");
  const { id, fileName, status, progress, error, summary } = row;
  return {
    id,
    fileName,
    status,
    progress,
    error: englishOf(error),
    summary: summary === null ? null : worded(storedJson(summary)),
  };
}

/** `overruled` are the GUIDs of the topics whose conflicts the file wins. Confirming twice imports once. */
export async function confirmImport(
  caller: Caller,
  input: ImportRef & { readonly overruled: string[] },
): Promise<void> {
  const { id, status } = await getImport(caller, input);
  if (status === "reading" || status === "failed")
    throw new UserError("conflict", "This file has no preview to confirm.");
  await caller.db.$transaction(async (tx) => {
    const data = { status: "importing", progress: 0, overruled: input.overruled } as const;
    const { count } = await tx.bcfImport.updateMany({ where: { id, status: "ready" }, data });
    if (count > 0) await addJob(tx, BCF_IMPORT_JOB, { importId: id }, queueOf(caller));
  });
}
