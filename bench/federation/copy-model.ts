import { gzipSync } from "node:zlib";
import type { Placement } from "@/core/geometry/frames";
import { BUILD_FILES } from "@/core/models/build-files";
import { encodeObjectList, readObjectList } from "@/core/models/object-list";
import { storeOverview } from "@/server/features/federation/overviews";
import { manifestReader, readManifest } from "@/server/features/models/build-files";
import { indexRevision } from "@/server/features/objects/search-index";
import { asJson } from "@/server/platform/db/json";
import type { Services } from "@/server/platform/services";

export interface Copy {
  readonly projectId: string;
  readonly name: string;
  readonly adjustment: Placement;
}

/**
 * Publishes a built revision again as another model, in a fraction of a build's time. Its objects get names of their
 * own, so that no two models share a search segment or its place in the server's cache.
 */
export async function copyModel(
  services: Services,
  sourceRevisionId: string,
  { projectId, name, adjustment }: Copy,
): Promise<void> {
  const { db, blobs } = services;
  const manifest = new Map(await readManifest(db, sourceRevisionId));
  const read = manifestReader(services, manifest);
  const list = await readObjectList(read);
  const objects = list.objects.map((object) => ({ ...object, name: `${name} ${object.name}` }));
  const [{ hash }] = await blobs.putBytes([gzipSync(encodeObjectList({ ...list, objects }))]);
  manifest.set(BUILD_FILES.objects, hash);

  const { kind, status, number, fileName, uploadHash, summary, publishedAt } = await db.revision.findUniqueOrThrow({
    where: { id: sourceRevisionId },
  });
  const model = await db.model.create({ data: { projectId, name, adjustment: asJson(adjustment) } });
  const revision = await db.revision.create({
    data: {
      ...{ modelId: model.id, kind, status, number, fileName, uploadHash, publishedAt, summary: summary ?? undefined },
      revisionFiles: { createMany: { data: [...manifest].map(([path, hash]) => ({ path, hash })) } },
    },
  });
  await indexRevision(db, revision, read);
  await storeOverview(db, revision.id, read);
  await db.model.update({ where: { id: model.id }, data: { currentRevisionId: revision.id } });
}
