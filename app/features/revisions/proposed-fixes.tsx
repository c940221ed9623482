import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useProjectId } from "@/app/features/project/store";
import { trpc } from "@/app/shared/api/client";
import { EditList } from "./edit-list";

/** The edits that are tied to an issue. It draws nothing while there is none. */
export function ProposedFixes({ issueId }: { issueId: string }): ReactNode {
  const edits = useQuery(trpc.revisions.edits.queryOptions({ projectId: useProjectId(), issueId })).data;
  if (!edits?.length) return null;
  return (
    <section aria-label="Proposed fix">
      <h3 className="font-medium text-muted text-xs">Proposed fix</h3>
      <EditList edits={edits} />
    </section>
  );
}
