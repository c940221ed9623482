import { UNIT_CUBE, UNIT_CUBE_HASH } from "@/core/edits/added-box";
import { type EditedModel, readEditedModel } from "@/core/edits/edit-model";
import type { ReadBuildFile } from "./build-files";
import { needsShapes } from "./compare-geometry";
import { compareObjects, type ObjectChange } from "./compare-models";
import { type Body, isDrawn, keyed, type Shapes } from "./model";
import { readShapes } from "./shape-pack";

export interface BuildPair {
  readonly before: EditedModel;
  readonly after: EditedModel;
  /** Only those that it takes to compare the two. */
  readonly shapes: Shapes;
}

export async function readBuildPair(readBefore: ReadBuildFile, readAfter: ReadBuildFile): Promise<BuildPair> {
  const [before, after] = await Promise.all([readEditedModel(readBefore), readEditedModel(readAfter)]);
  const known = keyed(before.objects.filter(isDrawn));
  const [oldBodies, newBodies] = [new Set<Body>(), new Set<Body>()];
  for (const object of after.objects.filter(isDrawn)) {
    const old = known.get(object.key);
    if (!old || !needsShapes(old, object)) continue;
    oldBodies.add(old.body);
    newBodies.add(object.body);
  }
  const shapesOf = (bodies: Set<Body>): Set<string> =>
    new Set([...bodies].flatMap(({ parts }) => parts.map(({ shape }) => shape)));
  const shapes = new Map([
    ...(await readShapes(readBefore, before.uploaded.packs, shapesOf(oldBodies))),
    ...(await readShapes(readAfter, after.uploaded.packs, shapesOf(newBodies))),
    [UNIT_CUBE_HASH, UNIT_CUBE],
  ]);
  return { before, after, shapes };
}

/** What changed from any build of a model to any other. */
export async function compareBuilds(readBefore: ReadBuildFile, readAfter: ReadBuildFile): Promise<ObjectChange[]> {
  const { before, after, shapes } = await readBuildPair(readBefore, readAfter);
  return compareObjects(before.objects, after.objects, shapes);
}
