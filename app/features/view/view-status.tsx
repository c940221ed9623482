import { Box, EyeOff, LoaderCircle, type LucideIcon } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { useHasRole, useWorkspace } from "@/app/features/project/store";
import { Button } from "@/app/shared/ui/button";
import { EmptyState, LoadingState, Notice } from "@/app/shared/ui/states";
import { FORMAT_LABELS } from "@/core/formats/formats";
import type { Viewer, ViewerEvents } from "@/viewer/viewer";
import { useView, useViewState } from "./view-provider";

export function NothingToDraw(): ReactNode {
  const isBuilding = useWorkspace(({ models }) =>
    models.some((model) => model.pending?.status === "queued" || model.pending?.status === "running"),
  );
  const hasRevisions = useViewState(({ shownModels }) => shownModels.length > 0);
  const canUpload = useHasRole("editor");
  if (isBuilding) return <LoadingState label="The model appears here as soon as it is built." />;
  if (hasRevisions) {
    return (
      <EmptyState icon={Box} title="Nothing to draw">
        This project's files place no objects.
      </EmptyState>
    );
  }
  return (
    <EmptyState icon={Box} title="No models yet">
      {canUpload
        ? `Drop ${FORMAT_LABELS} files anywhere on this page, plain or zipped.`
        : "An editor of this project can add them."}
    </EmptyState>
  );
}

interface StatusNoteProps {
  icon: LucideIcon;
  /** The label of the way out. */
  action: string;
  onAction(): void;
  children: ReactNode;
}

/** Says, above the toolbar, that the view is in an unusual state. */
export function StatusNote({ icon: Icon, action, onAction, children }: StatusNoteProps): ReactNode {
  return (
    <div role="status" className="floating pointer-events-auto flex max-w-full items-center gap-2 py-1 pr-1 pl-3">
      <Icon className="text-muted" />
      <span className="truncate">{children}</span>
      <Button size="sm" onClick={onAction}>
        {action}
      </Button>
    </div>
  );
}

/** Says why the picture is not complete. */
export function DrawingStatus({ viewer }: { viewer: Viewer }): ReactNode {
  const models = useViewState((state) => state.shownModels);
  const view = useView();
  const [isLoading, setLoading] = useState(true);
  const [failure, setFailure] = useState<ViewerEvents["error"] | null>(null);
  const [context, setContext] = useState<ViewerEvents["context"]>("restored");

  useEffect(() => {
    const stops = [
      viewer.on("frame", ({ pending }) => setLoading(pending > 0)),
      viewer.on("error", setFailure),
      viewer.on("context", setContext),
      viewer.on("settled", ({ pending }) => {
        setLoading(false);
        if (pending === 0) setFailure(null);
      }),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }, [viewer]);

  const failed = models.find(({ modelId }) => modelId === failure?.modelId);
  if (context === "lost")
    return <Notice tone="warning">The browser took the graphics away. The view returns by itself.</Notice>;
  if (failed)
    return (
      <Notice tone="warning">{`Part of ${failed.name} could not be loaded, and is being tried again: ${failure?.message}`}</Notice>
    );
  if (models.every(({ visible }) => !visible))
    return (
      <StatusNote icon={EyeOff} action="Show all" onAction={() => view.showAll()}>
        Every model is hidden
      </StatusNote>
    );
  if (!isLoading) return null;
  return (
    <p className="floating flex items-center gap-1.5 px-2 py-1 text-muted text-xs transition-opacity delay-300 starting:opacity-0">
      <LoaderCircle className="size-3.5 animate-spin" />
      Loading detail
    </p>
  );
}
