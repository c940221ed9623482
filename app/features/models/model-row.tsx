import { useMutation } from "@tanstack/react-query";
import clsx from "clsx";
import { Box, Eye, EyeOff, TriangleAlert } from "lucide-react";
import { memo, type ReactNode, useState } from "react";
import { type Model, useHasRole, useProjectId } from "@/app/features/project/store";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { trpc } from "@/app/shared/api/client";
import { cssColor } from "@/app/shared/ui/badge";
import { IconButton } from "@/app/shared/ui/button";
import { formatCount, formatNumber } from "@/app/shared/ui/format";
import { Notice } from "@/app/shared/ui/states";
import type { FarModel } from "@/core/federation/far-models";
import { BUILD_STAGE_LABELS } from "@/core/models/build-summary";
import { type DialogName, ModelDialog, ModelMenu } from "./model-menu";
import { refreshingModels } from "./model-writes";
import { OffMapNotice } from "./off-map-notice";
import { WorkStopped, WorkUnderWay } from "./work-status";

function PendingStatus({ model, pending }: { model: Model; pending: NonNullable<Model["pending"]> }): ReactNode {
  const ref = { projectId: useProjectId(), modelId: model.id };
  const mayEdit = useHasRole("editor");
  const cancel = useMutation(trpc.models.cancel.mutationOptions(refreshingModels));
  const retry = useMutation(trpc.models.retry.mutationOptions(refreshingModels));
  const dismiss = useMutation(trpc.models.dismiss.mutationOptions(refreshingModels));
  const { status, stage, progress, error, kind, isUnrelated } = pending;
  if (status === "failed" || status === "cancelled") {
    const actions = { onRetry: () => retry.mutate(ref), onDismiss: () => dismiss.mutate(ref) };
    const cause = error && kind === "edit" ? `An edit was not applied. ${error}` : error;
    return (
      <WorkStopped
        error={cause}
        retryLabel={isUnrelated ? "Publish anyway" : undefined}
        actions={mayEdit ? actions : undefined}
      />
    );
  }
  return (
    <WorkUnderWay
      name={model.name}
      stage={status === "running" ? BUILD_STAGE_LABELS[stage ?? "reading"] : "Waiting to be built"}
      share={status === "running" ? progress : null}
      onCancel={mayEdit && kind === "upload" ? () => cancel.mutate(ref) : undefined}
    />
  );
}

function FarWarning({ gap, onPlace }: { gap: number; onPlace(): void }): ReactNode {
  const distance = gap < 2000 ? `${Math.round(gap)} m` : `${formatNumber(Math.round(gap / 1000))} km`;
  return (
    <Notice tone="warning" className="my-1">
      {distance} from the other models.{" "}
      {useHasRole("editor") && (
        <button type="button" onClick={onPlace} className="font-medium underline">
          Position it
        </button>
      )}
    </Notice>
  );
}

function notesOf({ revision }: Model): string | undefined {
  const { skipped = [], warnings = [] } = revision?.summary ?? {};
  const notes = [
    skipped.length > 0 && `${formatCount(skipped.length, "object")} skipped`,
    warnings.length > 0 && formatCount(warnings.length, "warning"),
  ];
  return notes.filter(Boolean).join(", ") || undefined;
}

export const ModelRow = memo(function ModelRow({ model, far }: { model: Model; far: FarModel | undefined }): ReactNode {
  const { id, name, tint, revision, pending } = model;
  const view = useView();
  const isHidden = useViewState((state) => state.visibility.hiddenModelIds?.includes(id) ?? false);
  const [dialog, setDialog] = useState<DialogName>();
  const notes = notesOf(model);
  return (
    <li
      aria-label={name}
      className="rounded-md py-1 pr-1 pl-2 [contain-intrinsic-height:auto_3rem] [content-visibility:auto] hover:bg-canvas"
    >
      <div className="flex items-center">
        <button
          type="button"
          disabled={!model.bounds}
          title={`Zoom to ${name}`}
          onClick={() => view.zoomToModel(id)}
          className="flex min-w-0 flex-1 gap-2 rounded py-0.5 text-left"
        >
          <Box className="mt-0.5 text-muted" fill={tint === null ? "none" : cssColor(tint)} />
          <span className="min-w-0 *:block *:truncate">
            <span className={clsx("font-medium", isHidden && "text-muted")}>{name}</span>
            {revision && (
              <span className="text-muted text-xs">
                Revision {revision.number} · {formatCount(revision.summary.objects, "object")}
              </span>
            )}
          </span>
        </button>
        <ModelMenu model={model} onDialog={setDialog} />
        {revision && (
          <IconButton
            size="sm"
            icon={isHidden ? EyeOff : Eye}
            label={`${isHidden ? "Show" : "Hide"} ${name}`}
            onClick={() => view.setModelsVisible([id], isHidden)}
          />
        )}
      </div>
      <div className="pr-1 pl-6">
        {notes && (
          <button
            type="button"
            onClick={() => setDialog("details")}
            className="flex h-6 items-center gap-1 text-warning text-xs hover:underline"
          >
            <TriangleAlert className="size-3.5" />
            {notes}
          </button>
        )}
        {model.isOffMap && <OffMapNotice />}
        {far && <FarWarning gap={far.gap} onPlace={() => setDialog("position")} />}
        {pending && <PendingStatus model={model} pending={pending} />}
      </div>
      {dialog && <ModelDialog name={dialog} model={model} far={far} onClose={() => setDialog(undefined)} />}
    </li>
  );
});
