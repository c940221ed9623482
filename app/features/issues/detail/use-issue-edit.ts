import { useMutation } from "@tanstack/react-query";
import { INLINE_ERRORS, refresh, trpc } from "@/app/shared/api/client";
import { formError } from "@/app/shared/api/errors";
import type { IssueEdit } from "@/core/issues/inputs";
import type { IssueField, IssueFields, IssueHead } from "@/core/issues/issue";

type Changes = IssueEdit["changes"];

/** Mutation options that keep a write pending until the page shows its result. */
export const THEN_REFRESH = { onSettled: (): Promise<void> => refresh(trpc.issues) };

/** An edit that the server refuses if one of its fields is no longer as it is here. */
export function editOf(issueId: string, seen: Partial<IssueFields>, changes: Changes): IssueEdit {
  const fields = Object.keys(changes) as IssueField[];
  return { issueId, changes, seen: Object.fromEntries(fields.map((field) => [field, seen[field]])) };
}

export interface IssueEditor {
  /** The issue, with the change that is on its way. */
  readonly shown: IssueHead;
  readonly error: string | undefined;
  save(changes: Changes, options?: { seen?: Partial<IssueFields>; onSuccess?(): void }): void;
}

/** Each control has its own, so that an error shows where it belongs. */
export function useIssueEdit(issue: IssueHead): IssueEditor {
  const { mutate, variables, isPending, error } = useMutation(
    trpc.issues.update.mutationOptions({ ...INLINE_ERRORS, ...THEN_REFRESH, scope: { id: issue.id } }),
  );
  const shown = isPending ? { ...issue, ...(variables.changes as Changes) } : issue;
  return {
    shown,
    error: formError(error),
    save: (changes, { seen = shown, onSuccess } = {}) => mutate(editOf(issue.id, seen, changes), { onSuccess }),
  };
}
