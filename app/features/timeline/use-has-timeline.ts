import { useIssues } from "@/app/features/issues/issues-provider";
import { useWorkspace } from "@/app/features/project/store";
import { useViewState } from "@/app/features/view/view-provider";

/** The timeline takes no room until there is something to play: an issue, a model's second revision or a schedule. */
export function useHasTimeline(): boolean {
  const hasIssues = useIssues().issues.length > 0;
  const hasRevisions = useWorkspace(({ models }) => models.some(({ revision }) => revision && revision.number > 1));
  const hasSchedule = useViewState(({ schedule }) => schedule !== null);
  return hasIssues || hasRevisions || hasSchedule;
}
