"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { ExportMenu } from "@/app/features/exchange/export-menu";
import { ScreenLink } from "@/app/features/project/navigation";
import { useProjectId } from "@/app/features/project/store";
import { ProjectPage } from "@/app/features/project-frame/project-page";
import { trpc } from "@/app/shared/api/client";
import { Avatar } from "@/app/shared/ui/avatar";
import { Badge } from "@/app/shared/ui/badge";
import { Card } from "@/app/shared/ui/card";
import { formatCount, formatDateTime } from "@/app/shared/ui/format";
import { Loaded } from "@/app/shared/ui/states";
import { issuePath } from "@/core/issues/paths";
import type { Minutes, MinutesIssue } from "@/core/live/minutes";

const time = new Intl.DateTimeFormat("en-GB", { timeStyle: "short" });

const hasActivity = ({ visited, changes, comments }: MinutesIssue): boolean =>
  visited || changes.length + comments.length > 0;

function IssueEntry({ issue }: { issue: MinutesIssue }): ReactNode {
  const projectId = useProjectId();
  const entries = [
    ...issue.changes.map((entry) => ({ ...entry, isComment: false })),
    ...issue.comments.map((entry) => ({ ...entry, isComment: true })),
  ].sort((a, b) => a.at.localeCompare(b.at));
  return (
    <li className="flex flex-col gap-1.5 py-3 first:pt-0 last:pb-0">
      <div className="flex flex-wrap items-center gap-1.5">
        <ScreenLink
          href={issuePath(projectId, issue.number)}
          className="wrap-anywhere mr-auto font-medium hover:underline"
        >
          <span className="text-muted tabular-nums">#{issue.number}</span> {issue.title}
        </ScreenLink>
        {issue.created && <Badge tone="accent">Created</Badge>}
        {issue.visited && <Badge tone="success">Visited</Badge>}
        <Badge>{issue.status}</Badge>
      </div>
      {entries.map(({ at, author, text, isComment }, index) => (
        <div key={index} className="flex gap-3">
          <time dateTime={at} className="text-muted tabular-nums">
            {time.format(new Date(at))}
          </time>
          <p className="wrap-anywhere min-w-0 text-muted">
            <span className="text-ink">{author}</span> {isComment ? "commented" : text}
            {isComment && <span className="mt-0.5 block whitespace-pre-wrap border-l-2 pl-2 text-ink">{text}</span>}
          </p>
        </div>
      ))}
    </li>
  );
}

function IssueCard({ title, issues }: { title: string; issues: MinutesIssue[] }): ReactNode {
  return (
    <Card title={title} description={issues.length === 0 && "No issue was visited, created or changed."}>
      <ol className="divide-y empty:hidden">
        {issues.map((issue) => (
          <IssueEntry key={issue.id} issue={issue} />
        ))}
      </ol>
    </Card>
  );
}

function MinutesView({ minutes: { startedAt, endedAt, attendees, issues } }: { minutes: Minutes }): ReactNode {
  const length = Math.max(1, Math.round((Date.parse(endedAt) - Date.parse(startedAt)) / 60_000));
  const notReached = issues.filter((issue) => !hasActivity(issue));
  return (
    <>
      <p className="-mt-4 text-muted">
        Minutes · {formatDateTime(new Date(startedAt))} · {formatCount(length, "minute")}
      </p>
      <Card title="Attendees">
        <ul className="flex flex-wrap gap-x-5 gap-y-2">
          {attendees.map(({ id, name }) => (
            <li key={id} className="flex items-center gap-2">
              <Avatar id={id} name={name} size="sm" />
              {name}
            </li>
          ))}
        </ul>
      </Card>
      <IssueCard title="Issues" issues={issues.filter(hasActivity)} />
      {notReached.length > 0 && <IssueCard title="On the agenda, not reached" issues={notReached} />}
    </>
  );
}

export function MinutesPage({ reviewId }: { reviewId: string }): ReactNode {
  const query = useQuery(trpc.reviews.minutes.queryOptions({ reviewId }));
  return (
    <ProjectPage
      title={query.data?.minutes.title ?? "Minutes"}
      actions={query.data && <ExportMenu reviewId={reviewId} />}
    >
      <Loaded query={query}>{({ minutes }) => <MinutesView minutes={minutes} />}</Loaded>
    </ProjectPage>
  );
}
