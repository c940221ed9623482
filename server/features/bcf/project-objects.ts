import { LRUCache } from "lru-cache";
import { type ModelFile, type ModelFiles, withShorterList } from "@/core/bcf/shown-models";
import { parseDate } from "@/core/bcf/values";
import { boxCenter, unionBox } from "@/core/geometry/box";
import { type Box, boxToProject, modelPoint, type ProjectPoint } from "@/core/geometry/frames";
import { type Anchor, atPoint, onObject } from "@/core/issues/anchor";
import { type Placements, pinOn } from "@/core/issues/pins";
import { type ListedObject, readObjectList } from "@/core/models/object-list";
import type { ObjectKey, ObjectRef } from "@/core/models/object-ref";
import { indexModel, type ModelIndex, objectsOf } from "@/core/viewpoints/components";
import type { Component, Visibility } from "@/core/viewpoints/viewpoint";
import { revisionReader } from "@/server/features/models/build-files";
import type { ModelView } from "@/server/features/models/model-view";
import type { Services } from "@/server/platform/services";

interface ListedModel {
  readonly index: ModelIndex;
  readonly objects: ReadonlyMap<ObjectKey, ListedObject>;
}

const OBJECTS_KEPT = 200_000;

/** A BCF tool makes several requests for each topic, and each needs the same objects. */
const listedByRevision = new LRUCache<string, ListedModel>({
  maxSize: OBJECTS_KEPT,
  sizeCalculation: ({ objects }) => Math.min(objects.size + 1, OBJECTS_KEPT),
});

async function readListed(services: Services, modelId: string, revisionId: string): Promise<ListedModel> {
  const known = listedByRevision.get(revisionId);
  if (known) return known;
  const list = await readObjectList(revisionReader(services, revisionId));
  const listed = {
    index: indexModel(modelId, list),
    objects: new Map(list.objects.map((object) => [object.key, object])),
  };
  listedByRevision.set(revisionId, listed);
  return listed;
}

export function headerFileOf({ revision }: ModelView): ModelFile[] {
  if (!revision) return [];
  const { fileName: uploadedAs, publishedAt, summary } = revision;
  const [name, date] = [summary.statedName || uploadedAs, parseDate(summary.statedDate ?? "") ?? publishedAt];
  const ifcProject = summary.projectGlobalId;
  return [{ ifcProject, ifcSpatialStructureElement: null, name, uploadedAs, date, url: null, file: null }];
}

/** Whether the exceptions are more than half of all objects. */
export function hasLongList({ exceptions }: Visibility, models: readonly ModelView[]): boolean {
  return 2 * exceptions.length > models.reduce((sum, { revision }) => sum + (revision?.summary.objects ?? 0), 0);
}

/** The objects of the current revisions of a project's models, for callers that have checked the role. */
export class ProjectObjects {
  readonly placements: Placements;
  readonly modelFiles: ModelFiles;

  private constructor(
    readonly models: readonly ModelView[],
    private readonly listed: ReadonlyMap<string, ListedModel>,
  ) {
    this.placements = new Map(models.map(({ id, placement }) => [id, placement]));
    this.modelFiles = new Map(models.flatMap((model) => headerFileOf(model).map((file) => [model.id, file])));
  }

  /** With `needed`, only the models of those objects are read. */
  static async load(
    services: Services,
    models: readonly ModelView[],
    needed?: readonly ObjectRef[],
  ): Promise<ProjectObjects> {
    const neededIds = needed && new Set(needed.map(({ modelId }) => modelId));
    const listed = new Map<string, ListedModel>();
    for (const model of models) {
      if (!model.revision || neededIds?.has(model.id) === false) continue;
      listed.set(model.id, await readListed(services, model.id, model.revision.id));
    }
    return new ProjectObjects(models, listed);
  }

  find({ modelId, key }: ObjectRef): ListedObject | undefined {
    return this.listed.get(modelId)?.objects.get(key);
  }

  has(globalId: string): boolean {
    return [...this.listed.values()].some(({ objects }) => objects.has(globalId));
  }

  readonly objectsOf = (components: readonly Component[]): ObjectRef[] => objectsOf(components, this.indexes);

  /** It takes every model to turn a list round, so with fewer read it stays as it is. */
  readonly shorten = (visibility: Visibility): Visibility =>
    this.listed.size === this.modelFiles.size && hasLongList(visibility, this.models)
      ? withShorterList(visibility, this.indexes)
      : visibility;

  private get indexes(): ModelIndex[] {
    return Array.from(this.listed.values(), ({ index }) => index);
  }

  /** In the project frame. */
  readonly boxOf = (objects: readonly ObjectRef[]): Box | null => {
    const boxes: Box[] = objects.flatMap((object) => {
      const box = this.find(object)?.box;
      const placement = this.placements.get(object.modelId);
      return box && placement ? [boxToProject(box, placement)] : [];
    });
    return boxes.length > 0 ? boxes.reduce(unionBox) : null;
  };

  /** At the point, or without one in the middle of the first object. */
  readonly pinOf = (point: ProjectPoint | null, [object]: readonly ObjectRef[]): Anchor | null => {
    const placement = object && this.placements.get(object.modelId);
    if (point) return placement ? pinOn(object, point, placement) : atPoint(point);
    const box = object && this.find(object)?.box;
    return box ? onObject(object, modelPoint(boxCenter(box))) : null;
  };
}
