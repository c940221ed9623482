import type { Overview } from "@/core/federation/overviews";
import { parseSkeleton } from "@/core/hdlod/skeleton";
import { BUILD_FILES, type ReadBuildFile } from "@/core/models/build-files";
import { requireRole } from "@/server/features/projects/access";
import type { Database } from "@/server/platform/db/client";
import type { Caller } from "@/server/platform/services";

/** Safe to run again. A revision that has nothing to draw has no overview. */
export async function storeOverview(db: Database, revisionId: string, read: ReadBuildFile): Promise<void> {
  const { root } = parseSkeleton(JSON.parse(new TextDecoder().decode(await read(BUILD_FILES.tileset))));
  if (!root) return;
  const overview = { error: root.error, tile: new Uint8Array(await read(root.tile)) };
  await db.overview.upsert({ where: { revisionId }, create: { revisionId, ...overview }, update: overview });
}

/** Of every model's current revision. */
export async function listOverviews(caller: Caller, projectId: string): Promise<Overview[]> {
  await requireRole(caller, projectId, "viewer");
  return caller.db.overview.findMany({
    where: { revision: { currentOf: { projectId } } },
    orderBy: { revisionId: "asc" },
  });
}
