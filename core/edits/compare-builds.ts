import { UNIT_CUBE } from "@/core/geometry/oriented-box";
import { BUILD_FILES, type ReadBuildFile } from "@/core/models/build-files";
import { needsShapes } from "@/core/models/compare-geometry";
import { compareObjects, type ObjectChange } from "@/core/models/compare-models";
import { type Body, isDrawn, keyed, type Shapes } from "@/core/models/model";
import { decodeModel } from "@/core/models/model-file";
import { readShapes } from "@/core/models/shape-pack";
import { UNIT_CUBE_HASH } from "./added-box";
import { type EditedModel, editModel, readEdits } from "./edit-model";

export interface BuildPair {
  readonly before: EditedModel;
  readonly after: EditedModel;
  /** Only those that it takes to compare the two. */
  readonly shapes: Shapes;
}

export async function readBuildPair(readBefore: ReadBuildFile, readAfter: ReadBuildFile): Promise<BuildPair> {
  const [oldFile, newFile] = await Promise.all([readBefore(BUILD_FILES.model), readAfter(BUILD_FILES.model)]);
  const oldModel = await decodeModel(oldFile);
  // Edits of one upload share its model, and then an object that no edit touched is the same object in both.
  const isSameUpload = oldFile.length === newFile.length && oldFile.every((byte, at) => byte === newFile[at]);
  const before = editModel(oldModel, await readEdits(readBefore));
  const after = editModel(isSameUpload ? oldModel : await decodeModel(newFile), await readEdits(readAfter));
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
