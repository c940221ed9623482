import { followingModel, subjectOf } from "@/core/viewpoints/move-viewpoint";
import type { Viewpoint } from "@/core/viewpoints/viewpoint";
import type { ModelsMoved } from "@/server/features/models/models";
import { announce } from "@/server/features/projects/announce";
import type { Transaction } from "@/server/platform/db/client";
import { asJson, storedJson } from "@/server/platform/db/json";

export async function moveSavedViews(tx: Transaction, { projectId, motions }: ModelsMoved): Promise<void> {
  for (const row of await tx.savedView.findMany({ where: { projectId }, select: { id: true, viewpoint: true } })) {
    const view = storedJson<Viewpoint>(row.viewpoint);
    const motion = motions.get(subjectOf(view) ?? "");
    if (!motion) continue;
    await tx.savedView.updateMany({ where: { id: row.id }, data: { viewpoint: asJson(followingModel(view, motion)) } });
  }
  await announce(tx, projectId, { kind: "view" });
}
