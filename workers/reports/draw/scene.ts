import { readEditedModel } from "@/core/edits/edit-model";
import { type Box, boxToProject, placementMatrix } from "@/core/geometry/frames";
import type { ReadBuildFile } from "@/core/models/build-files";
import { type DrawnObject, isDrawn } from "@/core/models/model";
import type { Shape } from "@/core/models/model-geometry";
import type { Storey } from "@/core/models/object-list";
import { readShapes, type ShapePack } from "@/core/models/shape-pack";
import type { Transform } from "@/core/models/transform";
import { indexModel, type ModelIndex } from "@/core/viewpoints/components";
import { revisionReader } from "@/server/features/models/build-files";
import type { ModelView } from "@/server/features/models/model-view";
import type { Services } from "@/server/platform/services";

const MAX_SHAPE_BYTES = 128 * 1024 ** 2;

export interface SceneObject {
  readonly object: DrawnObject;
  /** In the project frame. */
  readonly box: Box;
}

export interface SceneModel {
  readonly index: ModelIndex;
  /** From the model's frame to the project's. */
  readonly matrix: Transform;
  readonly objects: readonly SceneObject[];
  readonly storeys: readonly Storey[];
  readonly packs: readonly ShapePack[];
  readonly readFile: ReadBuildFile;
}

/** The current revisions of a project's models, each read when a picture first needs it. */
export class Scene {
  readonly models: readonly ModelView[];
  private readonly loaded = new Map<string, Promise<SceneModel>>();
  private shapes = new Map<string, Shape>();
  private shapeBytes = 0;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly services: Services,
    models: readonly ModelView[],
  ) {
    this.models = models.filter(({ bounds }) => bounds);
  }

  read(model: ModelView): Promise<SceneModel> {
    const loaded = this.loaded.get(model.id) ?? this.load(model);
    this.loaded.set(model.id, loaded);
    return loaded;
  }

  /** Pictures are drawn one at a time, since each holds buffers of tens of megabytes. */
  inTurn<Result>(draw: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(draw);
    this.queue = result.catch(() => {});
    return result;
  }

  /** Holds at least the shapes of these objects. */
  async shapesOf(
    { packs, readFile }: SceneModel,
    objects: readonly SceneObject[],
  ): Promise<ReadonlyMap<string, Shape>> {
    if (this.shapeBytes > MAX_SHAPE_BYTES) {
      this.shapes = new Map();
      this.shapeBytes = 0;
    }
    const missing = new Set<string>();
    for (const { object } of objects)
      for (const { shape } of object.body.parts) if (!this.shapes.has(shape)) missing.add(shape);
    if (missing.size === 0) return this.shapes;
    for (const [hash, shape] of await readShapes(readFile, packs, missing)) {
      this.shapes.set(hash, shape);
      this.shapeBytes += shape.positions.byteLength + shape.indices.byteLength;
    }
    return this.shapes;
  }

  private async load({ id, revision, placement }: ModelView): Promise<SceneModel> {
    if (!revision) throw new Error(`Model ${id} has no revision to draw.`);
    const readFile = revisionReader(this.services, revision.id);
    const { uploaded, objects } = await readEditedModel(readFile);
    const { storeys, packs } = uploaded;
    return {
      index: indexModel(id, { objects, storeys }),
      matrix: placementMatrix(placement),
      objects: objects.filter(isDrawn).map((object) => ({ object, box: boxToProject(object.box, placement) })),
      storeys,
      packs,
      readFile,
    };
  }
}
