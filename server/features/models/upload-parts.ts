import { UserError } from "@/core/errors";
import { requireRole } from "@/server/features/projects/access";
import type { Database } from "@/server/platform/db/client";
import type { Caller } from "@/server/platform/services";
import { tooLarge } from "@/server/platform/storage/blob-store";
import { type QueuedRevision, type Upload, uploadModel } from "./uploads";

// A large file is sent in parts, each kept as a blob. So it can go on where it broke off, through any server.

const KEPT_MS = 7 * 86_400_000;

export interface PartialUpload {
  readonly projectId: string;
  /** Made by the client from the file, so that adding the same file again resumes it. */
  readonly uploadId: string;
}

interface Received {
  readonly hashes: readonly string[];
  readonly offset: number;
}

export async function findReceived(caller: Caller, { projectId, uploadId }: PartialUpload): Promise<Received> {
  await requireRole(caller, projectId, "editor");
  const parts = await caller.db.uploadPart.findMany({
    where: { projectId, uploadId, userId: caller.user.id },
    include: { blob: true },
    orderBy: { offset: "asc" },
  });
  return { hashes: parts.map(({ hash }) => hash), offset: parts.reduce((sum, { blob }) => sum + Number(blob.size), 0) };
}

async function requireOffset(caller: Caller, upload: PartialUpload, offset: number): Promise<Received> {
  const received = await findReceived(caller, upload);
  if (received.offset === offset) return received;
  throw new UserError("conflict", `The server has ${received.offset} bytes of this file, not ${offset}. Try again.`);
}

export async function addPart(
  caller: Caller,
  { content, totalBytes, ...part }: PartialUpload & { offset: number; totalBytes: number; content: Upload["content"] },
): Promise<void> {
  await requireOffset(caller, part, part.offset);
  const maxBytes = caller.config.limits.ifcBytes;
  if (totalBytes > maxBytes) throw tooLarge(maxBytes);
  const { hash, size } = await caller.blobs.putStream(content, totalBytes - part.offset);
  if (size > 0)
    await caller.db.uploadPart.createMany({ data: { ...part, hash, userId: caller.user.id }, skipDuplicates: true });
}

export async function finishUpload(
  caller: Caller,
  upload: PartialUpload & Omit<Upload, "content"> & { totalBytes: number },
): Promise<QueuedRevision> {
  const { hashes } = await requireOffset(caller, upload, upload.totalBytes);
  async function* content(): AsyncIterable<Uint8Array> {
    for (const hash of hashes) yield* await caller.blobs.open(hash);
  }
  const queued = await uploadModel(caller, { ...upload, content: content() });
  const { projectId, uploadId } = upload;
  await caller.db.uploadPart.deleteMany({ where: { projectId, uploadId, userId: caller.user.id } });
  return queued;
}

/** Whole uploads at a time: a file must never lose its first parts and keep the later ones. */
export async function forgetAbandonedUploads(db: Database): Promise<void> {
  await db.$executeRaw`
    DELETE FROM "UploadPart" WHERE ("projectId", "userId", "uploadId") IN (
      SELECT "projectId", "userId", "uploadId" FROM "UploadPart" GROUP BY 1, 2, 3
      HAVING max("createdAt") < ${new Date(Date.now() - KEPT_MS)})`;
}
