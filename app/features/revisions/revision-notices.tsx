import { skipToken, useQuery } from "@tanstack/react-query";
import { GitCompareArrows, History, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { useHasRole, useProjectId } from "@/app/features/project/store";
import { useView, useViewState } from "@/app/features/view/view-provider";
import { StatusNote } from "@/app/features/view/view-status";
import { trpc } from "@/app/shared/api/client";
import { formatCount } from "@/app/shared/ui/format";
import { compare, useComparison } from "./comparison";
import { openHistory } from "./history-store";

/** What a new upload has left for an editor to decide. */
function Undecided(): ReactNode {
  const view = useView();
  const projectId = useProjectId();
  const models = useViewState((state) => state.shownModels);
  const input = models.some(({ number }) => number > 1) ? { projectId } : skipToken;
  const edits = useQuery(trpc.revisions.edits.queryOptions(input)).data?.filter(({ state }) => state === "undecided");
  const revisions = useQuery(trpc.revisions.list.queryOptions(input)).data;
  const reExport = revisions?.find(
    ({ id, matchedObjects }) => matchedObjects > 0 && models.some(({ revisionId }) => revisionId === id),
  );
  const model = models.find(({ modelId }) => modelId === (reExport ?? edits?.[0])?.modelId);
  if (!model) return null;
  const lacking = edits?.filter(({ modelId }) => modelId === model.modelId).length ?? 0;
  return (
    <StatusNote
      icon={TriangleAlert}
      action="Decide"
      onAction={() => openHistory(view, model.modelId, reExport ? "revisions" : "edits")}
    >
      {reExport
        ? `${model.name} came with all new GlobalIds`
        : `The new upload of ${model.name} lacks ${formatCount(lacking, "edit")}`}
    </StatusNote>
  );
}

/** Says so whenever the view is not simply the latest revisions, since the user must never take an old one for the new. */
export function RevisionNotices(): ReactNode {
  const view = useView();
  const comparison = useComparison();
  const older = useViewState((state) => state.shownModels).filter(({ isLatest }) => !isLatest);
  const isAsking = useViewState((state) => state.tool !== "history");
  const mayEdit = useHasRole("editor");
  if (comparison) {
    return (
      <StatusNote icon={GitCompareArrows} action="Stop comparing" onAction={() => compare(null)}>
        Changes from revision {comparison.from.number} to {comparison.to.number}
      </StatusNote>
    );
  }
  if (older.length === 0) return mayEdit && isAsking && <Undecided />;
  return (
    <StatusNote icon={History} action="Show the latest" onAction={() => view.showLatest()}>
      {older.length === 1
        ? `Revision ${older[0].number} of ${older[0].name}`
        : `Earlier revisions of ${older.length} models`}
    </StatusNote>
  );
}
