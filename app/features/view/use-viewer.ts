import { useEffect, useState } from "react";
import { Navigation } from "@/viewer/tools/navigation";
import type { Viewer } from "@/viewer/viewer";
import type { ProjectView } from "./project-view";
import { useView } from "./view-provider";

/** Tells assistive software, and tests, whether the picture is still changing. */
export function reportBusy(viewer: Viewer): void {
  const report = (isBusy: boolean) => (): void => viewer.canvas.setAttribute("aria-busy", String(isBusy));
  viewer.on("camera", report(true));
  viewer.on("frame", report(true));
  viewer.on("settled", report(false));
}

/** Hands a new viewer to the rest of the page. Returns the function that takes it back and frees it. */
function install(view: ProjectView, viewer: Viewer): () => void {
  const navigation = new Navigation(viewer, view.userMoves.emit);
  if (view.parkedCamera) viewer.setCamera(view.parkedCamera);
  reportBusy(viewer);
  viewer.on("camera", view.cameraMoves.emit);
  view.workspace.getState().setViewer(viewer);
  view.store.setState({ navigation });
  return () => {
    navigation.stop();
    if (viewer.getBounds()) view.parkedCamera = viewer.getCamera();
    view.store.setState({ navigation: null });
    view.workspace.getState().setViewer(null);
    viewer.dispose();
  };
}

/** Runs a viewer on the canvas for as long as it is there. Returns the error, if it could not start. */
export function useViewer(canvas: HTMLCanvasElement | null): unknown {
  const view = useView();
  const [error, setError] = useState<unknown>(null);
  useEffect(() => {
    if (!canvas) return;
    let isWanted = true;
    let uninstall: (() => void) | undefined;
    import("@/viewer/create-viewer")
      .then(({ createViewer }) => {
        if (isWanted) uninstall = install(view, createViewer(canvas));
      })
      .catch(setError);
    return () => {
      isWanted = false;
      uninstall?.();
    };
  }, [view, canvas]);
  return error;
}
