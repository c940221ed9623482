import { useCallback, useEffect, useEffectEvent } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { noteLaterModels } from "@/app/features/view/later-models";
import type { ProjectView } from "@/app/features/view/project-view";
import { useView } from "@/app/features/view/view-provider";
import { type Outputs, queryClient, trpc } from "@/app/shared/api/client";
import { toast } from "@/app/shared/ui/toast";
import { toastError } from "@/app/shared/ui/toast-error";
import { readUrlParam, setUrlParams, useUrlParam } from "@/app/shared/ui/url-state";
import type { Issue, IssueViewpoint } from "@/core/issues/issue";
import { ISSUE_PARAM } from "@/core/issues/paths";
import { useChoicesStore, useIssues } from "./issues-provider";

/** The revisions that a viewpoint was made on. One from BCF does not say, and goes by its issue. */
export function revisionsAsRaised(issue: Issue, viewpoint?: IssueViewpoint): Record<string, string> {
  return { ...issue.raisedOn, ...viewpoint?.view.revisions };
}

/** Flies to a viewpoint of the issue or, without one, to its objects. The timeline moves only to a schedule's date. */
export async function showIssue(
  view: ProjectView,
  issue: Issue,
  { viewpoint = issue.viewpoints[0], asRaised }: { viewpoint?: IssueViewpoint; asRaised: boolean },
): Promise<void> {
  const revisions = asRaised ? revisionsAsRaised(issue, viewpoint) : {};
  const { date, select, models } = view.workspace.getState();
  noteLaterModels(revisions, models);
  if (viewpoint) {
    await view.restoreViewpoint({
      ...viewpoint.view,
      revisions,
      date: viewpoint.view.schedule ? viewpoint.view.date : date,
    });
    return;
  }
  await view.showRevisions(revisions);
  if (issue.objects.length === 0) return;
  select(await view.objectsOf(issue.objects));
  await view.zoomTo(issue.objects);
}

/** The first viewpoint. Where the issue's objects have been changed since, it selects the present ones. */
function openingViewpoint({
  viewpoints: [first],
  objects,
  events,
}: Outputs["issues"]["get"]): IssueViewpoint | undefined {
  const isRelinked = events.some((event) => event.kind === "changed" && event.field === "objects");
  return first && isRelinked ? { ...first, view: { ...first.view, selection: [...objects] } } : first;
}

export function useOpenIssue(): { issueId: string | null; open(issueId: string | null): void } {
  const view = useView();
  const choices = useChoicesStore();
  const open = useCallback(
    (issueId: string | null) => {
      view.workspace.getState().openIssue(issueId);
      if (issueId === null) return;
      queryClient
        .fetchQuery(trpc.issues.get.queryOptions({ issueId }))
        .then(async (issue) => {
          if (view.workspace.getState().issueId !== issueId) return;
          const asRaised = choices.getState().opensAsRaised;
          await showIssue(view, issue, { asRaised, viewpoint: asRaised ? undefined : openingViewpoint(issue) });
        })
        .catch(toastError);
    },
    [view, choices],
  );
  return { issueId: useWorkspace((state) => state.issueId), open };
}

/** Keeps `?issue=NUMBER` and the open issue in step, whichever changes. */
export function useIssueInUrl(): void {
  const { isLoaded, issues, byId } = useIssues();
  const { issueId, open } = useOpenIssue();
  const [param] = useUrlParam(ISSUE_PARAM);
  const openNumber = issueId === null ? null : String(byId.get(issueId)?.number ?? "");

  const followUrl = useEffectEvent(() => {
    const wanted = readUrlParam(ISSUE_PARAM);
    if (wanted === openNumber) return;
    const issue = issues.find(({ number }) => String(number) === wanted);
    if (wanted !== null && !issue) toast(`This project has no issue #${wanted}.`, { tone: "danger" });
    open(issue?.id ?? null);
  });
  useEffect(() => void (isLoaded && followUrl()), [isLoaded, param]);

  const view = useView();
  useEffect(() => {
    // The effect above may just have opened another issue.
    if (!isLoaded || openNumber === "" || view.workspace.getState().issueId !== issueId) return;
    setUrlParams({ [ISSUE_PARAM]: openNumber }, "push");
  }, [view, isLoaded, issueId, openNumber]);
}
