import type { ReactNode } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { Button } from "@/app/shared/ui/button";
import { Segmented } from "@/app/shared/ui/segmented";
import { Notice } from "@/app/shared/ui/states";
import type { Issue } from "@/core/issues/issue";
import { useChoicesStore } from "../issues-provider";
import { revisionsAsRaised } from "../use-open-issue";
import { useMayChange } from "./issue-fields";
import { useIssueEdit } from "./use-issue-edit";

export function VerifyNotice({ issue }: { issue: Issue }): ReactNode {
  const { shown, error, save } = useIssueEdit(issue);
  const mayVerify = useMayChange(issue, "needsVerification");
  if (!shown.needsVerification) return null;
  return (
    <Notice tone="warning">
      <div className="flex items-center gap-2">
        <p className="flex-1">{error ?? "A revision has changed this issue’s objects. Please verify it."}</p>
        {mayVerify && (
          <Button size="sm" className="text-ink" onClick={() => save({ needsVerification: false })}>
            Mark verified
          </Button>
        )}
      </div>
    </Notice>
  );
}

/** Before and after, without moving the camera. It is there only if a model has changed since the issue was raised. */
export function RevisionSwitch({ issue }: { issue: Issue }): ReactNode {
  const view = useView();
  const choices = useChoicesStore();
  const raised = revisionsAsRaised(issue, issue.viewpoints[0]);
  const models = useWorkspace((state) => state.models);
  const changed = models.filter(({ id, revision }) => raised[id] && revision && raised[id] !== revision.id);
  const isAsRaised = useViewState(({ revisions }) => changed.every(({ id }) => revisions[id] === raised[id]));
  if (changed.length === 0) return null;
  return (
    <div className="flex items-center justify-between gap-2">
      <span className="font-medium text-xs">Show the models</span>
      <Segmented
        label="Revisions"
        options={{ raised: "As raised", latest: "Latest" }}
        value={isAsRaised ? "raised" : "latest"}
        onChange={(choice) => {
          choices.setState({ opensAsRaised: choice === "raised" });
          void view.showRevisions(choice === "raised" ? raised : {});
        }}
      />
    </div>
  );
}
