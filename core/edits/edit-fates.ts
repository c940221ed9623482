import type { ReadBuildFile } from "@/core/models/build-files";
import { compareGeometry, largestDifference } from "@/core/models/compare-geometry";
import { isDrawn, keyed } from "@/core/models/model";
import type { ObjectKey } from "@/core/models/object-ref";
import { type BuildPair, readBuildPair } from "./compare-builds";
import type { Edit } from "./edit";
import { editModel, followersFinder } from "./edit-model";

/** An edit is obsolete when what it changes is gone from the file. */
export type EditFate = "taken-up" | "open" | "obsolete";

/** An author redraws a proposed fix by hand, and so only to about this many metres. */
const CLOSE_ENOUGH = 0.02;

export function fatesOf({ before, after, shapes }: BuildPair): EditFate[] {
  const { uploaded, edits } = before;
  const original = keyed(uploaded.objects);
  const proposed = keyed(before.objects.filter(isDrawn));
  const delivered = keyed(after.uploaded.objects.filter(isDrawn));
  const newcomers = [...delivered.values()].filter(({ key }) => !original.has(key));
  const withFollowers = followersFinder(uploaded.objects);
  const boxes = keyed(editModel({ ...uploaded, objects: [] }, edits).objects);
  const isAdded = (key: ObjectKey): boolean => edits.some((edit) => edit.kind === "add-box" && edit.key === key);

  /** The author may have drawn the box as anything: a proxy, or the opening that it asked for. */
  function fateOfBox(key: ObjectKey): EditFate {
    const box = boxes.get(key)?.box;
    if (!box) return "obsolete";
    return delivered.has(key) || newcomers.some((object) => largestDifference(object.box, box) <= CLOSE_ENOUGH)
      ? "taken-up"
      : "open";
  }

  function fateOfMoved(key: ObjectKey): EditFate {
    const [wanted, found] = [proposed.get(key), delivered.get(key)];
    if (!wanted || !found) return "obsolete";
    const isThere =
      compareGeometry(wanted, found, shapes, CLOSE_ENOUGH).change === "none" ||
      (wanted.body.hash !== found.body.hash && largestDifference(wanted.box, found.box) <= CLOSE_ENOUGH);
    return isThere ? "taken-up" : "open";
  }

  function fateOf(edit: Edit): EditFate {
    if (edit.kind === "add-box") return fateOfBox(edit.key);
    const fates = [...withFollowers(edit.keys)].map((key): EditFate => {
      if (isAdded(key)) return fateOfBox(key);
      if (original.get(key)?.kind === "opening") return "obsolete";
      if (edit.kind === "remove") return delivered.has(key) ? "open" : "taken-up";
      return fateOfMoved(key);
    });
    return fates.includes("open") ? "open" : fates.includes("taken-up") ? "taken-up" : "obsolete";
  }

  return edits.map(fateOf);
}

/** What the author's next upload has made of each edit of an edited build, in the order of the edits. */
export async function editFates(readEdited: ReadBuildFile, readUpload: ReadBuildFile): Promise<EditFate[]> {
  return fatesOf(await readBuildPair(readEdited, readUpload));
}
