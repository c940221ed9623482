import {
  Footprints,
  Hand,
  History,
  type LucideIcon,
  Move3d,
  Orbit,
  Redo2,
  Ruler,
  Scan,
  Slice,
  SquareDashedMousePointer,
  Undo2,
} from "lucide-react";
import type { ReactNode } from "react";
import { useHasRole, useWorkspace } from "@/app/features/project/store";
import { ScheduleMenu } from "@/app/features/schedules/schedule-menu";
import { AddPaneButton } from "@/app/features/side-by-side/side-by-side";
import { useHasTimeline } from "@/app/features/timeline/use-has-timeline";
import { PlanMenu } from "@/app/features/view/plan-menu";
import { SavedViews } from "@/app/features/view/saved-views";
import { SettingsMenu } from "@/app/features/view/settings-menu";
import { Divider, ToolButton } from "@/app/features/view/tool-button";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { redo, type Tool, undo } from "@/app/features/view/view-state";
import { VisibilityMenu } from "@/app/features/view/visibility-menu";
import { toastError } from "@/app/shared/ui/toast-error";
import type { NavigationMode } from "@/viewer/tools/camera-keys";
import type { Navigation } from "@/viewer/tools/navigation";
import type { Viewer } from "@/viewer/viewer";

/** For what a finger does by a gesture, or seldom needs. */
const WIDE_ONLY = "@max-xl:hidden";

interface ToolToggleProps {
  tool: Tool;
  icon: LucideIcon;
  label: string;
  shortcut: string;
  className?: string;
}

function ToolToggle({ tool, ...button }: ToolToggleProps): ReactNode {
  const { store } = useView();
  const isInHand = useViewState((state) => state.tool === tool);
  return (
    <ToolButton {...button} pressed={isInHand} onPress={() => store.setState({ tool: isInHand ? "select" : tool })} />
  );
}

export function Toolbar({ viewer, navigation }: { viewer: Viewer; navigation: Navigation }): ReactNode {
  const view = useView();
  const mode = useViewState((state) => state.mode);
  const canUndo = useViewState((state) => state.undoable.length > 0);
  const canRedo = useViewState((state) => state.redoable.length > 0);
  const hasTimeline = useHasTimeline();
  const mayEdit = useHasRole("editor");
  const selection = useWorkspace((state) => state.selection);

  function setMode(next: NavigationMode): void {
    view.store.setState(({ tool }) => ({ mode: next, tool: tool === "box" ? "select" : tool }));
    viewer.canvas.focus();
    if (next === "walk") navigation.setProjection("perspective");
  }

  return (
    <div
      role="toolbar"
      aria-label="View tools"
      className="floating pointer-events-auto flex max-w-full items-center @md:gap-0.5 overflow-x-auto p-1 @max-md:[&_button]:w-7 md:flex-wrap md:justify-center"
    >
      <ToolButton icon={Orbit} label="Orbit" shortcut="o" pressed={mode === "orbit"} onPress={() => setMode("orbit")} />
      <ToolButton
        icon={Hand}
        label="Pan"
        shortcut="p"
        pressed={mode === "pan"}
        onPress={() => setMode("pan")}
        className={WIDE_ONLY}
      />
      <ToolButton
        icon={Footprints}
        label="Walk"
        shortcut="w"
        pressed={mode === "walk"}
        onPress={() => setMode("walk")}
      />
      <ToolButton
        icon={Scan}
        label={selection.length > 0 ? "Zoom to the selection" : "Zoom to everything"}
        shortcut="f"
        onPress={() => view.zoomTo(selection).catch(toastError)}
      />
      <Divider />
      <ToolToggle tool="box" icon={SquareDashedMousePointer} label="Select by box" shortcut="b" className={WIDE_ONLY} />
      <ToolToggle tool="section" icon={Slice} label="Section" shortcut="c" />
      <ToolToggle tool="measure" icon={Ruler} label="Measure" shortcut="m" />
      {mayEdit && <ToolToggle tool="edit" icon={Move3d} label="Edit the model" shortcut="e" />}
      <Divider />
      <VisibilityMenu />
      <PlanMenu navigation={navigation} />
      <SavedViews />
      {!hasTimeline && <ScheduleMenu inToolbar />}
      <AddPaneButton className="max-md:hidden" />
      <ToolToggle tool="history" icon={History} label="Revisions" shortcut="r" />
      <Divider />
      <ToolButton icon={Undo2} label="Undo" shortcut="mod+z" disabled={!canUndo} onPress={() => undo(view.store)} />
      <ToolButton
        icon={Redo2}
        label="Redo"
        shortcut="mod+shift+z"
        disabled={!canRedo}
        onPress={() => redo(view.store)}
        className={WIDE_ONLY}
      />
      <SettingsMenu viewer={viewer} navigation={navigation} />
    </div>
  );
}
