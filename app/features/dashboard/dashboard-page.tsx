"use client";

import clsx from "clsx";
import { ChartColumn } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { DateNotice } from "@/app/features/issues/date-notice";
import { FilterBar } from "@/app/features/issues/filter/filter-bar";
import { useIssues, WhenLoaded } from "@/app/features/issues/issues-provider";
import { NoIssues } from "@/app/features/issues/list/no-issues";
import { useIssuesOn } from "@/app/features/issues/use-shown-issues";
import { useWorkspace } from "@/app/features/project/store";
import { ProjectPage } from "@/app/features/project-frame/project-page";
import { Card } from "@/app/shared/ui/card";
import { formatNumber } from "@/app/shared/ui/format";
import { EmptyState } from "@/app/shared/ui/states";
import { NONE } from "@/core/issues/filter";
import { statusOf } from "@/core/issues/lists";
import { personName } from "@/core/issues/people";
import { dashboardOf } from "@/core/issues/statistics";
import { now } from "@/core/issues/time";
import { Bars, FigureLink, PeriodChart } from "./charts";

const TOTALS = [
  { key: "open", label: "Open" },
  { key: "overdue", label: "Overdue", alarm: "text-danger" },
  { key: "needsVerification", label: "Changed, please verify", alarm: "text-warning" },
  { key: "resolved", label: "Resolved" },
  { key: "closed", label: "Closed" },
] as const;

function Figures(): ReactNode {
  const { issues, lists, people, filter } = useIssues();
  const date = useWorkspace((state) => state.date);
  const shown = useIssuesOn(date);
  const { totals, periods, byStatus, byAssignee, byStorey } = useMemo(
    () => dashboardOf(shown, { lists, filter, date: date ?? now() }),
    [shown, lists, filter, date],
  );
  if (issues.length === 0) {
    return (
      <EmptyState icon={ChartColumn} title="No issues yet">
        The figures appear with the project’s first issue.
      </EmptyState>
    );
  }
  if (shown.length === 0) return <NoIssues isPast={date !== null} />;
  return (
    <>
      <ul aria-label="Totals" className="grid grid-cols-2 gap-3 md:grid-cols-5">
        {TOTALS.map((total) => (
          <li key={total.key}>
            <FigureLink
              figure={totals[total.key]}
              className="flex h-full flex-col gap-1 rounded-xl border bg-surface px-5 py-4 hover:border-line-strong"
            >
              <span className="text-muted">{total.label}</span>{" "}
              <span
                className={clsx(
                  "font-semibold text-3xl tabular-nums tracking-tight",
                  "alarm" in total && totals[total.key].count > 0 && total.alarm,
                )}
              >
                {formatNumber(totals[total.key].count)}
              </span>
            </FigureLink>
          </li>
        ))}
      </ul>
      <Card title="Opened and closed over time">
        <PeriodChart periods={periods} />
      </Card>
      <div className="grid gap-5 md:grid-cols-3">
        <Card title="All by status">
          <Bars breakdown={byStatus} labelOf={String} colorOf={(name) => statusOf(lists, name).color} />
        </Card>
        <Card title="Open by assignee">
          <Bars
            breakdown={byAssignee}
            labelOf={(person) => (person === NONE ? "Unassigned" : personName(person, people))}
          />
        </Card>
        <Card title="Open by storey">
          <Bars breakdown={byStorey} labelOf={(storey) => (storey === NONE ? "On no storey" : storey)} />
        </Card>
      </div>
    </>
  );
}

export function DashboardPage(): ReactNode {
  return (
    <ProjectPage title="Dashboard" wide>
      <WhenLoaded>
        <FilterBar />
        <DateNotice />
        <Figures />
      </WhenLoaded>
    </ProjectPage>
  );
}
