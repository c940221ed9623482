import { uuidv4 } from "lib0/random";
import type { ProjectView } from "@/app/features/view/project-view";
import type { Anchor } from "@/core/issues/anchor";
import type { NewAttachment, NewViewpoint } from "@/core/issues/inputs";
import { pinOn } from "@/core/issues/pins";
import { projectFilesUrl } from "@/core/projects/urls";

/** Pictures up to this size travel inside the issue or comment, so they can wait with it while offline. */
const MAX_INLINE_BYTES = 6 * 1024 ** 2;

function toDataUrl(blob: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

/** The view as it is now, with its snapshot. Null where there is no model to look at. */
export async function captureView(view: ProjectView): Promise<NewViewpoint | null> {
  if (!view.workspace.getState().viewer || view.store.getState().shownModels.length === 0) return null;
  const viewpoint = view.captureViewpoint();
  // A remark must not be lost because its picture cannot be drawn. Exports draw one on the server.
  const snapshot = await view.snapshot("image/jpeg").then(toDataUrl, () => null);
  return { id: uuidv4(), view: viewpoint, snapshot };
}

/** At the point that was last clicked, if its object is still selected. */
export function pickedPin(view: ProjectView): Anchor | undefined {
  const { lastPick, shownModels } = view.store.getState();
  const model = shownModels.find(({ modelId }) => modelId === lastPick?.object.modelId);
  return lastPick && model ? pinOn(lastPick.object, lastPick.point, model.placement) : undefined;
}

async function upload(projectId: string, file: File): Promise<string> {
  const response = await fetch(projectFilesUrl(projectId), { method: "POST", body: file }).catch(() => {
    throw new Error(`${file.name} could not be uploaded. Check your connection and try again.`);
  });
  const answer = await response.json().catch(() => ({ message: `The upload failed (HTTP ${response.status}).` }));
  if (!response.ok) throw new Error(`${file.name}: ${answer.message}`);
  return answer.hash;
}

export async function toAttachment(projectId: string, file: File): Promise<NewAttachment> {
  const isInline = /^image\/(png|jpeg|gif|webp)$/.test(file.type) && file.size <= MAX_INLINE_BYTES;
  return { id: uuidv4(), name: file.name, file: await (isInline ? toDataUrl(file) : upload(projectId, file)) };
}
