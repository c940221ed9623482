"use client";

import { Box } from "lucide-react";
import { type ReactNode, useState } from "react";
import { ExportMenu } from "@/app/features/exchange/export-menu";
import { DateNotice } from "@/app/features/issues/date-notice";
import { FilterBar } from "@/app/features/issues/filter/filter-bar";
import { useIssues, WhenLoaded } from "@/app/features/issues/issues-provider";
import { NoIssues } from "@/app/features/issues/list/no-issues";
import { useSortedIssuesOn } from "@/app/features/issues/use-shown-issues";
import { ScreenLink } from "@/app/features/project/navigation";
import { useProjectId, useWorkspace } from "@/app/features/project/store";
import { ProjectFrame } from "@/app/features/project-frame/project-page";
import { buttonClass } from "@/app/shared/ui/button";
import { formatCount } from "@/app/shared/ui/format";
import { Segmented } from "@/app/shared/ui/segmented";
import { useUrlParam } from "@/app/shared/ui/url-state";
import type { IssueAt } from "@/core/issues/issue";
import { workspacePath } from "@/core/issues/paths";
import { BulkBar } from "./bulk-bar";
import { IssueBoard } from "./issue-board";
import { IssueTable } from "./issue-table";

function Issues(): ReactNode {
  const projectId = useProjectId();
  const { filter } = useIssues();
  const date = useWorkspace((state) => state.date);
  const issues = useSortedIssuesOn(date);
  const [layoutParam, setLayout] = useUrlParam("layout");
  const layout = layoutParam === "board" ? "board" : "table";
  const [tickedIds, setTickedIds] = useState<ReadonlySet<string>>(new Set());
  // Nothing that the filter hides is edited unseen.
  const ticked = layout === "table" ? issues.filter(({ issue }) => tickedIds.has(issue.id)) : [];

  function tick(some: readonly IssueAt[], isTicked: boolean): void {
    const ids = new Set(tickedIds);
    for (const { issue } of some) ids[isTicked ? "add" : "delete"](issue.id);
    setTickedIds(ids);
  }

  return (
    <>
      <div className="flex flex-wrap items-center gap-2 border-b px-3 py-2">
        <FilterBar className="min-w-64 flex-1" />
        <p role="status" className="mr-auto px-1 text-muted">
          {formatCount(issues.length, "issue")}
        </p>
        <Segmented
          label="Layout"
          options={{ table: "Table", board: "Board" }}
          value={layout}
          onChange={(chosen) => setLayout(chosen === "board" ? chosen : null)}
        />
        <ExportMenu filter={ticked.length > 0 ? { id: ticked.map(({ issue }) => issue.id) } : undefined} />
        <ScreenLink href={workspacePath(projectId, filter)} className={buttonClass()}>
          <Box /> <span className="max-sm:sr-only">On the model</span>
        </ScreenLink>
      </div>
      <DateNotice className="m-2">They can be changed only in the present.</DateNotice>
      {issues.length === 0 && <NoIssues isPast={date !== null} />}
      {issues.length > 0 && layout === "board" && <IssueBoard issues={issues} />}
      {issues.length > 0 && layout === "table" && <IssueTable issues={issues} ticked={tickedIds} onTick={tick} />}
      {date === null && <BulkBar ticked={ticked} />}
    </>
  );
}

export function IssueTablePage(): ReactNode {
  return (
    <ProjectFrame className="h-dvh">
      <main className="flex min-h-0 flex-1 flex-col bg-surface">
        <h2 className="sr-only">Issues</h2>
        <WhenLoaded>
          <Issues />
        </WhenLoaded>
      </main>
    </ProjectFrame>
  );
}
