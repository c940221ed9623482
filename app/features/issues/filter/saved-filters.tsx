import { useMutation, useQuery } from "@tanstack/react-query";
import { Bookmark, Trash2, Users } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useHasRole, useProjectId } from "@/app/features/project/store";
import { INLINE_ERRORS, trpc } from "@/app/shared/api/client";
import { formError } from "@/app/shared/api/errors";
import { Button, IconButton } from "@/app/shared/ui/button";
import { Checkbox, Field, Input } from "@/app/shared/ui/field";
import { Form } from "@/app/shared/ui/form";
import { Popover } from "@/app/shared/ui/popover";
import { Loaded } from "@/app/shared/ui/states";
import { type IssueFilter, ME } from "@/core/issues/filter";
import { filterFromQuery, isEmptyFilter } from "@/core/issues/filter-query";
import { THEN_REFRESH } from "../detail/use-issue-edit";
import { useIssues } from "../issues-provider";
import { setFilter } from "../url-filter";
import { FLAG_LABELS } from "./facets";

const BUILT_IN: Record<string, IssueFilter> = {
  "All open": { meaning: ["open"] },
  "Open and assigned to me": { meaning: ["open"], assignee: [ME] },
  [FLAG_LABELS.overdue]: { overdue: true },
  [FLAG_LABELS.needsVerification]: { needsVerification: true },
};

const ITEM = "flex h-8 min-w-0 flex-1 items-center gap-2 rounded-md px-2 text-left hover:bg-subtle";

function SaveForm({ onSaved }: { onSaved(): void }): ReactNode {
  const projectId = useProjectId();
  const { filter } = useIssues();
  const mayShare = useHasRole("editor");
  const save = useMutation(
    trpc.issues.saveFilter.mutationOptions({ ...INLINE_ERRORS, ...THEN_REFRESH, onSuccess: onSaved }),
  );
  if (isEmptyFilter(filter)) return <p className="text-muted text-xs">Set a filter, and you can save it here.</p>;
  return (
    <Form
      className="gap-2!"
      onSubmit={(text) => save.mutate({ projectId, filter, name: text("name"), shared: text("shared") !== "" })}
    >
      <Field label="Save the present filter as" error={formError(save.error)}>
        <Input name="name" required autoComplete="off" />
      </Field>
      <div className="flex items-center gap-2">
        {mayShare && <Checkbox name="shared" label="For all members" />}
        <Button type="submit" variant="primary" size="sm" className="ml-auto" busy={save.isPending}>
          Save
        </Button>
      </div>
    </Form>
  );
}

function FilterChoices({ onChoose }: { onChoose(filter: IssueFilter): void }): ReactNode {
  const projectId = useProjectId();
  const { actor } = useIssues();
  const isEditor = useHasRole("editor");
  const saved = useQuery(trpc.issues.savedFilters.queryOptions({ projectId }));
  const remove = useMutation(trpc.issues.deleteSavedFilter.mutationOptions(THEN_REFRESH));
  return (
    <Loaded query={saved}>
      {(filters) => (
        <ul className="p-1 *:flex *:items-center">
          {Object.entries(BUILT_IN).map(([name, filter]) => (
            <li key={name}>
              <button type="button" className={ITEM} onClick={() => onChoose(filter)}>
                {name}
              </button>
            </li>
          ))}
          {filters.map(({ id, name, query, shared, userId }) => (
            <li key={id}>
              <button type="button" className={ITEM} onClick={() => onChoose(filterFromQuery(query))}>
                {shared ? <Users className="text-muted" /> : <Bookmark className="text-muted" />}
                <span className="truncate">{name}</span>
              </button>
              {(isEditor || userId === actor.userId) && (
                <IconButton
                  icon={Trash2}
                  size="sm"
                  label={`Delete ${name}`}
                  onClick={() => remove.mutate({ projectId, id })}
                />
              )}
            </li>
          ))}
        </ul>
      )}
    </Loaded>
  );
}

export function SavedFilters(): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const trigger = <IconButton icon={Bookmark} label="Saved filters" />;
  return (
    <Popover label="Saved filters" align="end" className="w-72" open={isOpen} onOpenChange={setOpen} trigger={trigger}>
      <FilterChoices
        onChoose={(filter) => {
          setFilter(filter);
          setOpen(false);
        }}
      />
      <div className="border-t p-3">
        <SaveForm onSaved={() => setOpen(false)} />
      </div>
    </Popover>
  );
}
