import { setMissingSnapshot } from "@/server/features/issues/draft-edits";
import { readAsServer } from "@/server/features/issues/reading/tables";
import { toViewpoint } from "@/server/features/issues/rows";
import { readModels } from "@/server/features/models/model-view";
import { storeProjectFile } from "@/server/features/projects/project-files";
import type { Services } from "@/server/platform/services";
import { drawSnapshot } from "@/workers/reports/draw/draw-snapshot";
import { ProjectGeometry } from "@/workers/reports/draw/project-geometry";

/** For the viewpoints that the server has made, of one issue or of all. */
export async function drawMissingSnapshots(
  services: Services,
  { projectId, issueId, modelIds }: { projectId: string; issueId?: string; modelIds?: readonly string[] },
): Promise<void> {
  const models = (await readModels(services.db, projectId)).filter(({ id }) => modelIds?.includes(id) ?? true);
  const geometry = new ProjectGeometry(services, models);
  const where = { snapshot: null, issueId, issue: { projectId } };
  for (const row of await readAsServer(services.db).viewpoints.findMany({ where, orderBy: { sequence: "desc" } })) {
    const { view } = toViewpoint(row);
    // The selection's colour would hide those that tell the two sides of a clash apart.
    const picture = await drawSnapshot(geometry, view.coloring.length > 0 ? { ...view, selection: [] } : view, {
      pin: null,
    });
    if (!picture) continue;
    const { hash } = await storeProjectFile(services, projectId, picture);
    await setMissingSnapshot(services, row.id, hash);
  }
}
