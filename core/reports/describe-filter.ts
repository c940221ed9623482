import { countOf } from "@/core/issues/describe-event";
import { byValueFilter, RANGE_FILTERS } from "@/core/issues/fields/filters";
import { hasType, laidOut, OTHERS } from "@/core/issues/fields/select";
import { type IssueFilter, ME, NONE } from "@/core/issues/filter";
import { FILTER_KEYS } from "@/core/issues/filter-query";
import { formatDay, startOfDay } from "@/core/issues/time";

export interface FilterNames {
  person(id: string): string;
  model(id: string): string;
  issue(id: string): string;
  /** Whom "me" stands for. */
  readonly me: string;
}

/** "Status: Open or In progress; Overdue". */
export function describeFilter(filter: IssueFilter, names: FilterNames): string {
  function anyOf(
    label: string,
    values: readonly string[] | undefined,
    name = (value: string): string => value,
  ): string {
    const shown = values?.map((value) => (value === NONE ? "none" : name(value))) ?? [];
    return shown.length > 0 ? `${label}: ${shown.join(" or ")}` : "";
  }
  function between(label: string, from?: string, to?: string): string {
    const ends = [from && `from ${formatDay(startOfDay(from))}`, to && `until ${formatDay(startOfDay(to))}`];
    return from || to ? [label, ...ends].filter(Boolean).join(" ") : "";
  }
  const person = (id: string): string => (id === ME ? names.me : names.person(id));
  /** A range is described under its first key. */
  const parts: Partial<Record<keyof IssueFilter, string | false>> = {
    id: Boolean(filter.id?.length) && `A selection of ${countOf(filter.id?.length ?? 0, "issue")}`,
    text: filter.text && `Containing “${filter.text}”`,
    ...byValueFilter(({ field, key, label }) =>
      anyOf(label, filter[key], hasType(field, "person", "people") ? person : undefined),
    ),
    meaning: anyOf("State", filter.meaning),
    author: anyOf("Author", filter.author, person),
    storey: anyOf("Storey", filter.storey),
    model: anyOf("Model", filter.model, names.model),
    object: Boolean(filter.object?.length) && `On ${countOf(filter.object?.length ?? 0, "chosen object")}`,
    relatedTo: anyOf("Related to", filter.relatedTo, names.issue),
    createdFrom: between("Raised", filter.createdFrom, filter.createdTo),
    closedFrom: between("Closed", filter.closedFrom, filter.closedTo),
    modifiedFrom: between("Changed", filter.modifiedFrom, filter.modifiedTo),
    overdue: filter.overdue && "Overdue",
    needsVerification: filter.needsVerification && "Needing verification",
    deleted: filter.deleted && "Deleted",
  };
  for (const { label, from, to } of RANGE_FILTERS) parts[from] = between(label, filter[from], filter[to]);
  return (
    laidOut(FILTER_KEYS, ["id", OTHERS])
      .map((key) => parts[key])
      .filter(Boolean)
      .join("; ") || "All issues"
  );
}
