import { isPlaced } from "@/core/bcf/frames";
import { anchoredObject } from "@/core/issues/anchor";
import { followingModel, subjectOf } from "@/core/viewpoints/move-viewpoint";
import type { ModelsMoved } from "@/server/features/models/models";
import { announce } from "@/server/features/projects/announce";
import type { Transaction } from "@/server/platform/db/client";
import { readAsServer } from "./reading/tables";
import { toHead, toViewpoint } from "./rows";
import { inBatches } from "./store";

/** An issue's viewpoints go with the model of its pin or its first object. They show the same, so it is no event. */
export async function moveIssueViewpoints(tx: Transaction, { projectId, motions }: ModelsMoved): Promise<void> {
  const tables = readAsServer(tx);
  const heads = (await tables.issues.findMany({ where: { projectId } })).map(toHead);
  const issues = new Map(heads.map((head) => [head.id, head]));
  const moved = (await tables.viewpoints.findMany({ where: { issue: { projectId } } })).flatMap((row) => {
    const [viewpoint, issue] = [toViewpoint(row), issues.get(row.issueId)];
    // A pin at a point stays where it is, and so does a view that still has another tool's coordinates.
    if (!issue || (issue.pin && !anchoredObject(issue.pin)) || !isPlaced(viewpoint)) return [];
    const modelId = (anchoredObject(issue.pin) ?? issue.objects.at(0))?.modelId ?? subjectOf(viewpoint.view);
    const motion = motions.get(modelId ?? "");
    return motion ? { id: row.id, view: followingModel(viewpoint.view, motion) } : [];
  });
  await inBatches(
    moved,
    (json) => tx.$executeRaw`
      UPDATE "IssueViewpoint" v SET view = moved.view
      FROM jsonb_to_recordset(${json}::jsonb) AS moved(id uuid, view jsonb) WHERE v.id = moved.id`,
  );
  if (moved.length > 0) await announce(tx, projectId, { kind: "issue" });
}
