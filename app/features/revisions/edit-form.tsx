import { useMutation } from "@tanstack/react-query";
import { uuidv4 } from "lib0/random";
import { type ReactNode, useState } from "react";
import { type Model, useWorkspace, useWorkspaceStore, type WorkspaceStore } from "@/app/features/project/store";
import { whenSet } from "@/app/features/view/when-set";
import { api, INLINE_ERRORS, refresh, trpc } from "@/app/shared/api/client";
import { formError } from "@/app/shared/api/errors";
import { Button } from "@/app/shared/ui/button";
import { Checkbox } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { Notice } from "@/app/shared/ui/states";
import { toast } from "@/app/shared/ui/toast";
import type { Edit } from "@/core/edits/edit";

export interface ModelEdit {
  readonly modelId: string;
  readonly edit: Edit;
}

const isBuilding = ({ pending }: Model): boolean => pending?.status === "queued" || pending?.status === "running";

/** Gives an edit the same id at each try, so that one whose answer was lost is not applied twice. */
function useEditIds(): { idOf(edit: ModelEdit): string; clear(): void } {
  const [ids] = useState(() => new Map<string, string>());
  return {
    idOf(edit): string {
      const key = JSON.stringify(edit);
      const id = ids.get(key) ?? uuidv4();
      ids.set(key, id);
      return id;
    },
    clear: () => ids.clear(),
  };
}

/** Resolves once the revisions that the edits make are published. */
async function applyEdits(
  workspace: WorkspaceStore,
  edits: readonly (ModelEdit & { id: string })[],
  issueId?: string,
): Promise<void> {
  const { project, models: before } = workspace.getState();
  for (const edit of edits) await api.revisions.applyEdit.mutate({ projectId: project.id, issueId, ...edit });
  // After a lost answer, the first try may have been published already.
  const published = new Set((await api.revisions.edits.query({ projectId: project.id })).map(({ id }) => id));
  const awaited = new Set(edits.filter(({ id }) => !published.has(id)).map(({ modelId }) => modelId));
  void refresh(trpc.models.list);
  const hasNews = (model: Model): boolean => {
    const old = before.find(({ id }) => id === model.id);
    return !isBuilding(model) && (model.revision?.id !== old?.revision?.id || model.pending?.id !== old?.pending?.id);
  };
  const edited = await whenSet(workspace, ({ models }) => {
    const touched = models.filter(({ id }) => awaited.has(id));
    return touched.every(hasNews) ? touched : null;
  });
  const known = new Set(before.filter((model) => !isBuilding(model)).map(({ pending }) => pending?.id));
  const failure = edited.find(({ pending }) => pending?.kind === "edit" && !known.has(pending.id))?.pending;
  if (failure) throw new Error(failure.error ?? "The edit was cancelled.");
}

interface EditFormProps {
  /** The verb on the button. */
  action: string;
  /** Empty while there is nothing to apply. */
  edits: readonly ModelEdit[];
  onApplied(): void;
  /** Given while there is a draft to throw away. */
  onReset?(): void;
  children?: ReactNode;
}

/** The fields of one kind of edit, and what all kinds share: the tie to an issue, applying, and its errors. */
export function EditForm({ action, edits, onApplied, onReset, children }: EditFormProps): ReactNode {
  const workspace = useWorkspaceStore();
  const issueId = useWorkspace((state) => state.issueId);
  const [isFix, setIsFix] = useState(true);
  const ids = useEditIds();
  const apply = useMutation({
    ...INLINE_ERRORS,
    mutationFn: () =>
      applyEdits(
        workspace,
        edits.map((edit) => ({ ...edit, id: ids.idOf(edit) })),
        (isFix && issueId) || undefined,
      ),
    onSuccess() {
      toast("The edit is applied as a new revision.");
      ids.clear();
      onApplied();
    },
  });
  return (
    <Form className="gap-3!" onSubmit={() => edits.length > 0 && apply.mutate()}>
      <fieldset disabled={apply.isPending} className="flex min-w-0 flex-col gap-3">
        {children}
        {issueId ? (
          <Checkbox
            label="Propose as the open issue's fix"
            checked={isFix}
            onChange={(event) => setIsFix(event.target.checked)}
          />
        ) : (
          <p className="text-muted text-xs">Open an issue to propose this as its fix.</p>
        )}
      </fieldset>
      <Notice tone="danger">{formError(apply.error)}</Notice>
      <div className="flex gap-2">
        <Button type="submit" variant="primary" disabled={edits.length === 0} busy={apply.isPending}>
          {action}
        </Button>
        {onReset && !apply.isPending && <Button onClick={onReset}>Reset</Button>}
      </div>
    </Form>
  );
}
