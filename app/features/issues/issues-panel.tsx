import { type ReactNode, useCallback, useEffect, useState } from "react";
import { useHasKeptWork } from "@/app/features/offline/use-kept-form";
import { useHasRole, useProjectId, useWorkspaceStore } from "@/app/features/project/store";
import { useShortcut } from "@/app/shared/ui/shortcuts";
import type { IssueAt } from "@/core/issues/issue";
import { objectRefId } from "@/core/models/object-ref";
import { IssueDetail, type Neighbors } from "./detail/issue-detail";
import { IssuesOnModel } from "./issues-on-model";
import { useChoice, useChoicesStore, useIssues } from "./issues-provider";
import { IssueList } from "./list/issue-list";
import { newIssueForm } from "./new-issue-draft";
import { NewIssueForm } from "./new-issue-form";
import { changeFilter } from "./url-filter";
import { useIssueInUrl, useOpenIssue } from "./use-open-issue";
import { useDeferredDate, useSortedIssuesOn } from "./use-shown-issues";

const GROUP = "Issues";

/** An issue that an edit has just taken out of the list keeps its place, so a meeting goes on from there. */
function useNeighbors(shown: readonly IssueAt[], issueId: string | null): Neighbors {
  const index = issueId === null ? -1 : shown.findIndex(({ issue }) => issue.id === issueId);
  const [last, setLast] = useState({ issueId, index });
  if (index >= 0 && (last.index !== index || last.issueId !== issueId)) setLast({ issueId, index });
  const gap = issueId !== null && last.issueId === issueId ? Math.max(last.index, 0) : 0;
  return {
    previousId: shown[(index >= 0 ? index : gap) - 1]?.issue.id,
    nextId: shown[index >= 0 ? index + 1 : gap]?.issue.id,
    place: index >= 0 ? `${index + 1} of ${shown.length}` : "",
  };
}

/** While the list is filtered by object, it follows what is picked. */
function useObjectFilterFollowsSelection(): void {
  const workspace = useWorkspaceStore();
  const isByObject = useIssues().filter.object !== undefined;
  useEffect(() => {
    if (!isByObject) return;
    return workspace.subscribe(({ selection, issueId }, before) => {
      if (selection === before.selection || issueId !== null || selection.length === 0) return;
      changeFilter({ object: selection.map(objectRefId) });
    });
  }, [workspace, isByObject]);
}

export function IssuesPanel(): ReactNode {
  const workspace = useWorkspaceStore();
  const choices = useChoicesStore();
  const isComposing = useChoice("isComposing");
  const { issueId, open } = useOpenIssue();
  const date = useDeferredDate();
  const shown = useSortedIssuesOn(date);
  const [lastId, setLastId] = useState(issueId);
  if (issueId !== null && issueId !== lastId) setLastId(issueId);
  const neighbors = useNeighbors(shown, issueId ?? lastId);
  const { previousId, nextId } = neighbors;
  useIssueInUrl();
  useObjectFilterFollowsSelection();
  const hasDraft = useHasKeptWork(newIssueForm(useProjectId()));
  useEffect(() => {
    if (hasDraft) choices.setState({ isComposing: true });
  }, [choices, hasDraft]);

  const compose = useCallback(() => {
    open(null);
    choices.setState({ isComposing: true });
    workspace.getState().showPanel("issues");
  }, [open, choices, workspace]);
  useShortcut({ keys: "n", label: "New issue", group: GROUP, enabled: useHasRole("commenter") }, compose);
  useShortcut({ keys: "j", label: "Next issue", group: GROUP }, () => nextId && open(nextId));
  useShortcut({ keys: "k", label: "Previous issue", group: GROUP }, () => previousId && open(previousId));
  useShortcut({ keys: "escape", label: "Back to the list", group: GROUP, enabled: issueId !== null }, () => open(null));

  return (
    <>
      <IssuesOnModel />
      {issueId !== null && <IssueDetail key={issueId} issueId={issueId} neighbors={neighbors} />}
      {isComposing && (
        <NewIssueForm hidden={issueId !== null} onClose={() => choices.setState({ isComposing: false })} />
      )}
      {issueId === null && !isComposing && <IssueList shown={shown} date={date} lastId={lastId} onNew={compose} />}
    </>
  );
}
