import { requireRole } from "@/server/features/projects/access";
import { noSuchFile, requireProjectFiles } from "@/server/features/projects/project-files";
import type { Caller } from "@/server/platform/services";
import { type IssueTables, readAs, readAsServer } from "./reading/tables";

async function isOnAnIssue(
  { viewpoints, attachments }: IssueTables,
  projectId: string,
  hash: string,
): Promise<boolean> {
  const present = { deleted: false, issue: { projectId } };
  const select = { id: true };
  // The last of these has no index, and few files are bitmaps.
  return Boolean(
    (await viewpoints.findFirst({ where: { ...present, snapshot: hash }, select })) ??
      (await attachments.findFirst({ where: { ...present, hash }, select })) ??
      (await viewpoints.findFirst({
        where: { ...present, view: { path: ["bitmaps"], array_contains: [{ image: hash }] } },
        select,
      })),
  );
}

/**
 * A snapshot or an attachment is for those who may read an issue that has it. A file that no issue has, such as the
 * logo or one that is about to be attached, is for every member.
 */
export async function requireReadableFile(caller: Caller, projectId: string, hash: string): Promise<void> {
  await requireRole(caller, projectId, "viewer");
  await requireProjectFiles(caller.db, projectId, [hash]);
  if (await isOnAnIssue(readAs(caller), projectId, hash)) return;
  if (await isOnAnIssue(readAsServer(caller.db), projectId, hash)) throw noSuchFile();
}
