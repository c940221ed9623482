import { ChevronRight } from "lucide-react";
import { type ReactNode, useOptimistic, useTransition } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { Badge } from "@/app/shared/ui/badge";
import { Checkbox, Input } from "@/app/shared/ui/field";
import type { IssueFilter } from "@/core/issues/filter";
import { objectRefId } from "@/core/models/object-ref";
import { toggled } from "../fields/field-control";
import { useIssues } from "../issues-provider";
import { changeFilter } from "../url-filter";
import { FACET_LABELS, FACETS, FLAG_LABELS, FLAGS, RANGES, useFacetChoices } from "./facets";

const ROW = "flex h-7 w-full rounded-md px-2 hover:bg-subtle";

function Group({ label, count, children }: { label: string; count: number; children: ReactNode }): ReactNode {
  return (
    <details name="filter" className="group">
      <summary className={`${ROW} items-center gap-2`}>
        <ChevronRight className="text-muted group-open:rotate-90" />
        <span className="flex-1">{label}</span>
        {count > 0 && <Badge tone="accent">{count}</Badge>}
      </summary>
      <fieldset aria-label={label} className="max-h-56 min-w-0 overflow-y-auto pb-1 pl-6">
        {children}
      </fieldset>
    </details>
  );
}

/** Every part of a filter but its text. */
export function FilterFields(): ReactNode {
  const choices = useFacetChoices();
  const selection = useWorkspace((state) => state.selection);
  // The URL reaches React in a transition, and a box must tick at once.
  const [filter, showChange] = useOptimistic(useIssues().filter, (shown, part: IssueFilter) => ({ ...shown, ...part }));
  const [, startTransition] = useTransition();
  const change = (part: IssueFilter): void =>
    startTransition(() => {
      showChange(part);
      changeFilter(part);
    });

  return (
    <>
      <Checkbox
        label="On the selected objects"
        className={`${ROW} has-disabled:text-muted`}
        checked={filter.object !== undefined}
        disabled={selection.length === 0 && !filter.object}
        onChange={({ target }) => change({ object: target.checked ? selection.map(objectRefId) : undefined })}
      />
      {FLAGS.map((flag) => (
        <Checkbox
          key={flag}
          label={FLAG_LABELS[flag]}
          className={ROW}
          checked={filter[flag] ?? false}
          onChange={({ target }) => change({ [flag]: target.checked })}
        />
      ))}
      <hr className="-mx-1 my-1" />
      {FACETS.map((facet) => {
        const chosen: readonly string[] = filter[facet] ?? [];
        return (
          <Group key={facet} label={FACET_LABELS[facet]} count={chosen.length}>
            {choices[facet].map(({ value, label }) => (
              <Checkbox
                key={value}
                label={<span className="truncate">{label}</span>}
                className={ROW}
                checked={chosen.includes(value)}
                onChange={({ target }) => change({ [facet]: toggled(chosen, value, target.checked) })}
              />
            ))}
          </Group>
        );
      })}
      {RANGES.map(({ label, from, to }) => (
        <Group key={label} label={label} count={filter[from] || filter[to] ? 1 : 0}>
          <div className="grid grid-cols-[auto_1fr] items-center gap-x-2 gap-y-1 p-1">
            {[from, to].map((end) => (
              <label key={end} htmlFor={`filter-${end}`} className="contents">
                {end === from ? "From" : "To"}
                <Input
                  id={`filter-${end}`}
                  type="date"
                  max="2999-12-31"
                  defaultValue={filter[end]}
                  onChange={({ target }) => change({ [end]: target.value })}
                />
              </label>
            ))}
          </div>
        </Group>
      ))}
    </>
  );
}
