"use client";

import { useQuery } from "@tanstack/react-query";
import { CircleCheck } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { HomePage } from "@/app/features/account/home-page";
import { trpc } from "@/app/shared/api/client";
import { formatNumber } from "@/app/shared/ui/format";
import { Segmented } from "@/app/shared/ui/segmented";
import { EmptyState, Loaded, Notice } from "@/app/shared/ui/states";
import { useUrlParam } from "@/app/shared/ui/url-state";
import { issuePath } from "@/core/issues/paths";
import type { Involvement, MyIssue } from "@/server/features/issues/my-issues";
import { DueDate, StatusLabel } from "./badges";

const INVOLVEMENTS: Record<Involvement, string> = {
  assigned: "Assigned to me",
  raised: "Raised by me",
  watching: "Watched",
};

function Row({ issue }: { issue: MyIssue }): ReactNode {
  const { project, number, title, status, priority, dueDate, isOverdue } = issue;
  return (
    <li>
      <Link
        href={issuePath(project.id, number)}
        prefetch={false}
        className="flex flex-wrap items-center gap-x-4 gap-y-1 px-4 py-2.5 hover:bg-subtle"
      >
        <span className="min-w-0 flex-1 max-sm:basis-full">
          <span className="block truncate font-medium">
            <span className="font-normal text-muted">#{number}</span> {title}
          </span>
          <span className="block truncate text-muted text-xs">{project.name}</span>
        </span>
        <span className="flex sm:w-28">
          <StatusLabel status={status} />
        </span>
        <span className="truncate sm:w-20">{priority}</span>
        <span className="flex sm:w-36 sm:justify-end">
          <DueDate dueDate={dueDate} isLate={isOverdue} prefix="Due " />
        </span>
      </Link>
    </li>
  );
}

export function MyIssues(): ReactNode {
  const [param, setParam] = useUrlParam("show");
  const involvement = param === "raised" || param === "watching" ? param : "assigned";
  const mine = useQuery(trpc.issues.mine.queryOptions({ involvement }, { staleTime: 0 }));
  return (
    <HomePage>
      <div className="flex flex-wrap items-center gap-2">
        <h1 className="mr-auto font-semibold text-xl tracking-tight">My issues</h1>
        <Segmented label="Show" options={INVOLVEMENTS} value={involvement} onChange={setParam} />
      </div>
      <Loaded query={mine}>
        {({ total, issues }) => (
          <>
            {total > issues.length && (
              <Notice>
                These are the {formatNumber(issues.length)} of {formatNumber(total)} that are due soonest. Each
                project’s table has the rest.
              </Notice>
            )}
            <div className="overflow-hidden rounded-xl border bg-surface">
              {total === 0 && (
                <EmptyState icon={CircleCheck} title="Nothing is waiting">
                  Your issues of all projects are listed here until they are closed.
                </EmptyState>
              )}
              <ul aria-label="My issues" className="divide-y">
                {issues.map((issue) => (
                  <Row key={issue.id} issue={issue} />
                ))}
              </ul>
            </div>
          </>
        )}
      </Loaded>
    </HomePage>
  );
}
