import { useMemo } from "react";
import { useWorkspace } from "@/app/features/project/store";
import { capitalize } from "@/app/shared/ui/format";
import { byValueFilter, RANGE_FILTERS, type ValueFilter } from "@/core/issues/fields/filters";
import { blankLabelOf, hasType, laidOut, OTHERS } from "@/core/issues/fields/select";
import { ME, NONE } from "@/core/issues/filter";
import { type ListValue, MEANINGS } from "@/core/issues/lists";
import { membersAmong, personName } from "@/core/issues/people";
import type { Choice } from "../fields/field-control";
import { useIssues } from "../issues-provider";

export const FACET_LABELS = {
  meaning: "State",
  ...byValueFilter(({ label }) => label),
  storey: "Storey",
  model: "Model",
  author: "Author",
};
export type Facet = keyof typeof FACET_LABELS;
export const FACETS = laidOut(Object.keys(FACET_LABELS) as Facet[], [
  "meaning",
  "status",
  "assignee",
  "priority",
  OTHERS,
  "storey",
  "model",
  "author",
  "watcher",
]);

export const FLAG_LABELS = { overdue: "Overdue", needsVerification: "Changed, please verify", deleted: "Deleted" };
export const FLAGS = Object.keys(FLAG_LABELS) as (keyof typeof FLAG_LABELS)[];

export const RANGES = [
  ...RANGE_FILTERS,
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
    function choicesOf({ field }: ValueFilter): Choice[] {
      if (hasType(field, "people")) return persons([]);
      const values = hasType(field, "person") ? persons(issues.map(({ state }) => state[field])) : named(lists[field]);
      const label = blankLabelOf(field);
      return label ? [...values, { value: NONE, label }] : values;
    }
    const storeys = [...new Set(issues.flatMap((issue) => issue.storeys))].sort(
      new Intl.Collator("en", { numeric: true }).compare,
    );
    return {
      meaning: MEANINGS.map((value) => ({ value, label: capitalize(value) })),
      ...byValueFilter(choicesOf),
      storey: [...named(storeys.map((name) => ({ name }))), UNSET],
      model: [...models.map(({ id, name }) => ({ value: id, label: name })), UNSET],
      author: persons(issues.map(({ author }) => author)),
    };
  }, [issues, lists, people, actor.userId, models]);
}
