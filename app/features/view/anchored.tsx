import clsx from "clsx";
import { type ComponentProps, type ReactNode, type RefCallback, useCallback } from "react";
import { createPortal } from "react-dom";
import { useWorkspace } from "@/app/features/project/store";
import { type ProjectPoint, projectPoint } from "@/core/geometry/frames";
import type { Viewer } from "@/viewer/viewer";
import { useViewState } from "./view-provider";

/** Draws its children over the 3D view, from anywhere in the page. They take clicks only with `pointer-events-auto`. */
export function ViewOverlay({ children }: { children: ReactNode }): ReactNode {
  const overlay = useViewState((state) => state.overlay);
  return overlay && createPortal(children, overlay);
}

function place(element: HTMLElement, viewer: Viewer, point: ProjectPoint): void {
  const at = viewer.project(point);
  element.style.visibility = at ? "visible" : "hidden";
  if (!at) return;
  element.style.transform = `translate(${at.x}px, ${at.y}px)`;
  element.toggleAttribute("data-occluded", viewer.isOccluded(point));
}

/** Keeps an element's top left corner at a point of the model. It moves the element itself, without rendering. */
function useAnchor([x, y, z]: ProjectPoint): RefCallback<HTMLElement> {
  const viewer = useWorkspace((state) => state.viewer);
  return useCallback(
    (element) => {
      if (!element || !viewer) return;
      const follow = (): void => place(element, viewer, projectPoint([x, y, z]));
      follow();
      return viewer.on("frame", follow);
    },
    [viewer, x, y, z],
  );
}

/**
 * A box of no size at a point of the model, with its children centred on it. It has the attribute `data-occluded`
 * while an object hides the point. It belongs inside a `ViewOverlay`.
 */
export function Anchored({ point, className, ...rest }: ComponentProps<"div"> & { point: ProjectPoint }): ReactNode {
  const classes = "invisible absolute top-0 left-0 flex size-0 items-center justify-center *:shrink-0";
  return <div ref={useAnchor(point)} className={clsx(classes, className)} {...rest} />;
}
