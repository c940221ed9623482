import { UserError } from "@/core/errors";
import { requireCapability } from "@/core/models/capabilities";
import type { ObjectRecord } from "@/core/models/object-record";
import type { ObjectKey } from "@/core/models/object-ref";
import { readObjectRecord } from "@/core/models/record-chunks";
import { revisionReader } from "@/server/features/models/build-files";
import { provenanceOf } from "@/server/features/models/model-view";
import { requireRole } from "@/server/features/projects/access";
import type { Caller } from "@/server/platform/services";

export async function readProperties(
  caller: Caller,
  { projectId, revisionId, key }: { projectId: string; revisionId: string; key: ObjectKey },
): Promise<ObjectRecord> {
  await requireRole(caller, projectId, "viewer");
  const revision = await caller.db.revision.findFirst({
    where: { id: revisionId, status: "published", model: { projectId } },
    select: { summary: true },
  });
  if (revision) requireCapability(provenanceOf(revision), "properties");
  const record = revision && (await readObjectRecord(revisionReader(caller, revisionId), key));
  if (!record) throw new UserError("not-found", "This project has no such object.");
  return record;
}
