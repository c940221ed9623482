import { toastError } from "@/app/shared/ui/toast-error";
import type { ControlHost } from "@/viewer/tools/controls";
import type { Navigation } from "@/viewer/tools/navigation";
import type { Viewer } from "@/viewer/viewer";

const ignore = (): void => {};

/** For a view without tools: its camera moves, and a double click frames an object. */
export function lookingHost(viewer: Viewer, navigation: Navigation): ControlHost {
  return {
    mode: () => "orbit",
    drawsBox: () => false,
    click: ignore,
    doubleClick: ({ x, y }) => {
      const pick = viewer.pick(x, y);
      viewer
        .getObjectBounds(pick ? [pick.object] : [])
        .then((box) => navigation.frame(box))
        .catch(toastError);
    },
    hover: ignore,
    selectBox: ignore,
    showBox: ignore,
    showPivot: ignore,
  };
}
