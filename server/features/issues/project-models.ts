import { LRUCache } from "lru-cache";
import { boxCenter } from "@/core/geometry/box";
import { modelPoint, type Vec3 } from "@/core/geometry/frames";
import { type Anchor, onObject } from "@/core/issues/anchor";
import { readObjectList } from "@/core/models/object-list";
import type { ObjectKey, ObjectRef } from "@/core/models/object-ref";
import { revisionReader } from "@/server/features/models/build-files";
import type { Transaction } from "@/server/platform/db/client";
import type { Services } from "@/server/platform/services";

type Places = ReadonlyMap<ObjectKey, { readonly storey: string | null; readonly center: Vec3 | null }>;

export interface ProjectModel {
  readonly revisionId: string | null;
  places(): Promise<Places>;
}

/** By model id. */
export type ProjectModels = ReadonlyMap<string, ProjectModel>;
export type FindModels = () => Promise<ProjectModels>;

const OBJECTS_KEPT = 500_000;
const placesByRevision = new LRUCache<string, Places>({
  maxSize: OBJECTS_KEPT,
  sizeCalculation: (places) => Math.min(places.size + 1, OBJECTS_KEPT),
});

async function readPlaces(services: Services, tx: Transaction, revisionId: string | null): Promise<Places> {
  if (revisionId === null) return new Map();
  const known = placesByRevision.get(revisionId);
  if (known) return known;
  const { objects, storeys } = await readObjectList(revisionReader({ db: tx, blobs: services.blobs }, revisionId));
  const places = new Map(
    objects.map(({ key, storey, box }) => [
      key,
      { storey: (storey !== null && storeys[storey].name) || null, center: box && boxCenter(box) },
    ]),
  );
  placesByRevision.set(revisionId, places);
  return places;
}

function once<Value>(read: () => Promise<Value>): () => Promise<Value> {
  let value: Promise<Value> | undefined;
  return () => {
    value ??= read();
    return value;
  };
}

/** Reads nothing until it is asked, and then only once: most writes need no model. */
export function modelFinder(services: Services, tx: Transaction, projectId: string): FindModels {
  return once(async () => {
    const rows = await tx.model.findMany({ where: { projectId }, select: { id: true, currentRevisionId: true } });
    return new Map(
      rows.map(({ id, currentRevisionId: revisionId }) => [
        id,
        { revisionId, places: once(() => readPlaces(services, tx, revisionId)) },
      ]),
    );
  });
}

/** The storeys that the objects are on, and a pin in the middle of the first that has a shape. */
export async function locateObjects(
  models: ProjectModels,
  objects: readonly ObjectRef[],
): Promise<{ storeys: string[]; pin: Anchor | null }> {
  const storeys = new Set<string>();
  let pin: Anchor | null = null;
  for (const object of objects) {
    const place = (await models.get(object.modelId)?.places())?.get(object.key);
    if (place?.storey) storeys.add(place.storey);
    if (place?.center) pin ??= onObject(object, modelPoint(place.center));
  }
  return { storeys: [...storeys], pin };
}
