import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { ExportListDialog } from "@/app/features/exchange/export-list";
import type { Exports } from "@/app/features/exchange/use-exports";
import { useProjectId } from "@/app/features/project/store";
import { INLINE_ERRORS, trpc } from "@/app/shared/api/client";
import { Button } from "@/app/shared/ui/button";
import { Dialog, DialogActions } from "@/app/shared/ui/dialog";
import { Field, Select } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { Notice } from "@/app/shared/ui/states";
import { SCHEDULE_VIEW_LABELS, type ScheduleView } from "@/core/viewpoints/side-views";

interface TilesDialogProps {
  shown: { id: string; view: ScheduleView };
  exports: Exports;
  onClose(): void;
}

export function TilesDialog({ shown: { id: scheduleId, view }, exports, onClose }: TilesDialogProps): ReactNode {
  const projectId = useProjectId();
  const start = useMutation(
    trpc.schedules.exportTiles.mutationOptions({
      ...INLINE_ERRORS,
      onSuccess: ({ exportId }) => exports.follow(exportId),
    }),
  );
  if (start.isSuccess) return <ExportListDialog exports={exports} onClose={onClose} />;
  return (
    <Dialog
      open
      title="Export as 3D Tiles"
      description={`All models, with the schedule as it is shown: ${SCHEDULE_VIEW_LABELS[view].toLowerCase()}.`}
      onOpenChange={onClose}
    >
      <Form
        onSubmit={(text) =>
          start.mutate({
            projectId,
            scheduleId,
            shows: view,
            method: text("method") === "original" ? "original" : "multi-variant",
          })
        }
      >
        <Field label="Form" hint="The original form has no colours of work in progress, and takes as long as a build.">
          <Select name="method">
            <option value="multi-variant">Multi-variant, with a dynamics file</option>
            <option value="original">Original, with the schedule baked in</option>
          </Select>
        </Field>
        <Notice tone="danger">{start.error?.message}</Notice>
        <DialogActions>
          <Button type="submit" variant="primary" busy={start.isPending}>
            Export the tiles
          </Button>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
