import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useHasRole, useProjectId } from "@/app/features/project/store";
import { refresh, trpc } from "@/app/shared/api/client";
import { ConfirmDialog } from "@/app/shared/ui/dialog";
import { Notice } from "@/app/shared/ui/states";

export function OffMapNotice(): ReactNode {
  const projectId = useProjectId();
  const [isAsking, setAsking] = useState(false);
  const align = useMutation(
    trpc.models.alignOnMap.mutationOptions({
      onSuccess: () => Promise.all([refresh(trpc.models.list), refresh(trpc.revisions)]),
    }),
  );
  return (
    <Notice tone="warning" className="my-1">
      It does not stand at its place on the map.{" "}
      {useHasRole("owner") ? (
        <button type="button" onClick={() => setAsking(true)} className="font-medium underline">
          Align the models
        </button>
      ) : (
        "An owner can align the models."
      )}
      {isAsking && (
        <ConfirmDialog
          title="Align the models on the map?"
          description="The oldest georeferenced model stays, and the others move to their places beside it, with their pins and views. This replaces their positions set by hand."
          action="Align"
          busy={align.isPending}
          onConfirm={() => align.mutate({ projectId })}
          onClose={() => setAsking(false)}
        />
      )}
    </Notice>
  );
}
