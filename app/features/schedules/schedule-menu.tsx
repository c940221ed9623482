import { useMutation, useQuery } from "@tanstack/react-query";
import { Box, CalendarRange, ChevronDown, FileUp, Play, Trash2, Video } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useExports } from "@/app/features/exchange/use-exports";
import { chooseFiles } from "@/app/features/models/add-models";
import { useHasRole, useProjectId, useWorkspace } from "@/app/features/project/store";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { api, trpc } from "@/app/shared/api/client";
import { Button, IconButton } from "@/app/shared/ui/button";
import { ConfirmDialog } from "@/app/shared/ui/dialog";
import { Menu, MenuCheckItem, MenuItem, MenuLabel, MenuSeparator } from "@/app/shared/ui/menu";
import { spanOf } from "@/core/schedule/task";
import { SCHEDULE_VIEW_LABELS, SCHEDULE_VIEWS } from "@/core/viewpoints/side-views";
import type { Viewpoint } from "@/core/viewpoints/viewpoint";
import { ImportPreview } from "./import-preview";
import { TilesDialog } from "./tiles-dialog";
import { TilesPlayer } from "./tiles-player";
import { REFRESHING_SCHEDULES, useShownSchedule } from "./use-schedule";
import { VideoDialog } from "./video-dialog";

async function uploadSchedule(projectId: string, file: File): Promise<{ scheduleId: string }> {
  const query = new URLSearchParams({ fileName: file.name });
  const response = await fetch(`/api/projects/${projectId}/schedules?${query}`, { method: "POST", body: file });
  const answer = await response.json();
  if (!response.ok) throw new Error(answer.message);
  return answer;
}

function ImportItems({ onStarted }: { onStarted(source: File | string): void }): ReactNode {
  const models = useWorkspace((state) => state.models).filter(({ revision }) => revision?.summary.tasks);
  return (
    <>
      <MenuItem
        icon={FileUp}
        onSelect={() => chooseFiles(false, ([file]) => onStarted(file), ".xml,.xer,.csv,.tsv,.txt,.xlsx,.ifc,.ifczip")}
      >
        Import a schedule…
      </MenuItem>
      {models.map(({ id, name }) => (
        <MenuItem key={id} icon={CalendarRange} onSelect={() => onStarted(id)}>
          Import the tasks of {name}…
        </MenuItem>
      ))}
    </>
  );
}

/** It is on the timeline, and in the toolbar while there is no timeline. */
export function ScheduleMenu({ inToolbar = false }: { inToolbar?: boolean }): ReactNode {
  const view = useView();
  const projectId = useProjectId();
  const mayEdit = useHasRole("editor");
  const shown = useViewState((state) => state.schedule);
  const schedule = useShownSchedule();
  const span = schedule && spanOf(schedule.tasks);
  const all = useQuery(trpc.schedules.list.queryOptions({ projectId })).data ?? [];
  const [dialog, setDialog] = useState<"video" | "tiles" | "delete" | null>(null);
  const remove = useMutation(trpc.schedules.delete.mutationOptions(REFRESHING_SCHEDULES));
  const start = useMutation({
    mutationFn: (source: File | string) =>
      typeof source === "string"
        ? api.schedules.importFromModel.mutate({ projectId, modelId: source })
        : uploadSchedule(projectId, source),
  });
  const exports = useExports();
  const play = useMutation({ mutationFn: async (file: File) => (await import("./open-tiles")).openTiles(file) });

  function show(next: Viewpoint["schedule"] | null): void {
    if (next?.id !== shown?.id) view.workspace.getState().setDate(null);
    view.store.setState({ schedule: next ?? null });
    setDialog(null);
  }
  if (all.length === 0 && !mayEdit) return null;

  const trigger = inToolbar ? (
    <IconButton icon={CalendarRange} label="Schedule" tooltipSide="top" />
  ) : (
    <Button
      variant="ghost"
      size="sm"
      icon={CalendarRange}
      busy={start.isPending || play.isPending}
      aria-label="Schedule"
    >
      <span className="max-md:hidden">{schedule && shown ? SCHEDULE_VIEW_LABELS[shown.view] : "Schedule"}</span>
      <ChevronDown className="size-3.5 text-muted" />
    </Button>
  );
  return (
    <>
      <Menu align="end" side="top" trigger={trigger}>
        <MenuLabel>{all.length > 0 ? "Play a schedule" : "No schedule yet"}</MenuLabel>
        {all.map(({ id, name }) => (
          <MenuCheckItem
            key={id}
            checked={id === shown?.id}
            onCheckedChange={(isOn) => show(isOn ? { id, view: "planned" } : null)}
          >
            {name}
          </MenuCheckItem>
        ))}
        {shown && schedule && (
          <>
            <MenuSeparator />
            {SCHEDULE_VIEWS.map((each) => (
              <MenuCheckItem
                key={each}
                checked={each === shown.view}
                onCheckedChange={() => show({ ...shown, view: each })}
              >
                {SCHEDULE_VIEW_LABELS[each]}
              </MenuCheckItem>
            ))}
            <MenuSeparator />
            <MenuItem icon={Video} disabled={!span} onSelect={() => setDialog("video")}>
              Export a video…
            </MenuItem>
            <MenuItem icon={Box} onSelect={() => setDialog("tiles")}>
              Export as 3D Tiles…
            </MenuItem>
            {mayEdit && (
              <MenuItem icon={Trash2} danger onSelect={() => setDialog("delete")}>
                Delete the schedule…
              </MenuItem>
            )}
          </>
        )}
        <MenuSeparator />
        {mayEdit && <ImportItems onStarted={start.mutate} />}
        <MenuItem icon={Play} onSelect={() => chooseFiles(false, ([file]) => play.mutate(file), ".zip")}>
          Play exported 3D Tiles…
        </MenuItem>
      </Menu>
      {start.data && (
        <ImportPreview
          scheduleId={start.data.scheduleId}
          onClose={(id) => {
            if (id && id !== shown?.id) show({ id, view: "planned" });
            start.reset();
          }}
        />
      )}
      {dialog === "video" && schedule && shown && span && (
        <VideoDialog schedule={schedule} shows={shown.view} span={span} onClose={() => setDialog(null)} />
      )}
      {dialog === "tiles" && shown && <TilesDialog shown={shown} exports={exports} onClose={() => setDialog(null)} />}
      {play.isSuccess && <TilesPlayer name={play.variables.name} tiles={play.data} onClose={play.reset} />}
      {dialog === "delete" && schedule && (
        <ConfirmDialog
          title={`Delete ${schedule.name}?`}
          description="Its tasks, links and keyframes go, for every member. This cannot be undone."
          action="Delete schedule"
          busy={remove.isPending}
          onConfirm={() => remove.mutate({ projectId, scheduleId: schedule.id }, { onSuccess: () => show(null) })}
          onClose={() => setDialog(null)}
        />
      )}
    </>
  );
}
