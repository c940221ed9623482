import { useMemo } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { capitalize } from "@/app/shared/ui/format";
import { ME, NONE } from "@/core/issues/filter";
import { type ListValue, MEANINGS } from "@/core/issues/lists";
import { membersAmong, personName } from "@/core/issues/people";
import type { Choice } from "../fields/field-control";
import { useIssues } from "../issues-provider";

export const FACET_LABELS = {
  meaning: "State",
  status: "Status",
  assignee: "Assignee",
  priority: "Priority",
  type: "Type",
  label: "Label",
  milestone: "Milestone",
  storey: "Storey",
  model: "Model",
  author: "Author",
  watcher: "Watcher",
};
export type Facet = keyof typeof FACET_LABELS;
export const FACETS = Object.keys(FACET_LABELS) as Facet[];

export const FLAG_LABELS = { overdue: "Overdue", needsVerification: "Changed, please verify", deleted: "Deleted" };
export const FLAGS = Object.keys(FLAG_LABELS) as (keyof typeof FLAG_LABELS)[];

export const RANGES = [
  { label: "Due", from: "dueFrom", to: "dueTo" },
  { label: "Raised", from: "createdFrom", to: "createdTo" },
  { label: "Modified", from: "modifiedFrom", to: "modifiedTo" },
  { label: "Closed", from: "closedFrom", to: "closedTo" },
] as const;

const UNSET: Choice = { value: NONE, label: "None" };

/** What each part of a filter can be set to. */
export function useFacetChoices(): Record<Facet, Choice[]> {
  const { issues, lists, people, actor } = useIssues();
  const models = useWorkspace((state) => state.models);
  return useMemo(() => {
    const named = (values: readonly ListValue[]): Choice[] => values.map(({ name }) => ({ value: name, label: name }));
    function persons(inUse: readonly (string | null)[]): Choice[] {
      const all = new Set([...membersAmong(people).map(({ id }) => id), ...inUse]);
      const others = [...all].filter((person) => person !== null).filter((person) => person !== actor.userId);
      return [{ value: ME, label: "Me" }, ...others.map((value) => ({ value, label: personName(value, people) }))];
    }
    const storeys = [...new Set(issues.flatMap((issue) => issue.storeys))].sort(
      new Intl.Collator("en", { numeric: true }).compare,
    );
    return {
      meaning: MEANINGS.map((value) => ({ value, label: capitalize(value) })),
      status: named(lists.status),
      assignee: [...persons(issues.map(({ state }) => state.assignee)), { value: NONE, label: "Unassigned" }],
      priority: [...named(lists.priority), UNSET],
      type: [...named(lists.type), UNSET],
      label: [...named(lists.labels), UNSET],
      milestone: [...named(lists.milestone), UNSET],
      storey: [...named(storeys.map((name) => ({ name }))), UNSET],
      model: [...models.map(({ id, name }) => ({ value: id, label: name })), UNSET],
      author: persons(issues.map(({ author }) => author)),
      watcher: persons([]),
    };
  }, [issues, lists, people, actor.userId, models]);
}
