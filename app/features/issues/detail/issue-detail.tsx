import { useMutation, useQuery } from "@tanstack/react-query";
import { ArrowLeft, Bell, BellOff, ChevronDown, ChevronUp, Ellipsis, Link, Trash2 } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useEffect, useRef } from "react";
import { DescriptionEditor } from "@/app/features/live/description-editor";
import { useMarkRead } from "@/app/features/notifications/use-notifications";
import { linkToScreen } from "@/app/features/project/navigation";
import { useHasRole, useWorkspace } from "@/app/features/project/store";
import { ProposedFixes } from "@/app/features/revisions/proposed-fixes";
import { useDateFormat } from "@/app/features/view/use-date-format";
import { queryClient, trpc } from "@/app/shared/api/client";
import { Button, IconButton } from "@/app/shared/ui/button";
import { copyText } from "@/app/shared/ui/clipboard";
import { Menu, MenuItem } from "@/app/shared/ui/menu";
import { Loaded, Notice } from "@/app/shared/ui/states";
import { issueAt } from "@/core/issues/history";
import type { Issue } from "@/core/issues/issue";
import { issuePath } from "@/core/issues/paths";
import { personName } from "@/core/issues/people";
import { mayEditIssue } from "@/core/issues/permissions";
import { useIssues } from "../issues-provider";
import { useOpenIssue } from "../use-open-issue";
import { Activity } from "./activity";
import { Attachments } from "./attachments";
import { When } from "./comment";
import { CommentForm } from "./comment-form";
import { IssueFieldGrid, IssueTitle, useMayChange } from "./issue-fields";
import { LinkedObjects, RelatedIssues } from "./links";
import { RevisionSwitch, VerifyNotice } from "./revision-switch";
import { THEN_REFRESH } from "./use-issue-edit";
import { AddViewpointButton, Viewpoints } from "./viewpoints";

export interface Neighbors {
  readonly previousId: string | undefined;
  readonly nextId: string | undefined;
  /** "3 of 40". */
  readonly place: string;
}

function IssueActions({ issue }: { issue: Issue }): ReactNode {
  const issueId = issue.id;
  const watch = useMutation(trpc.issues.setWatching.mutationOptions(THEN_REFRESH));
  const update = useMutation(trpc.issues.update.mutationOptions(THEN_REFRESH));
  const isWatching = issue.watchers.includes(useIssues().actor.userId);
  const mayEdit = useMayChange(issue, "deleted");
  const link = (): string => linkToScreen(issuePath(issue.projectId, issue.number));
  return (
    <>
      {mayEdit && <AddViewpointButton issue={issue} />}
      <Menu align="end" trigger={<IconButton icon={Ellipsis} label="Issue actions" />}>
        <MenuItem icon={Link} onSelect={() => copyText(link(), "The link is copied")}>
          Copy the link
        </MenuItem>
        <MenuItem
          icon={isWatching ? BellOff : Bell}
          disabled={issue.deleted}
          onSelect={() => watch.mutate({ issueId, watching: !isWatching })}
        >
          {isWatching ? "Stop watching" : "Watch"}
        </MenuItem>
        {mayEdit && (
          <MenuItem icon={Trash2} danger onSelect={() => update.mutate({ issueId, changes: { deleted: true } })}>
            Delete
          </MenuItem>
        )}
      </Menu>
    </>
  );
}

function DeletedNotice({ issue }: { issue: Issue }): ReactNode {
  const { mutate, isPending } = useMutation(trpc.issues.update.mutationOptions(THEN_REFRESH));
  return (
    <Notice tone="warning">
      <div className="flex items-center gap-2">
        <p className="flex-1">This issue is deleted. The filter “Deleted” still finds it.</p>
        {mayEditIssue(useIssues().actor, issue) && (
          <Button
            size="sm"
            className="text-ink"
            busy={isPending}
            onClick={() => mutate({ issueId: issue.id, changes: { deleted: false } })}
          >
            Restore
          </Button>
        )}
      </div>
    </Notice>
  );
}

function PastNotice({ issueId }: { issueId: string }): ReactNode {
  const date = useWorkspace((state) => state.date);
  const summary = useIssues().byId.get(issueId);
  const format = useDateFormat();
  if (date === null || !summary) return null;
  const then = issueAt(summary, date);
  return (
    <Notice>
      On {format.day(date)} it {then ? `was ${then.state.status}` : "had not been raised"}. This is how it stands now.
    </Notice>
  );
}

/** Gives the keys back to the shortcuts, so that a meeting can go from a comment to the next issue without the mouse. */
function leaveFieldOnEscape({ key, defaultPrevented, target }: KeyboardEvent): void {
  if (key === "Escape" && !defaultPrevented && target instanceof HTMLElement) target.blur();
}

export function IssueDetail({ issueId, neighbors }: { issueId: string; neighbors: Neighbors }): ReactNode {
  const { previousId, nextId, place } = neighbors;
  const { people } = useIssues();
  const { open } = useOpenIssue();
  const query = useQuery(trpc.issues.get.queryOptions({ issueId }));
  const mayComment = useHasRole("commenter");
  const scroller = useRef<HTMLDivElement>(null);
  useMarkRead(issueId);
  useEffect(() => {
    if (nextId) void queryClient.prefetchQuery(trpc.issues.get.queryOptions({ issueId: nextId }));
  }, [nextId]);
  const showLatest = (): void => scroller.current?.scrollTo({ top: scroller.current.scrollHeight, behavior: "smooth" });

  return (
    <article aria-label="Issue" className="flex min-h-0 flex-1 flex-col" onKeyDown={leaveFieldOnEscape}>
      <div className="flex h-10 shrink-0 items-center border-b px-1.5">
        <IconButton icon={ArrowLeft} label="Back to the list" shortcut="escape" onClick={() => open(null)} />
        <h2 className="ml-1 font-semibold">{query.data ? `#${query.data.number}` : "Issue"}</h2>
        <span className="ml-2 min-w-0 flex-1 truncate text-muted text-xs tabular-nums">{place}</span>
        <IconButton
          icon={ChevronUp}
          label="Previous issue"
          shortcut="k"
          disabled={!previousId}
          onClick={() => open(previousId ?? null)}
        />
        <IconButton
          icon={ChevronDown}
          label="Next issue"
          shortcut="j"
          disabled={!nextId}
          onClick={() => open(nextId ?? null)}
        />
        {query.data && <IssueActions issue={query.data} />}
      </div>
      <Loaded query={query}>
        {(issue) => (
          <>
            <div ref={scroller} className="min-h-0 flex-1 overflow-y-auto">
              <div className="flex flex-col gap-3 p-3">
                {issue.deleted && <DeletedNotice issue={issue} />}
                <PastNotice issueId={issueId} />
                <div>
                  <IssueTitle issue={issue} />
                  <p className="text-muted text-xs">
                    {personName(issue.author, people)} · <When time={issue.createdAt} imported={issue.imported} />
                    {issue.storeys.length > 0 && ` · ${issue.storeys.join(", ")}`}
                  </p>
                </div>
                <VerifyNotice issue={issue} />
                <RevisionSwitch issue={issue} />
                <DescriptionEditor issueId={issueId} fallback={issue.description} />
                <IssueFieldGrid issue={issue} />
                <Viewpoints issue={issue} />
                <ProposedFixes issueId={issueId} />
              </div>
              <LinkedObjects issue={issue} />
              <RelatedIssues issue={issue} />
              <Attachments issue={issue} />
              <Activity issue={issue} events={issue.events} />
            </div>
            {mayComment && !issue.deleted && <CommentForm issueId={issueId} onPosted={showLatest} />}
          </>
        )}
      </Loaded>
    </article>
  );
}
