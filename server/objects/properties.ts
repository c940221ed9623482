import { UserError } from "@/core/errors";
import type { ObjectRecord } from "@/core/models/object-record";
import type { ObjectKey } from "@/core/models/object-ref";
import { readObjectRecord } from "@/core/models/record-chunks";
import { requireRole } from "@/server/projects/access";
import { revisionReader } from "@/server/revisions/build-files";
import type { Caller } from "@/server/services";

export async function readProperties(
  caller: Caller,
  { projectId, revisionId, key }: { projectId: string; revisionId: string; key: ObjectKey },
): Promise<ObjectRecord> {
  await requireRole(caller, projectId, "viewer");
  const isOurs = await caller.db.revision.count({
    where: { id: revisionId, status: "published", model: { projectId } },
  });
  const record = isOurs ? await readObjectRecord(revisionReader(caller, revisionId), key) : undefined;
  if (!record) throw new UserError("not-found", "This project has no such object.");
  return record;
}
