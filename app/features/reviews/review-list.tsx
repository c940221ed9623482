"use client";

import { useQuery } from "@tanstack/react-query";
import { ChevronRight, Presentation } from "lucide-react";
import type { ReactNode } from "react";
import { ScreenLink } from "@/app/features/project/navigation";
import { useProjectId } from "@/app/features/project/store";
import { ProjectPage } from "@/app/features/project-frame/project-page";
import { trpc } from "@/app/shared/api/client";
import { Badge } from "@/app/shared/ui/badge";
import { formatCount, formatDateTime } from "@/app/shared/ui/format";
import { EmptyState, Loaded } from "@/app/shared/ui/states";
import { minutesUrl, reviewUrl } from "@/core/live/review";

export function ReviewList(): ReactNode {
  const projectId = useProjectId();
  const query = useQuery(trpc.reviews.list.queryOptions({ projectId }));
  return (
    <ProjectPage title="Reviews">
      <Loaded query={query}>
        {(reviews) =>
          reviews.length === 0 ? (
            <EmptyState icon={Presentation} title="No reviews yet">
              An editor starts one from the workspace. Its minutes are kept here.
            </EmptyState>
          ) : (
            <ul className="divide-y overflow-hidden rounded-xl border bg-surface">
              {reviews.map(({ id, title, startedAt, endedAt, attendeeCount }) => (
                <li key={id}>
                  <ScreenLink
                    href={(endedAt ? minutesUrl : reviewUrl)(projectId, id)}
                    className="flex items-center gap-3 px-4 py-3 hover:bg-subtle"
                  >
                    <span className="min-w-0 flex-1">
                      <span className="block truncate font-medium">{title}</span>
                      <span className="text-muted text-xs">
                        {formatDateTime(startedAt)} · {formatCount(attendeeCount, "attendee")}
                      </span>
                    </span>
                    {endedAt ? (
                      <span className="text-muted">Minutes</span>
                    ) : (
                      <Badge tone="success">Running: join</Badge>
                    )}
                    <ChevronRight className="text-muted" />
                  </ScreenLink>
                </li>
              ))}
            </ul>
          )
        }
      </Loaded>
    </ProjectPage>
  );
}
