import { IDENTITY_PLACEMENT } from "@/core/geometry/frames";
import { type MapConversion, placementBetween } from "@/core/models/map-conversion";
import { requireRole } from "@/server/features/projects/access";
import { announce } from "@/server/features/projects/announce";
import type { Transaction } from "@/server/platform/db/client";
import { Prisma } from "@/server/platform/db/generated/client";
import { asJson } from "@/server/platform/db/json";
import type { Caller } from "@/server/platform/services";
import { type ModelView, type ProjectFrame, readFrame, readModels } from "./model-view";
import { moveModels } from "./models";

const conversionOf = ({ revision }: ModelView): MapConversion | null => revision?.summary.mapConversion ?? null;

/** A conversion that is set never changes, so of two writers the first wins. */
async function setOnMap(tx: Transaction, projectId: string, frame: ProjectFrame): Promise<void> {
  await tx.$executeRaw`
    UPDATE "Project" SET frame = ${JSON.stringify(frame)}::jsonb
    WHERE id = ${projectId}::uuid AND coalesce(frame -> 'mapConversion', 'null') = 'null'`;
}

/**
 * The project takes its place on the map from the first model that has one. Call it before a revision becomes
 * current. It does nothing where that would move a model: `alignOnMap` is for that.
 */
export async function settleFrame(tx: Transaction, projectId: string, arriving: MapConversion | null): Promise<void> {
  if (!arriving || (await readFrame(tx, projectId))?.mapConversion) return;
  const present = (await readModels(tx, projectId)).flatMap((model) => conversionOf(model) ?? []);
  const mapConversion = present[0] ?? arriving;
  if (present.every((other) => placementBetween(other, mapConversion) === IDENTITY_PLACEMENT)) {
    await setOnMap(tx, projectId, { mapConversion });
  }
}

/** Places the georeferenced models by their conversions, around the oldest, which stays where it is. */
export async function alignOnMap(caller: Caller, projectId: string): Promise<void> {
  await requireRole(caller, projectId, "owner");
  await caller.db.$transaction(async (tx) => {
    const models = await readModels(tx, projectId);
    const georeferenced = models.filter(conversionOf);
    if (!models.some(({ isOffMap }) => isOffMap)) return;
    const [oldest] = georeferenced;
    await moveModels(caller, tx, projectId, async () => {
      await setOnMap(tx, projectId, { mapConversion: conversionOf(oldest) });
      // A position that was set by hand made up for the missing conversion, and would now move a model twice.
      await tx.model.updateMany({
        where: { id: { in: georeferenced.map(({ id }) => id) } },
        data: { adjustment: oldest.adjustment ? asJson(oldest.adjustment) : Prisma.DbNull },
      });
    });
    for (const { id: modelId } of georeferenced) await announce(tx, projectId, { kind: "model", modelId });
  });
}
