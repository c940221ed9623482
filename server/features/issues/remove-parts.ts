import type { Prisma } from "@/server/platform/db/generated/client";
import type { IssueWrite } from "./issue-write";
import { IS_UNUSED_FILE } from "./reading/unused-file";
import { toViewpoint } from "./rows";

// A removed part keeps its row, so that neither a retry nor an import brings it back. Its files go.

/** They can no longer be downloaded, and the collector then frees their bytes. */
export async function releaseFiles({ tx, projectId }: IssueWrite, hashes: readonly string[]): Promise<void> {
  if (hashes.length === 0) return;
  await tx.$executeRaw`
    DELETE FROM "ProjectFile" f
    WHERE f."projectId" = ${projectId}::uuid AND f.hash = ANY(${hashes}::text[]) AND ${IS_UNUSED_FILE}`;
}

/** Returns how many it removed. */
export async function removeViewpoints(write: IssueWrite, where: Prisma.IssueViewpointWhereInput): Promise<number> {
  const removed = await write.tx.issueViewpoint.updateManyAndReturn({
    where: { ...where, deleted: false },
    data: { deleted: true },
  });
  const hashes = removed
    .map(toViewpoint)
    .flatMap(({ snapshot, view }) => [snapshot ?? [], view.bitmaps.map(({ image }) => image)].flat());
  await releaseFiles(write, hashes);
  return removed.length;
}

/** Call it once the comment no longer names them. A viewpoint stays while another comment is on it. */
export async function removePartsOfComment(
  write: IssueWrite,
  { id, viewpointId }: { readonly id: string; readonly viewpointId: string | null },
): Promise<void> {
  const attachments = await write.tables.attachments.findMany({ where: { commentId: id }, select: { hash: true } });
  await write.tx.issueAttachment.deleteMany({ where: { commentId: id } });
  await releaseFiles(
    write,
    attachments.map(({ hash }) => hash),
  );
  if (viewpointId && (await write.tables.comments.count({ where: { viewpointId } })) === 0) {
    await removeViewpoints(write, { id: viewpointId, isOfComment: true });
  }
}
