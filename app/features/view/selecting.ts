import { type ObjectRef, objectRefId } from "@/core/models/object-ref";
import type { Press } from "@/viewer/tools/gestures";
import type { ScreenRectangle, Viewer } from "@/viewer/viewer";
import type { ProjectView } from "./project-view";

function without(objects: readonly ObjectRef[], unwanted: readonly ObjectRef[]): ObjectRef[] {
  const ids = new Set(unwanted.map(objectRefId));
  return objects.filter((object) => !ids.has(objectRefId(object)));
}

/** With Shift or Ctrl, adds the object to the selection or takes it out. */
export function selectAt({ workspace, store }: ProjectView, viewer: Viewer, press: Press): void {
  const { selection, select } = workspace.getState();
  const pick = viewer.pick(press.x, press.y);
  const kept = press.shift || press.mod ? selection : [];
  const others = pick ? without(kept, [pick.object]) : kept;
  const isAdded = pick && others.length === kept.length;
  select(isAdded ? [...others, pick.object] : others);
  if (!isAdded) return;
  store.setState({ lastPick: pick });
  // The drawn level may be a pixel off, which from afar is far too much for a pin.
  viewer.pickExact(press.x, press.y).then(
    (exact) => {
      const isSame = exact && objectRefId(exact.object) === objectRefId(pick.object);
      if (isSame && store.getState().lastPick === pick) store.setState({ lastPick: exact });
    },
    () => {},
  );
}

export async function selectBox(
  { workspace }: ProjectView,
  viewer: Viewer,
  box: ScreenRectangle,
  press: Press,
): Promise<void> {
  const inside = await viewer.pickBox(box);
  const { selection, select } = workspace.getState();
  select(press.shift ? [...without(selection, inside), ...inside] : inside);
}

/** Forgets the last pick once its object leaves the selection. Returns the function that stops it. */
export function trackLastPick({ workspace, store }: ProjectView): () => void {
  return workspace.subscribe(({ selection }, before) => {
    const { lastPick } = store.getState();
    if (selection === before.selection || !lastPick) return;
    if (without([lastPick.object], selection).length > 0) store.setState({ lastPick: null });
  });
}
