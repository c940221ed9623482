import { z } from "zod";
import { FIELDS } from "./fields/registry";
import { fieldsOfType, hasType, type IssueField, laidOut, OTHERS, recordOf } from "./fields/select";
import { type FieldList, listNameSchema } from "./fields/types";

export const MEANINGS = ["open", "resolved", "closed"] as const;
export type Meaning = (typeof MEANINGS)[number];

export const LIST_FIELDS = laidOut(fieldsOfType("choice", "choices"), ["status", OTHERS]);
export type ListField = (typeof LIST_FIELDS)[number];

export const listOf = (field: ListField): FieldList => FIELDS[field].list;

export const listValueSchema = z.object({
  name: listNameSchema,
  /** No longer offered, but kept for the issues and the history that name it. */
  retired: z.boolean().optional(),
});

export const statusSchema = listValueSchema.extend({
  /** 0xRRGGBB. */
  color: z.int().min(0).max(0xffffff),
  meaning: z.enum(MEANINGS),
});

export type ListValue = z.infer<typeof listValueSchema>;
export type Status = z.infer<typeof statusSchema>;

/** Issues name these values. Priorities run from the most pressing to the least. */
export type IssueLists = { readonly status: readonly Status[] } & Readonly<
  Record<Exclude<ListField, "status">, readonly ListValue[]>
>;

export interface IssueSettings {
  readonly lists: IssueLists;
  /** Only an issue's author or an owner may close it. */
  readonly closingReserved: boolean;
}

// Okabe and Ito's palette, which stays distinct under the common kinds of colour blindness.
export const MEANING_COLORS: Record<Meaning, number> = { open: 0xd55e00, resolved: 0x0072b2, closed: 0x009e73 };

export const DEFAULT_LISTS: IssueLists = {
  ...recordOf(LIST_FIELDS, (field) => (listOf(field).defaults ?? []).map((name) => ({ name }))),
  status: [
    { name: "Open", color: MEANING_COLORS.open, meaning: "open" },
    { name: "In progress", color: 0xf0c020, meaning: "open" },
    { name: "Resolved", color: MEANING_COLORS.resolved, meaning: "resolved" },
    { name: "Closed", color: MEANING_COLORS.closed, meaning: "closed" },
  ],
};

/** A project that is older than a field has that field's default list. */
export const withAllLists = (stored: Partial<IssueLists>): IssueLists => ({ ...DEFAULT_LISTS, ...stored });

/** False for a field whose list starts empty, until the project has given it values. */
export function isInUse(field: IssueField, lists: IssueLists): boolean {
  return !hasType(field, "choice", "choices") || lists[field].length + DEFAULT_LISTS[field].length > 0;
}

/** Other tools spell "In progress" as "InProgress" or "IN_PROGRESS". */
export const listKey = (name: string): string => name.toLowerCase().replace(/(?<=\D)[\s_-]+|[\s_-]+(?=\D)/g, "");

export function findValue<Value extends ListValue>(values: readonly Value[], name: string): Value | undefined {
  return values.find((value) => value.name === name) ?? values.find((value) => listKey(value.name) === listKey(name));
}

/** What a status of another tool most likely means. The project's owner can correct it. */
export function guessStatus(name: string): Status {
  const key = listKey(name);
  let meaning: Meaning = "open";
  if (/^(resolved|solved|fixed|gelöst|opgelost|résolu)$/.test(key)) meaning = "resolved";
  if (/^(closed|done|completed|approved|rejected|geschlossen|erledigt|gesloten|fermé)$/.test(key)) meaning = "closed";
  return { name, meaning, color: MEANING_COLORS[meaning] };
}

export function statusOf(lists: IssueLists, name: string): Status {
  return findValue(lists.status, name) ?? guessStatus(name);
}

export const offered = <Value extends ListValue>(values: readonly Value[]): Value[] =>
  values.filter((value) => !value.retired);

/** The status that a new issue gets. Every project has an open one. */
export function firstStatus(lists: IssueLists): Status {
  return offered(lists.status).find(({ meaning }) => meaning === "open") ?? lists.status[0];
}
