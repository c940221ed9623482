import { countOf } from "@/core/issues/describe-event";
import { FIELDS } from "@/core/issues/fields/registry";
import { recordOf } from "@/core/issues/fields/select";
import { listNameSchema } from "@/core/issues/fields/types";
import { fieldText } from "@/core/issues/fields/values";
import { FIELD_LABELS, type Issue, type IssueField, type IssueFields } from "@/core/issues/issue";
import { type ListNames, withMissingValues } from "@/core/issues/list-edit";
import { type IssueLists, LIST_FIELDS, type ListField } from "@/core/issues/lists";
import { isUser, type Person, personName } from "@/core/issues/people";
import { BCF_LIST_FIELDS } from "./fields";
import type { IncomingIssue } from "./issue-from-topic";
import { changesAnything, type KnownIssue, type Merge, type MergeOptions, mergeIssue } from "./merge";
import type { DamagedTopic } from "./read-bcf";
import type { Extensions } from "./topic";
import { distinct, present } from "./values";

/** Longer lists are counted, and only their start is kept. */
const MAX_LISTED = 500;
const MAX_VALUE_LENGTH = 160;

export type Outcome = "new" | "updated" | "unchanged" | "conflict";

export interface PlannedMerge {
  readonly incoming: IncomingIssue;
  readonly issue: Issue;
  readonly merge: Merge;
}

export interface ImportPlan {
  readonly added: readonly IncomingIssue[];
  readonly merged: readonly PlannedMerge[];
  /** The values that the project's lists lack. */
  readonly listValues: Record<ListField, readonly string[]>;
}

export interface TopicSummary {
  readonly guid: string;
  readonly number: number | null;
  readonly title: string;
  /** "Status", "2 comments". */
  readonly updates: readonly string[];
  readonly conflicts: readonly { readonly field: string; readonly ours: string; readonly theirs: string }[];
}

export interface Listed<Item> {
  readonly count: number;
  readonly items: readonly Item[];
}

/** What an import will do, or did. It is stored as an `ImportSummary<Sentence>`, and answered in words. */
export interface ImportSummary<Text = string> {
  readonly version: 1;
  readonly bcfVersion: string;
  readonly topics: Record<Outcome, Listed<TopicSummary>>;
  /** Lacks the lists that are newer than the summary. */
  readonly listValues: Partial<ImportPlan["listValues"]>;
  /** Assignees who are not members. They are kept by name. */
  readonly strangers: Listed<string>;
  /** GlobalIds that viewpoints name and no model has. */
  readonly missingObjects: Listed<string>;
  readonly damaged: Listed<DamagedTopic<Text>>;
  readonly warnings: Listed<Text>;
}

export const listed = <Item>(items: readonly Item[]): Listed<Item> => ({
  count: items.length,
  items: items.slice(0, MAX_LISTED),
});

function missingListValues(
  used: readonly Partial<IssueFields>[],
  extensions: Extensions,
  lists: IssueLists,
): ImportPlan["listValues"] {
  const storable = (names: string[]): string[] => names.filter((name) => listNameSchema.safeParse(name).success);
  const offered: ListNames = recordOf(BCF_LIST_FIELDS, (field) => storable(extensions[FIELDS[field].bcf.list]));
  const names = LIST_FIELDS.map((field) => [
    field,
    distinct([...(offered[field] ?? []), ...used.flatMap((fields) => fields[field])]),
  ]);
  const extended = withMissingValues(lists, Object.fromEntries(names));
  const added = LIST_FIELDS.map((field) => [field, extended[field].slice(lists[field].length).map(({ name }) => name)]);
  return Object.fromEntries(added);
}

export interface PlanContext extends Omit<MergeOptions, "overrule"> {
  /** By GUID. */
  readonly known: ReadonlyMap<string, KnownIssue>;
  readonly overruled: ReadonlySet<string>;
  readonly lists: IssueLists;
  readonly extensions: Extensions;
}

export function planImport(issues: readonly IncomingIssue[], context: PlanContext): ImportPlan {
  const added = issues.filter(({ guid }) => !context.known.has(guid));
  const merged = issues.flatMap((incoming) => {
    const known = context.known.get(incoming.guid);
    if (!known) return [];
    const merge = mergeIssue(incoming, known, { ...context, overrule: context.overruled.has(incoming.guid) });
    return [{ incoming, issue: known.issue, merge }];
  });
  const used = [...added, ...merged.map(({ merge }) => merge.changes)];
  return { added, merged, listValues: missingListValues(used, context.extensions, context.lists) };
}

function shown(field: Merge["conflicts"][number], fields: IssueFields, people: readonly Person[]): string {
  if (field === "deleted") return fields.deleted ? "Yes" : "No";
  if (field === "related") return countOf(fields.related.length, "issue");
  const characters = [...(fieldText(field, fields, people) ?? "")];
  return characters.length > MAX_VALUE_LENGTH
    ? `${characters.slice(0, MAX_VALUE_LENGTH).join("")}…`
    : characters.join("");
}

function summarizeMerge({ incoming, issue, merge }: PlannedMerge, people: readonly Person[]): TopicSummary {
  const counted = ({ length }: readonly unknown[], noun: string): string | null =>
    length > 0 ? countOf(length, noun) : null;
  return {
    guid: issue.guid,
    number: issue.number,
    title: issue.title,
    updates: present([
      ...(Object.keys(merge.changes) as IssueField[]).map((field) => FIELD_LABELS[field]),
      counted(merge.comments, "comment"),
      counted(merge.editedComments, "edited comment"),
      counted(merge.viewpoints, "viewpoint"),
      counted(merge.attachments, "document"),
      merge.extrasDiffer ? "References" : null,
    ]),
    conflicts: merge.conflicts.map((field) => ({
      field: FIELD_LABELS[field],
      ours: shown(field, issue, people),
      theirs: shown(field, incoming, people),
    })),
  };
}

function outcomeOf(merge: Merge): Outcome {
  if (merge.conflicts.length > 0) return "conflict";
  return changesAnything(merge) ? "updated" : "unchanged";
}

export function summarizePlan(
  { added, merged, listValues }: ImportPlan,
  people: readonly Person[],
): Pick<ImportSummary, "topics" | "listValues" | "strangers"> {
  const withOutcome = (outcome: Outcome): Listed<TopicSummary> =>
    listed(merged.filter(({ merge }) => outcomeOf(merge) === outcome).map((each) => summarizeMerge(each, people)));
  const assignees = distinct([...added, ...merged.map(({ merge }) => merge.changes)].map(({ assignee }) => assignee));
  return {
    topics: {
      new: listed(added.map(({ guid, title }) => ({ guid, number: null, title, updates: [], conflicts: [] }))),
      updated: withOutcome("updated"),
      unchanged: withOutcome("unchanged"),
      conflict: withOutcome("conflict"),
    },
    listValues,
    strangers: listed(assignees.filter((person) => !isUser(person)).map((person) => personName(person, people))),
  };
}
