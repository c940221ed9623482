import { type ReactNode, useEffect, useState } from "react";
import { useShortcut } from "@/app/shared/ui/shortcuts";
import { toastError } from "@/app/shared/ui/toast-error";
import type { ProjectPoint } from "@/core/geometry/frames";
import { attachControls, type ControlHost } from "@/viewer/tools/controls";
import type { Press, ScreenPosition } from "@/viewer/tools/gestures";
import type { Navigation } from "@/viewer/tools/navigation";
import type { ScreenRectangle, Viewer } from "@/viewer/viewer";
import { Anchored } from "./anchored";
import type { ProjectView } from "./project-view";
import { selectAt, selectBox, trackLastPick } from "./selecting";
import { useView } from "./view-provider";

function click(view: ProjectView, viewer: Viewer, press: Press): void {
  if (view.clicks.isEmpty) selectAt(view, viewer, press);
  else view.clicks.emit(press);
}

function doubleClick(view: ProjectView, viewer: Viewer, navigation: Navigation, press: Press): void {
  const pick = viewer.pick(press.x, press.y);
  if (!view.clicks.isEmpty || press.shift || press.mod) return;
  if (view.store.getState().mode === "walk") navigation.walkTo(press);
  else view.zoomTo(pick ? [pick.object] : []).catch(toastError);
}

function hover(view: ProjectView, viewer: Viewer, at: ScreenPosition | null): void {
  view.pointerMoves.emit(at);
  if (!view.cursorMoves.isEmpty) view.cursorMoves.emit((at && viewer.pick(at.x, at.y)?.point) ?? null);
}

/** The canvas takes these keys itself while it has the focus. They are registered only so that `?` lists them. */
const CANVAS_KEYS = {
  arrowleft: "Turn or walk, as do the other arrows",
  "shift+arrowleft": "Pan or run",
  "+": "Zoom in",
  "-": "Zoom out",
  enter: "Pick what is in the middle",
};

function ListedKey({ keys, label }: { keys: string; label: string }): ReactNode {
  useShortcut({ keys, label, group: "3D view in focus", enabled: false }, () => {});
  return null;
}

/** Connects the pointer and keys on the canvas to the view, and draws what a drag is doing. */
export function PointerTools({ viewer, navigation }: { viewer: Viewer; navigation: Navigation }): ReactNode {
  const view = useView();
  const [box, showBox] = useState<ScreenRectangle | null>(null);
  const [pivot, showPivot] = useState<ProjectPoint | null>(null);

  useEffect(() => trackLastPick(view), [view]);
  useEffect(() => {
    const host: ControlHost = {
      mode: () => view.store.getState().mode,
      drawsBox: () => view.store.getState().tool === "box",
      click: (press) => click(view, viewer, press),
      doubleClick: (press) => doubleClick(view, viewer, navigation, press),
      hover: (at) => hover(view, viewer, at),
      selectBox: (rectangle, press) => selectBox(view, viewer, rectangle, press).catch(toastError),
      showBox,
      showPivot,
    };
    const controls = new AbortController();
    attachControls(viewer.canvas, navigation, host, controls.signal);
    return () => controls.abort();
  }, [view, viewer, navigation]);

  return (
    <>
      {Object.entries(CANVAS_KEYS).map(([keys, label]) => (
        <ListedKey key={keys} keys={keys} label={label} />
      ))}
      {box && (
        <div
          className="absolute border border-accent bg-accent/10"
          style={{ left: box.left, top: box.top, width: box.right - box.left, height: box.bottom - box.top }}
        />
      )}
      {pivot && (
        <Anchored point={pivot}>
          <span className="size-2.5 rounded-full bg-accent ring-2 ring-surface" />
        </Anchored>
      )}
    </>
  );
}
