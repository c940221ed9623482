import { boxDiagonal } from "@/core/geometry/box";
import type { Box, ProjectPoint } from "@/core/geometry/frames";
import { mayBeSeen, narrowView, removesSomeOf, type View } from "@/core/hdlod/cut/view";
import type { ObjectRef } from "@/core/models/object-ref";
import { pickSnapped } from "./picking/snap";
import { boundsOf, FAR_AWAY, unionOf } from "./scene/bounds";
import { drawList } from "./scene/draw-list";
import type { ModelTree } from "./scene/model-tree";
import type { Needs } from "./scene/scene";
import { EXTRA_KINDS, type SceneModel } from "./scene/scene-model";
import type { Stage } from "./stage";
import type { ExactPick, ScreenRectangle } from "./viewer";

// Questions whose answers must not depend on the level that happens to be drawn. Each loads what it needs.

/** Loads skeletons or object indexes, and no tile. */
function withFiles<Result>({ scene, view }: Stage, needs: Needs, use: () => Result): Promise<Result> {
  const nothing: View = { ...view, limits: [{ normal: [0, 0, 1], offset: -Infinity }] };
  return scene.withCompleteCut({ view: nothing, threshold: Infinity, needs }, use);
}

/** Only a very large model can have strays, so the others' skeletons are not fetched. */
export function mainBounds(stage: Stage): Promise<Box<ProjectPoint> | null> {
  const skeletons = ({ model, shown }: SceneModel): ModelTree[] =>
    model.visible && boxDiagonal(model.bounds) > FAR_AWAY / 10 ? [shown] : [];
  return withFiles(stage, { skeletons }, () => boundsOf(stage.scene, "main"));
}

export function objectBounds(stage: Stage, objects: readonly ObjectRef[]): Promise<Box<ProjectPoint> | null> {
  const keysByModel = new Map<string, string[]>(objects.map(({ modelId }) => [modelId, []]));
  for (const { modelId, key } of objects) keysByModel.get(modelId)?.push(key);
  const keysIn = ({ model }: SceneModel): string[] => keysByModel.get(model.modelId) ?? [];
  const indexes = (model: SceneModel): ModelTree[] => {
    const { shown, ghosts } = model;
    if (keysIn(model).length === 0) return [];
    if (!shown.index || keysIn(model).every((key) => shown.boxOf(key))) return [shown];
    return [shown, ghosts, ...EXTRA_KINDS.map((kind) => model.extraTree(kind))].filter((tree) => tree !== null);
  };
  const boxesIn = (model: SceneModel): Box[] => {
    const trees = indexes(model);
    return keysIn(model).flatMap((key) => trees.find((tree) => tree.boxOf(key))?.boxOf(key) ?? []);
  };
  return withFiles(stage, { indexes }, () => unionOf(stage.scene.models.flatMap(boxesIn)));
}

function viewThrough(stage: Stage, { left, top, right, bottom }: ScreenRectangle): View {
  const low = stage.pictureAt(Math.min(left, right), Math.max(top, bottom));
  const high = stage.pictureAt(Math.max(left, right), Math.min(top, bottom));
  return narrowView(stage.view, low, high);
}

export function pickExact(stage: Stage, x: number, y: number, radius: number): Promise<ExactPick | null> {
  const { scene } = stage;
  const reach = Math.max(radius, 1);
  const view = viewThrough(stage, { left: x - reach, top: y - reach, right: x + reach, bottom: y + reach });
  const pointer = { at: stage.pictureAt(x, y), radius };
  return scene.withCompleteCut({ view, threshold: 0 }, (cut) => {
    const exact = drawList({ ...cut, trees: [] }, view, scene.styles);
    return pickSnapped(view, pointer, exact, scene.styles.table);
  });
}

export function pickBox(stage: Stage, rectangle: ScreenRectangle): Promise<ObjectRef[]> {
  const { scene } = stage;
  const view = viewThrough(stage, rectangle);
  const sides = view.limits.filter((plane) => !view.sections.includes(plane));
  const indexes = (model: SceneModel): ModelTree[] => {
    if (!model.model.visible || !mayBeSeen(view, model.model.bounds)) return [];
    const extras = EXTRA_KINDS.filter((kind) => scene.styles.isKindShown(kind)).map((kind) => model.extraTree(kind));
    return [model.shown, ...extras].filter((tree) => tree !== null);
  };
  const isInside = (box: Box | undefined): boolean =>
    box !== undefined && mayBeSeen(view, box) && !sides.some((plane) => removesSomeOf(plane, box));
  return withFiles(stage, { indexes }, () => {
    const { table } = scene.styles;
    const slots = scene.models
      .flatMap(indexes)
      .flatMap((tree) =>
        tree.keys().flatMap((key) => (isInside(tree.boxOf(key)) ? [table.slotOf(tree.source.scope, key)] : [])),
      );
    table.update();
    return [...new Set(slots)].filter((slot) => !table.isHidden(slot)).map((slot) => table.objectAt(slot));
  });
}
