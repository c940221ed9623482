import { countOf } from "@/core/issues/describe-event";
import { type IssueFilter, ME, NONE } from "@/core/issues/filter";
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
  const parts: Record<keyof IssueFilter, string | false | undefined> = {
    id: Boolean(filter.id?.length) && `A selection of ${countOf(filter.id?.length ?? 0, "issue")}`,
    text: filter.text && `Containing “${filter.text}”`,
    status: anyOf("Status", filter.status),
    meaning: anyOf("State", filter.meaning),
    type: anyOf("Type", filter.type),
    priority: anyOf("Priority", filter.priority),
    assignee: anyOf("Assignee", filter.assignee, person),
    author: anyOf("Author", filter.author, person),
    watcher: anyOf("Watcher", filter.watcher, person),
    label: anyOf("Label", filter.label),
    milestone: anyOf("Milestone", filter.milestone),
    storey: anyOf("Storey", filter.storey),
    model: anyOf("Model", filter.model, names.model),
    object: Boolean(filter.object?.length) && `On ${countOf(filter.object?.length ?? 0, "chosen object")}`,
    relatedTo: anyOf("Related to", filter.relatedTo, names.issue),
    dueFrom: between("Due", filter.dueFrom, filter.dueTo),
    dueTo: "",
    createdFrom: between("Raised", filter.createdFrom, filter.createdTo),
    createdTo: "",
    closedFrom: between("Closed", filter.closedFrom, filter.closedTo),
    closedTo: "",
    modifiedFrom: between("Changed", filter.modifiedFrom, filter.modifiedTo),
    modifiedTo: "",
    overdue: filter.overdue && "Overdue",
    needsVerification: filter.needsVerification && "Needing verification",
    deleted: filter.deleted && "Deleted",
  };
  return Object.values(parts).filter(Boolean).join("; ") || "All issues";
}
