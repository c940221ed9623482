import clsx from "clsx";
import { Crosshair } from "lucide-react";
import { type ReactNode, useCallback, useState } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { RevisionNotices } from "@/app/features/revisions/revision-notices";
import { RevisionTools } from "@/app/features/revisions/revision-tools";
import { useLinkedView } from "@/app/features/view/linked-view";
import { Measurements, MeasureTool } from "@/app/features/view/measure-tool";
import { PointerTools } from "@/app/features/view/pointer-tools";
import { SectionTool } from "@/app/features/view/section-tool";
import { SelectionBar } from "@/app/features/view/selection-bar";
import { Statistics } from "@/app/features/view/statistics";
import { useDrawnScene } from "@/app/features/view/use-drawn-scene";
import { useViewer } from "@/app/features/view/use-viewer";
import { ViewCube } from "@/app/features/view/view-cube";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { useViewSettings } from "@/app/features/view/view-settings";
import { DrawingStatus, NothingToDraw } from "@/app/features/view/view-status";
import { ErrorState } from "@/app/shared/ui/states";
import type { Navigation } from "@/viewer/tools/navigation";
import type { Viewer } from "@/viewer/viewer";
import { Toolbar } from "./toolbar";

interface RunningViewProps {
  viewer: Viewer;
  navigation: Navigation;
}

function RunningView({ viewer, navigation }: RunningViewProps): ReactNode {
  const tool = useViewState((state) => state.tool);
  const hasGeometry = useViewState((state) => state.shownModels.some(({ bounds }) => bounds));
  const showsStatistics = useViewSettings((settings) => settings.statistics);
  useDrawnScene(viewer);
  if (!hasGeometry) return <NothingToDraw />;
  return (
    <>
      <PointerTools viewer={viewer} navigation={navigation} />
      <Measurements />
      {tool === "measure" && <MeasureTool viewer={viewer} />}
      {tool === "section" && <SectionTool viewer={viewer} navigation={navigation} />}
      <RevisionTools viewer={viewer} />
      <div className="absolute top-2 right-2 flex flex-col items-end gap-2">
        <ViewCube viewer={viewer} navigation={navigation} />
        {showsStatistics && <Statistics viewer={viewer} />}
      </div>
      <div className="absolute inset-x-1 bottom-3 flex flex-col items-center gap-2">
        <DrawingStatus viewer={viewer} />
        <RevisionNotices />
        <SelectionBar />
        <Toolbar viewer={viewer} navigation={navigation} />
      </div>
    </>
  );
}

export function ModelView(): ReactNode {
  const view = useView();
  const viewer = useWorkspace((state) => state.viewer);
  const navigation = useViewState((state) => state.navigation);
  const isAiming = useViewState(({ tool }) => ["box", "section", "measure"].includes(tool));
  const [canvas, setCanvas] = useState<HTMLCanvasElement | null>(null);
  const setOverlay = useCallback((overlay: HTMLElement | null) => view.store.setState({ overlay }), [view]);
  // A browser shows the focus after any key, even a shortcut, which would put a cross on every mouse user's model.
  const [isKeyed, setKeyed] = useState(false);
  const error = useViewer(canvas);
  useLinkedView();

  return (
    <div className="@container absolute inset-0 isolate flex select-none overflow-clip bg-canvas">
      <canvas
        ref={setCanvas}
        tabIndex={0}
        aria-label="3D view. Arrow keys turn it, plus and minus zoom, and Enter picks what is in the middle."
        className={clsx(
          "absolute inset-0 size-full touch-none",
          isAiming && "cursor-crosshair",
          !isKeyed && "outline-none",
        )}
        onKeyUp={({ key }) => setKeyed(isKeyed || /^(Tab|Enter|Arrow)/.test(key))}
        onPointerDown={() => setKeyed(false)}
        onBlur={() => setKeyed(false)}
      />
      {isKeyed && <Crosshair className="pointer-events-none absolute inset-0 m-auto size-6 text-accent" />}
      <div ref={setOverlay} className="pointer-events-none absolute inset-0 isolate" />
      <div className="pointer-events-none absolute inset-0 flex">
        {viewer && navigation && <RunningView viewer={viewer} navigation={navigation} />}
        {error !== null && <ErrorState title="The 3D view could not start" error={error} />}
      </div>
    </div>
  );
}
