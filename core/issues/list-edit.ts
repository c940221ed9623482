import { UserError } from "@/core/errors";
import { recordOf } from "./fields/select";
import type { ListEdit } from "./inputs";
import { sameValue } from "./issue";
import { findValue, guessStatus, type IssueLists, LIST_FIELDS, type ListField, listKey, offered } from "./lists";

export interface EditedLists {
  readonly lists: IssueLists;
  /** New names by old ones. */
  readonly renames: ReadonlyMap<string, string>;
}

/** A value that the edit leaves out is retired, not forgotten: issues and their history still name it. */
export function editList(lists: IssueLists, { field, values, seen }: Omit<ListEdit, "projectId">): EditedLists {
  const before = lists[field];
  const namesBefore = offered(before).map(({ name }) => name);
  if (seen && !sameValue(seen, namesBefore)) {
    throw new UserError("conflict", "Someone else has changed this list meanwhile. Nothing was saved.");
  }

  const keys = new Set<string>();
  const renames = new Map<string, string>();
  values.forEach(({ name, was }, index) => {
    if (keys.has(listKey(name)))
      throw new UserError("invalid", `“${name}” is in the list twice.`, `values.${index}.name`);
    keys.add(listKey(name));
    if (was !== undefined && was !== name) renames.set(was, name);
  });

  const retired = before
    .filter(({ name }) => !renames.has(name))
    .flatMap((value) => {
      const heir = findValue(values, value.name);
      if (heir && heir.name !== value.name) renames.set(value.name, heir.name);
      return heir ? [] : [{ ...value, retired: true }];
    });
  const kept = values.map(({ name, color, meaning }) => {
    const guess = guessStatus(name);
    return field === "status" ? { name, color: color ?? guess.color, meaning: meaning ?? guess.meaning } : { name };
  });
  const edited = { ...lists, [field]: [...kept, ...retired] };
  if (!offered(edited.status).some(({ meaning }) => meaning === "open")) {
    throw new UserError("invalid", "Keep at least one status that means open: new issues need one.");
  }
  return { lists: edited, renames };
}

export type ListNames = Partial<Record<ListField, readonly string[]>>;

export function withMissingValues(lists: IssueLists, names: ListNames): IssueLists {
  function missing(field: ListField): string[] {
    const known = new Set(lists[field].map(({ name }) => listKey(name)));
    return (names[field] ?? []).filter((name) => !known.has(listKey(name)) && known.add(listKey(name)));
  }
  const extended = (field: ListField): { name: string }[] => [
    ...lists[field],
    ...missing(field).map((name) => ({ name })),
  ];
  return { ...recordOf(LIST_FIELDS, extended), status: [...lists.status, ...missing("status").map(guessStatus)] };
}
