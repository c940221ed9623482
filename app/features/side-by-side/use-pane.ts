import { useEffect, useMemo, useState } from "react";
import { useIssues } from "@/app/features/issues/issues-provider";
import { useWorkspace } from "@/app/features/project/store";
import { useLinks, useShownSchedule } from "@/app/features/schedules/use-schedule";
import { drawnPanes } from "@/app/features/view/drawn-panes";
import { lookingHost } from "@/app/features/view/looking-host";
import { moveModel } from "@/app/features/view/moving-models";
import { selectAt } from "@/app/features/view/selecting";
import { toViewerModel } from "@/app/features/view/use-drawn-scene";
import { reportBusy } from "@/app/features/view/use-viewer";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { issueVariant } from "@/core/issues/issue-variant";
import { scheduleVariant } from "@/core/schedule/variant";
import { attachControls, type ControlHost } from "@/viewer/tools/controls";
import { Navigation } from "@/viewer/tools/navigation";
import type { Viewer } from "@/viewer/viewer";
import type { PaneChoice } from "./panes";

function useContent(pane: Viewer | null, { shows, date: ownDate }: PaneChoice): void {
  const date = useWorkspace((state) => ownDate ?? state.date);
  const isPast = date !== null;
  const { tracksFor } = useIssues();
  const shownSchedule = useShownSchedule();
  const links = useLinks(shownSchedule);
  const models = useViewState((state) => state.shownModels);
  const issues = useMemo(
    () => (shows === "issues" ? issueVariant(tracksFor(isPast), { ghostRest: false }) : null),
    [shows, tracksFor, isPast],
  );
  const schedule = useMemo(() => (shows !== "issues" && links ? scheduleVariant(links, shows) : null), [shows, links]);
  useEffect(() => pane?.setVariant("issues", issues), [pane, issues]);
  useEffect(() => pane?.setVariant("schedule", schedule), [pane, schedule]);
  useEffect(() => pane?.setDate(date), [pane, date]);
  useEffect(() => {
    const playing = shownSchedule && shows !== "issues" && date !== null ? { id: shownSchedule.id, date } : null;
    const schedules = shownSchedule ? [shownSchedule] : [];
    const moving = models.filter(({ modelId }) => shownSchedule?.motions.some((motion) => motion.modelId === modelId));
    pane?.setModels(
      moving.flatMap((model) => toViewerModel(moveModel({ ...model, ...model.atRest }, schedules, playing)) ?? []),
    );
  }, [pane, models, shownSchedule, shows, date]);
}

/** A linked pane steers the main view's camera and follows it. A free one has a camera of its own. */
function useCamera(main: Viewer | null, pane: Viewer | null, isLinked: boolean): void {
  const view = useView();
  const mainNavigation = useViewState((state) => state.navigation);
  useEffect(() => {
    if (!main || !pane || !mainNavigation) return;
    const navigation = isLinked ? mainNavigation : new Navigation(pane, () => {});
    const host: ControlHost = {
      ...lookingHost(pane, navigation),
      mode: () => view.store.getState().mode,
      click: (press) => selectAt(view, pane, press),
    };
    const controls = new AbortController();
    attachControls(pane.canvas, navigation, host, controls.signal);
    if (isLinked) pane.setCamera(main.getCamera());
    const stop = isLinked ? main.on("camera", (camera) => pane.setCamera(camera)) : () => navigation.stop();
    return () => {
      controls.abort();
      stop();
    };
  }, [view, main, pane, mainNavigation, isLinked]);
}

/** Draws what was chosen on the canvas, from the main view's geometry. */
export function usePane(canvas: HTMLCanvasElement | null, choice: PaneChoice): void {
  const main = useWorkspace((state) => state.viewer);
  const [pane, setPane] = useState<Viewer | null>(null);
  useEffect(() => {
    if (!main || !canvas) return;
    const added = main.addPane(canvas);
    reportBusy(added);
    setPane(added);
    return () => {
      setPane(null);
      added.dispose();
    };
  }, [main, canvas]);
  const { id, shows, date } = choice;
  useEffect(() => {
    if (pane) drawnPanes.set(id, { viewer: pane, shows, date });
    return () => void drawnPanes.delete(id);
  }, [pane, id, shows, date]);
  useContent(pane, choice);
  useCamera(main, pane, choice.isLinked);
}
