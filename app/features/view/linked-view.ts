import { useEffect } from "react";
import { api } from "@/app/shared/api/client";
import { toastError } from "@/app/shared/ui/toast-error";
import { setUrlParams, useUrlParam } from "@/app/shared/ui/url-state";
import { sameValue } from "@/core/issues/issue";
import { noteLaterModels } from "./later-models";
import type { ProjectView } from "./project-view";
import { useView } from "./view-provider";

export const VIEW_PARAM = "view";

const SAVED_PARTS = [
  "visibility",
  "coloring",
  "sections",
  "lines",
  "bitmaps",
  "plan",
  "colorBy",
  "schedule",
  "revisions",
] as const;

/** Shows a saved view, and takes it out of the URL once the picture is another. Returns the function that stops. */
function showLinkedView(view: ProjectView, viewId: string): () => void {
  const { workspace, store } = view;
  const stops: (() => void)[] = [];
  let isWanted = true;
  const forgetIf = (hasChanged: boolean): void => {
    if (hasChanged) setUrlParams({ [VIEW_PARAM]: null });
  };

  async function show(): Promise<void> {
    const animate = store.getState().navigation !== null;
    const viewpoint = await api.views.get.query({ projectId: workspace.getState().project.id, viewId });
    if (!isWanted) return;
    noteLaterModels(viewpoint.revisions, workspace.getState().models);
    // It sets all at once but the selection and the camera.
    const landing = view.restoreViewpoint(viewpoint, { animate });
    stops.push(
      store.subscribe((now, before) => forgetIf(SAVED_PARTS.some((part) => !sameValue(now[part], before[part])))),
      workspace.subscribe((now, before) => forgetIf(now.date !== before.date)),
    );
    await landing;
    if (!isWanted) return;
    // A window of another shape changes the camera too, but not its place.
    const place = workspace.getState().viewer?.getCamera().position;
    stops.push(
      workspace.subscribe((now, before) => forgetIf(!sameValue(now.selection, before.selection))),
      view.cameraMoves.add(({ position }) => forgetIf(place !== undefined && !sameValue(position, place))),
    );
  }

  stops.push(
    view.userMoves.add(() => forgetIf(true)),
    workspace.subscribe((now, before) => forgetIf(now.issueId !== before.issueId)),
  );
  show().catch(toastError);
  return () => {
    isWanted = false;
    for (const stop of stops) stop();
  };
}

export function useLinkedView(): void {
  const view = useView();
  const [viewId] = useUrlParam(VIEW_PARAM);
  useEffect(() => (viewId === null ? undefined : showLinkedView(view, viewId)), [view, viewId]);
}
