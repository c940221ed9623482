import { groupBy } from "@/core/collections";
import { UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import { BUILD_FILES, BUILD_FORMAT, type ReadBuildFile, readStored } from "@/core/models/build-files";
import { byKey, keyed, type Model, type ModelObject } from "@/core/models/model";
import { readModel } from "@/core/models/model-file";

import type { ObjectKey } from "@/core/models/object-ref";
import { invert, multiply, rotationAbout, type Transform, transformBox, translation } from "@/core/models/transform";
import { boxObject } from "./added-box";
import type { Edit } from "./edit";

export interface EditedModel {
  readonly uploaded: Model;
  readonly edits: readonly Edit[];
  /** After the edits, in order of key. Those that no edit touched are the very objects of `uploaded`. */
  readonly objects: readonly ModelObject[];
}

export function keysOf(edit: Edit): readonly string[] {
  return edit.kind === "add-box" ? [edit.key] : edit.keys;
}

/** What a move or a rotation does to points of the model frame. */
export function motionOf(edit: Extract<Edit, { kind: "move" | "rotate" }>): Transform {
  return edit.kind === "move" ? translation(edit.offset) : rotationAbout(edit.pivot, edit.axis, edit.degrees);
}

/** Gives a function from objects to themselves and all that goes with them: parts and openings, however deep. */
export function followersFinder(objects: readonly ModelObject[]): (keys: readonly ObjectKey[]) => Set<ObjectKey> {
  const parts = groupBy(objects, ({ parent, host }) => host ?? parent);
  return (keys) => {
    const found = new Set(keys);
    for (const key of found) for (const part of parts.get(key) ?? []) found.add(part.key);
    return found;
  };
}

/** An edit passes over objects that are gone, so that any one of a list can be left out. */
export function editModel(uploaded: Model, edits: readonly Edit[]): EditedModel {
  if (edits.length === 0) return { uploaded, edits, objects: uploaded.objects };
  const objects = keyed(uploaded.objects);
  const placements = new Map<ObjectKey, Transform>();
  const withFollowers = followersFinder(uploaded.objects);
  for (const edit of edits) {
    if (edit.kind === "add-box") {
      if (!objects.has(edit.key)) objects.set(edit.key, boxObject(edit, uploaded.storeys));
      continue;
    }
    for (const key of withFollowers(edit.keys)) {
      const placement = placements.get(key) ?? objects.get(key)?.placement;
      if (edit.kind === "remove") {
        objects.delete(key);
        placements.delete(key);
      } else if (placement) placements.set(key, multiply(motionOf(edit), placement));
    }
  }
  const placed = [...objects.values()].map((object) => {
    const placement = placements.get(object.key);
    if (!placement) return object;
    const motion = multiply(placement, invert(object.placement));
    return { ...object, placement, box: object.box && transformBox(motion, object.box) };
  });
  return { uploaded, edits, objects: placed.sort(byKey) };
}

/** Refuses an edit that could do nothing. Those that were already in force are not looked at again. */
export function checkEdits({ uploaded, edits: inForce }: EditedModel, edits: readonly Edit[]): void {
  const accepted = new Set(inForce.map((edit) => JSON.stringify(edit)));
  const kinds = new Map(uploaded.objects.map(({ key, kind }) => [key, kind]));
  for (const edit of edits) {
    const named = keysOf(edit).flatMap((key) => kinds.get(key) ?? []);
    if (edit.kind === "add-box") kinds.set(edit.key, "element");
    if (accepted.has(JSON.stringify(edit))) continue;
    if (edit.kind === "add-box") {
      if (named.length > 0) throw new UserError("conflict", message("build.edit.objectExists", { key: edit.key }));
    } else if (named.length === 0)
      throw new UserError("not-found", message("build.edit.noObject", { key: edit.keys[0] }));
    if (named.includes("opening")) {
      throw new UserError("invalid", message("build.edit.opening"));
    }
  }
}

export function encodeEdits(edits: readonly Edit[]): string {
  return JSON.stringify({ version: BUILD_FORMAT, edits });
}

export async function readEdits(read: ReadBuildFile): Promise<readonly Edit[]> {
  return (await readStored<{ version: number; edits: Edit[] }>(read, BUILD_FILES.edits)).edits;
}

/** The model as a build shows it. */
export async function readEditedModel(read: ReadBuildFile): Promise<EditedModel> {
  return editModel(await readModel(read), await readEdits(read));
}
