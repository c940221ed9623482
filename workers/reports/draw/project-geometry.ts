import { readEditedModel } from "@/core/edits/edit-model";
import { boxToProject, placementMatrix } from "@/core/geometry/frames";
import { parseSkeleton, TILESET_FILE } from "@/core/hdlod/skeleton";
import type { TileKind } from "@/core/hdlod/tile-kind";
import { memoize } from "@/core/memoize";
import { isDrawn } from "@/core/models/model";
import type { Storey } from "@/core/models/object-list";
import { indexModel, type ModelIndex } from "@/core/viewpoints/components";
import { revisionReader } from "@/server/features/models/build-files";
import type { ModelView } from "@/server/features/models/model-view";
import type { Services } from "@/server/platform/services";
import type { PaintTarget, PlacedObject, Recolor } from "@/workers/clusters/kinds/worker-kind";
import { WORKER_KINDS } from "@/workers/clusters/kinds/worker-kinds";

export interface DrawableModel {
  readonly index: ModelIndex;
  readonly objects: readonly PlacedObject[];
  readonly storeys: readonly Storey[];
  /** Draws some of its objects, in the way of its kind of tile. */
  paint(target: PaintTarget, objects: readonly PlacedObject[], recolor: Recolor): Promise<void>;
}

/** The current revisions of a project's models, each read when a picture first needs it. */
export class ProjectGeometry {
  readonly models: readonly ModelView[];
  private readonly loaded = new Map<string, Promise<DrawableModel>>();
  private readonly painterOf = memoize((kind: TileKind) => WORKER_KINDS[kind].createPainter());
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly services: Services,
    models: readonly ModelView[],
  ) {
    this.models = models.filter(({ bounds }) => bounds);
  }

  read(model: ModelView): Promise<DrawableModel> {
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

  private async load({ id, revision, placement }: ModelView): Promise<DrawableModel> {
    if (!revision) throw new Error(`Model ${id} has no revision to draw.`);
    const readFile = revisionReader(this.services, revision.id);
    const { uploaded, objects } = await readEditedModel(readFile);
    const { kind } = parseSkeleton(JSON.parse(new TextDecoder().decode(await readFile(TILESET_FILE))));
    const { storeys } = uploaded;
    const painted = { uploaded, readFile, matrix: placementMatrix(placement) };
    return {
      index: indexModel(id, { objects, storeys }),
      objects: objects.filter(isDrawn).map((object) => ({ object, box: boxToProject(object.box, placement) })),
      storeys,
      paint: (target, shown, recolor) => this.painterOf(kind).paint(target, painted, shown, recolor),
    };
  }
}
