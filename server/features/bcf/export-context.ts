import type { Frames } from "@/core/bcf/frames";
import type { ExportContext } from "@/core/bcf/topic-from-issue";
import type { Issue } from "@/core/issues/issue";
import { readAs } from "@/server/features/issues/reading/tables";
import { readPeople } from "@/server/features/issues/settings";
import { readModels } from "@/server/features/models/model-view";
import type { Caller } from "@/server/platform/services";
import { readFrames } from "./frame-setting";
import { hasLongList, ProjectObjects } from "./project-objects";

/** What turns these issues into topics, for callers that have checked the role. */
export async function readExportContext(
  caller: Caller,
  projectId: string,
  issues: readonly Issue[],
): Promise<ExportContext & { readonly objects: ProjectObjects; readonly frames: Frames }> {
  const { db } = caller;
  const [people, models] = await Promise.all([readPeople(db, projectId), readModels(db, projectId)]);
  const needsAll = issues.some(({ viewpoints }) => viewpoints.some(({ view }) => hasLongList(view.visibility, models)));
  const objects = await ProjectObjects.load(
    caller,
    models,
    needsAll ? undefined : issues.flatMap((issue) => issue.objects),
  );
  const hasRelated = issues.some(({ related }) => related.length > 0);
  const rows = hasRelated
    ? await readAs(caller).issues.findMany({ where: { projectId }, select: { id: true, guid: true } })
    : [];
  const guids = new Map(rows.map(({ id, guid }) => [id, guid]));
  return {
    people,
    objects,
    frames: await readFrames(db, projectId, objects),
    placements: objects.placements,
    boxOf: objects.boxOf,
    modelFiles: objects.modelFiles,
    shorten: objects.shorten,
    guidOfIssue: (id) => guids.get(id),
  };
}
