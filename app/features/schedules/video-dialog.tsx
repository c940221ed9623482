import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { useIssues } from "@/app/features/issues/issues-provider";
import { drawnPanes } from "@/app/features/view/drawn-panes";
import { useView } from "@/app/features/view/view-provider";
import { INLINE_ERRORS } from "@/app/shared/api/client";
import { Button } from "@/app/shared/ui/button";
import { Dialog, DialogActions } from "@/app/shared/ui/dialog";
import { Field, Input } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { Progress } from "@/app/shared/ui/progress";
import { Notice } from "@/app/shared/ui/states";
import type { Track } from "@/core/issues/tracks";
import { legendOf } from "@/core/schedule/legend";
import type { Schedule } from "@/core/schedule/schedule";
import type { Period } from "@/core/schedule/task";
import { SCHEDULE_VIEW_LABELS, type ScheduleView, showsIssueColors } from "@/core/viewpoints/side-views";
import type { Viewer } from "@/viewer/viewer";
import { type RecordedView, recordVideo } from "./record-video";
import type { LegendEntry } from "./video-frame";

const KEPT_FOR_DOWNLOAD_MS = 60_000;

/** The colours that issues give their objects at some date. */
function issueLegend(tracks: readonly Track[]): LegendEntry[] {
  const categories = tracks.flatMap(({ values }) =>
    values.flatMap((shown) => (shown?.state.objects.length ? shown.category : [])),
  );
  return [...new Map(categories.map((category) => [category.label, category])).values()]
    .sort((a, b) => a.order - b.order)
    .map(({ label, color }) => ({ label: `Issue: ${label}`, color }));
}

/** The main view, and then those beside it. */
function viewsOnScreen(main: Viewer, { tasks }: Schedule, shows: ScheduleView, issues: LegendEntry[]): RecordedView[] {
  const panes = [...drawnPanes].sort(([a], [b]) => a - b).map(([, pane]) => pane);
  const legend = [...legendOf(tasks, shows), ...(showsIssueColors(shows) ? issues : [])];
  return [
    { viewer: main, title: SCHEDULE_VIEW_LABELS[shows], legend, date: null },
    ...panes.map((pane) =>
      pane.shows === "issues"
        ? { ...pane, title: "Issue states", legend: issues }
        : { ...pane, title: SCHEDULE_VIEW_LABELS[pane.shows], legend: legendOf(tasks, pane.shows) },
    ),
  ];
}

interface VideoDialogProps {
  schedule: Schedule;
  shows: ScheduleView;
  span: Period;
  onClose(): void;
}

export function VideoDialog({ schedule, shows, span, onClose }: VideoDialogProps): ReactNode {
  const { tracksFor } = useIssues();
  const view = useView();
  const [share, setShare] = useState(0);
  const recording = useRef<AbortController>(null);
  useEffect(() => () => recording.current?.abort(), []);
  const record = useMutation({
    ...INLINE_ERRORS,
    async mutationFn(seconds: number): Promise<void> {
      recording.current = new AbortController();
      const { viewer } = view.workspace.getState();
      const views = viewer ? viewsOnScreen(viewer, schedule, shows, issueLegend(tracksFor(true))) : [];
      const href = URL.createObjectURL(
        await recordVideo(view, { views, span, seconds, signal: recording.current.signal, onProgress: setShare }),
      );
      Object.assign(document.createElement("a"), { href, download: `${schedule.name}.webm` }).click();
      setTimeout(() => URL.revokeObjectURL(href), KEPT_FOR_DOWNLOAD_MS);
      onClose();
    },
  });
  return (
    <Dialog
      open
      title="Export a video"
      description="The whole schedule in each view that is on screen, with its legend, as WebM."
      onOpenChange={onClose}
    >
      <Form onSubmit={(text) => record.mutate(Number(text("seconds")))}>
        <Field label="Length in seconds">
          <Input name="seconds" type="number" min={0.1} max={600} step="any" defaultValue={15} required />
        </Field>
        {record.isPending && <Progress label="Drawing the frames" share={share} />}
        <Notice tone="danger">{record.error?.message}</Notice>
        <DialogActions>
          <Button type="submit" variant="primary" busy={record.isPending}>
            Record
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
