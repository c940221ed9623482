import { useMutation } from "@tanstack/react-query";
import { editOf, THEN_REFRESH } from "@/app/features/issues/detail/use-issue-edit";
import { useIssues } from "@/app/features/issues/issues-provider";
import { useProjectId } from "@/app/features/project/store";
import { trpc } from "@/app/shared/api/client";
import { formatCount } from "@/app/shared/ui/format";
import { toast } from "@/app/shared/ui/toast";
import { changedFields } from "@/core/issues/fields/values";
import type { IssueEdit } from "@/core/issues/inputs";
import type { IssueAt, IssueState } from "@/core/issues/issue";

export type Change = (state: IssueState) => IssueEdit["changes"];

const MOST_NAMED = 5;

function reversed({ issueId, changes, seen }: IssueEdit): IssueEdit {
  return { issueId, changes: seen as IssueEdit["changes"], seen: changes };
}

/** Leaves out the issues that already have the new value, so that they are not counted as changed. */
export function editsThatChange(issues: readonly IssueAt[], change: Change): IssueEdit[] {
  return issues.flatMap(({ issue, state }) => {
    const changes = change(state);
    return changedFields(issue.state, changes).length > 0 ? editOf(issue.id, state, changes) : [];
  });
}

/** Says what came of an edit, and offers to undo it. */
export function useBulkEdit(): { isPending: boolean; edit(issues: readonly IssueAt[], change: Change): void } {
  const projectId = useProjectId();
  const { byId } = useIssues();
  const { mutate, isPending } = useMutation(
    trpc.issues.updateMany.mutationOptions({
      ...THEN_REFRESH,
      onSuccess(refusals, { edits }): void {
        const refused = new Set(refusals.map(({ issueId }) => issueId));
        const made = (edits as IssueEdit[]).filter(({ issueId }) => !refused.has(issueId));
        if (made.length > 0) {
          const action = { label: "Undo", run: (): void => mutate({ projectId, edits: made.map(reversed) }) };
          toast(`${formatCount(made.length, "issue")} changed`, { action });
        }
        if (refusals.length === 0) return;
        const numbers = refusals.slice(0, MOST_NAMED).map(({ issueId }) => `#${byId.get(issueId)?.number}`);
        const which = numbers.join(", ") + (refusals.length > MOST_NAMED ? ", …" : "");
        const reason = refusals.length > 1 ? `${numbers[0]}: ${refusals[0].message}` : refusals[0].message;
        toast(`${formatCount(refusals.length, "issue")} not changed (${which}). ${reason}`, { tone: "danger" });
      },
    }),
  );
  function edit(issues: readonly IssueAt[], change: Change): void {
    const edits = editsThatChange(issues, change);
    if (edits.length > 0) mutate({ projectId, edits });
    else toast("Nothing changed: the issues already have this value");
  }
  return { isPending, edit };
}
