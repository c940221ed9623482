import type { RuleTally } from "@/core/checks/check";
import type { CheckResult } from "@/core/checks/result";
import { type ClashGroup, groupByObject, groupByPlace } from "@/core/clash/group-clashes";
import { groupBy } from "@/core/collections";

export const GROUPINGS = { rule: "By rule", object: "By object", place: "By place" } as const;
export type Grouping = keyof typeof GROUPINGS;

export type Row = { readonly id: string } & (
  | { readonly group: ClashGroup; readonly isOpen: boolean }
  | { readonly result: CheckResult; readonly isInGroup: boolean }
  | { readonly passed: RuleTally }
);

export function groupResults(results: readonly CheckResult[], grouping: Grouping): ClashGroup[] {
  if (grouping !== "rule") return grouping === "object" ? groupByObject(results) : groupByPlace(results);
  return Array.from(
    groupBy(results, ({ rule }) => rule),
    ([rule, members]) => ({ id: rule, title: rule, results: members }),
  );
}

export const groupRowId = ({ id }: ClashGroup): string => `group ${id}`;

/** A group of one is shown as its result, unless its title is a rule's. */
export function rowsOf(groups: readonly ClashGroup[], grouping: Grouping, isOpen: (rowId: string) => boolean): Row[] {
  return groups.flatMap((group): Row[] => {
    const isInGroup = group.results.length > 1 || grouping === "rule";
    const id = groupRowId(group);
    const members =
      !isInGroup || isOpen(id) ? group.results.map((result) => ({ id: result.id, result, isInGroup })) : [];
    return isInGroup ? [{ id, group, isOpen: isOpen(id) }, ...members] : members;
  });
}

export function passedRows(rules: readonly RuleTally[]): Row[] {
  return rules.filter(({ found }) => found === 0).map((passed) => ({ id: `passed ${passed.rule}`, passed }));
}
