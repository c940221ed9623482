import { useMutation, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useHasRole, useProjectId, useWorkspace } from "@/app/features/project/store";
import { objectListQuery } from "@/app/features/view/object-lists";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { type Outputs, refresh, trpc } from "@/app/shared/api/client";
import { Badge, type TONES } from "@/app/shared/ui/badge";
import { Button } from "@/app/shared/ui/button";
import { TimeAgo } from "@/app/shared/ui/time-ago";
import { toastError } from "@/app/shared/ui/toast-error";
import { keysOf } from "@/core/edits/edit-model";
import { describeEdit } from "./describe-edit";

export type StoredEdit = Outputs["revisions"]["edits"][number];

const STATES: Record<StoredEdit["state"], { label: string; tone: keyof typeof TONES }> = {
  pending: { label: "On its way", tone: "neutral" },
  applied: { label: "Applied", tone: "accent" },
  reverted: { label: "Reverted", tone: "neutral" },
  takenUp: { label: "Taken up", tone: "success" },
  undecided: { label: "Not in the upload", tone: "warning" },
  dropped: { label: "Dropped", tone: "neutral" },
};

const refreshing = { onSuccess: () => Promise.all([refresh(trpc.revisions), refresh(trpc.models.list)]) };

interface DecisionProps {
  modelId: string;
  editIds: string[];
  /** Follows "Keep" and "Drop" on the buttons. */
  suffix?: string;
}

/** Keeps or drops edits that the author's latest upload lacks. */
export function Decision({ modelId, editIds, suffix = "" }: DecisionProps): ReactNode {
  const ref = { projectId: useProjectId(), modelId };
  const decide = useMutation(trpc.revisions.decideEdits.mutationOptions(refreshing));
  const disabled = decide.isPending || decide.isSuccess;
  return (
    <>
      <Button size="sm" disabled={disabled} onClick={() => decide.mutate({ ...ref, keep: editIds })}>
        Keep{suffix}
      </Button>
      <Button size="sm" disabled={disabled} onClick={() => decide.mutate({ ...ref, drop: editIds })}>
        Drop{suffix}
      </Button>
    </>
  );
}

function Revert({ id, modelId }: StoredEdit): ReactNode {
  const projectId = useProjectId();
  const revert = useMutation(trpc.revisions.revertEdit.mutationOptions(refreshing));
  const isBuilding = useWorkspace(({ models }) =>
    models.some((model) => model.id === modelId && model.pending?.error === null),
  );
  return (
    <Button
      size="sm"
      busy={revert.isPending || (revert.isSuccess && isBuilding)}
      onClick={() => revert.mutate({ projectId, modelId, editId: id })}
    >
      Revert
    </Button>
  );
}

function EditRow({ stored, linksIssue }: { stored: StoredEdit; linksIssue: boolean }): ReactNode {
  const { id, modelId, edit, state, issueId, author, createdAt } = stored;
  const view = useView();
  const projectId = useProjectId();
  const mayEdit = useHasRole("editor");
  const revisionId = useViewState(
    ({ shownModels }) => shownModels.find((model) => model.modelId === modelId)?.revisionId,
  );
  const list = useQuery({
    ...objectListQuery({ projectId, revisionId: revisionId ?? "" }),
    enabled: revisionId !== undefined,
  });
  const objects = keysOf(edit).map((key) => ({ modelId, key }));

  return (
    <li className="flex flex-col gap-1 py-2">
      <button
        type="button"
        className="wrap-anywhere text-left font-medium hover:text-accent"
        onClick={() => view.reveal(objects).catch(toastError)}
      >
        {describeEdit(edit, (key) => list.data?.byKey.get(key)?.name)}
      </button>
      <p className="text-muted text-xs">
        {author ?? "A former member"}, <TimeAgo date={createdAt} />
      </p>
      <div className="flex flex-wrap items-center gap-1.5">
        <Badge tone={STATES[state].tone} className="mr-auto">
          {STATES[state].label}
        </Badge>
        {linksIssue && issueId && (
          <Button size="sm" variant="ghost" onClick={() => view.workspace.getState().openIssue(issueId)}>
            Open its issue
          </Button>
        )}
        {mayEdit && state === "applied" && <Revert {...stored} />}
        {mayEdit && state === "undecided" && <Decision modelId={modelId} editIds={[id]} />}
      </div>
    </li>
  );
}

/** Newest first. */
export function EditList({
  edits,
  linksIssues = false,
}: {
  edits: readonly StoredEdit[];
  linksIssues?: boolean;
}): ReactNode {
  return (
    <ul aria-label="Edits" className="divide-y">
      {edits.toReversed().map((stored) => (
        <EditRow key={stored.id} stored={stored} linksIssue={linksIssues} />
      ))}
    </ul>
  );
}
