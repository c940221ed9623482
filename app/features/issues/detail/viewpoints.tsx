import { useMutation } from "@tanstack/react-query";
import { Camera, Eye, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { MarkupSnapshot } from "@/app/features/markup/markup-snapshot";
import { useView } from "@/app/features/view/view-provider";
import { api, trpc } from "@/app/shared/api/client";
import { Button, IconButton } from "@/app/shared/ui/button";
import { ConfirmDialog } from "@/app/shared/ui/dialog";
import type { Issue, IssueViewpoint } from "@/core/issues/issue";
import { projectFileUrl } from "@/core/projects/urls";
import { captureView } from "../capture";
import { useChoice } from "../issues-provider";
import { showIssue } from "../use-open-issue";
import { useMayChange } from "./issue-fields";
import { THEN_REFRESH } from "./use-issue-edit";

export function ViewpointPicture({ issue, viewpoint }: { issue: Issue; viewpoint: IssueViewpoint }): ReactNode {
  const view = useView();
  const asRaised = useChoice("opensAsRaised");
  const show = (): Promise<void> => showIssue(view, issue, { viewpoint, asRaised });
  if (!viewpoint.snapshot) {
    return (
      <Button icon={Eye} className="h-16 w-full" onClick={show}>
        Show the viewpoint
      </Button>
    );
  }
  const src = projectFileUrl(issue.projectId, viewpoint.snapshot);
  return <MarkupSnapshot issueId={issue.id} viewpointId={viewpoint.id} src={src} onShow={show} />;
}

function RemovableViewpoint({ issue, viewpoint }: { issue: Issue; viewpoint: IssueViewpoint }): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const remove = useMutation(trpc.issues.removeViewpoint.mutationOptions(THEN_REFRESH));
  return (
    <li className="group/viewpoint relative first:col-span-full">
      <ViewpointPicture issue={issue} viewpoint={viewpoint} />
      {useMayChange(issue, "objects") && (
        <span className="floating absolute top-1.5 left-1.5 flex pointer-fine:opacity-0 focus-within:opacity-100 group-hover/viewpoint:opacity-100">
          <IconButton icon={Trash2} size="sm" label="Remove the viewpoint" onClick={() => setAsking(true)} />
        </span>
      )}
      {isAsking && (
        <ConfirmDialog
          title="Remove this viewpoint?"
          description="Its snapshot and markup go with it."
          action="Remove"
          busy={remove.isPending}
          onConfirm={() => remove.mutate({ issueId: issue.id, viewpointId: viewpoint.id })}
          onClose={() => setAsking(false)}
        />
      )}
    </li>
  );
}

/** Those that came with a comment are shown with it, unless the issue has no other. */
export function Viewpoints({ issue }: { issue: Issue }): ReactNode {
  const ofComments = new Set(issue.comments.map(({ viewpointId }) => viewpointId));
  const own = issue.viewpoints.filter(({ id }, index) => index === 0 || !ofComments.has(id));
  return (
    <ul aria-label="Viewpoints" className="grid grid-cols-2 gap-2 empty:hidden">
      {own.map((viewpoint) => (
        <RemovableViewpoint key={viewpoint.id} issue={issue} viewpoint={viewpoint} />
      ))}
    </ul>
  );
}

export function AddViewpointButton({ issue }: { issue: Issue }): ReactNode {
  const view = useView();
  const { mutate, isPending } = useMutation({
    ...THEN_REFRESH,
    async mutationFn() {
      const viewpoint = await captureView(view);
      if (!viewpoint) throw new Error("There is no model to take a viewpoint of.");
      await api.issues.addViewpoint.mutate({ issueId: issue.id, ...viewpoint });
    },
  });
  return (
    <IconButton
      icon={Camera}
      label="Add the present view as a viewpoint"
      disabled={isPending}
      onClick={() => mutate()}
    />
  );
}
