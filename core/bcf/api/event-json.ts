import { eventTime, type FieldChange, type IssueEvent } from "@/core/issues/events";
import { FIELDS } from "@/core/issues/fields/registry";
import type { FieldInBcf } from "@/core/issues/fields/types";
import type { IssueComment, IssueFields } from "@/core/issues/issue";
import type { Person } from "@/core/issues/people";
import { toDate } from "@/core/issues/time";
import { BCF_FIELDS, type BcfField, toBcfValue } from "../fields";
import { toBcfUser } from "../people";
import { UNKNOWN_DATE, UNKNOWN_NAME } from "../values";
import { fieldProperties } from "./odata";
import type { Properties } from "./odata-filter";

interface Action {
  readonly type: string;
  readonly value: string | null;
}

export interface EventJson {
  readonly topic_guid: string;
  readonly comment_guid?: string;
  readonly date: Date;
  readonly author: string;
  readonly actions: readonly Action[];
}

export const EVENT_PROPERTIES: Properties<EventJson> = {
  ...fieldProperties<EventJson>("topic_guid", "comment_guid", "author", "date"),
  type: ({ actions }) => actions.map(({ type }) => type),
};

const MAX_VALUE_LENGTH = 1024;
const action = (type: string, value: string | null = null): Action => ({
  type,
  value: value?.slice(0, MAX_VALUE_LENGTH) ?? null,
});

type BcfChange = Extract<FieldChange, { field: BcfField }>;
const isInBcf = (change: FieldChange): change is BcfChange => BCF_FIELDS.some((field) => field === change.field);

function changeActions(change: FieldChange, people: readonly Person[]): Action[] {
  if (!isInBcf(change)) return [];
  const { added, updated, removed }: FieldInBcf["actions"] = FIELDS[change.field].bcf.actions;
  const [from, to] = [change.from, change.to].map((value) =>
    [toBcfValue(change.field, value, people) || []]
      .flat()
      .map((each) => (each instanceof Date ? each.toISOString() : each)),
  );
  const each = (type: string | undefined, values: string[], except: string[]): Action[] =>
    type ? values.filter((value) => !except.includes(value)).map((value) => action(type, value)) : [];

  if (!updated) return [...each(added, to, from), ...each(removed, from, to)];
  // A value that BCF speaks of as added is named when it is removed.
  if (removed && to.length === 0) return [action(removed, added ? from[0] : null)];
  return [action(added && from.length === 0 ? added : updated, to[0])];
}

/** A new topic's values count as updates too. */
function creationActions(fields: IssueFields, people: readonly Person[]): Action[] {
  const values = Object.entries(fields).flatMap(([field, to]) =>
    to ? changeActions({ kind: "changed", field, from: Array.isArray(to) ? [] : null, to } as FieldChange, people) : [],
  );
  return [action("topic_created"), ...values];
}

function stamp(event: IssueEvent, people: readonly Person[]): Pick<EventJson, "date" | "author"> {
  const time = eventTime(event);
  return {
    date: Number.isFinite(time) ? toDate(time) : UNKNOWN_DATE,
    author: toBcfUser(event.actor, people) ?? UNKNOWN_NAME,
  };
}

const byDate = (a: EventJson, b: EventJson): number => a.date.getTime() - b.date.getTime();

/** Oldest first. The changes of one write are one event. `guids` are the topics' by issue id. */
export function topicEvents(
  log: readonly IssueEvent[],
  guids: ReadonlyMap<string, string>,
  people: readonly Person[],
): EventJson[] {
  const events = new Map<string, EventJson>();
  for (const event of log) {
    if (event.kind !== "created" && event.kind !== "changed") continue;
    const actions = event.kind === "created" ? creationActions(event.to, people) : changeActions(event, people);
    const guid = guids.get(event.issueId);
    if (!guid || actions.length === 0) continue;
    const key = [guid, event.actor, event.happenedAt, event.recordedAt].join();
    events.set(key, {
      topic_guid: guid,
      ...stamp(event, people),
      actions: [...(events.get(key)?.actions ?? []), ...actions],
    });
  }
  return [...events.values()].sort(byDate);
}

export interface EventComment extends Pick<IssueComment, "guid" | "text"> {
  readonly topicGuid: string;
  readonly viewpointGuid: string | null;
}

/** Oldest first. Earlier wordings are not kept, so only a comment's latest event has its text. */
export function commentEvents(
  log: readonly IssueEvent[],
  comments: ReadonlyMap<string, EventComment>,
  people: readonly Person[],
): EventJson[] {
  const seen = new Set<string>();
  const newestFirst = log.toReversed().flatMap((event): EventJson[] => {
    if (event.kind !== "comment-added" && event.kind !== "comment-edited") return [];
    const comment = comments.get(event.to.id);
    if (!comment) return [];
    const isLatest = !seen.has(event.to.id);
    seen.add(event.to.id);
    const actions = [
      ...(event.kind === "comment-added" ? [action("comment_created")] : []),
      action("comment_text_updated", isLatest ? comment.text : null),
      ...(isLatest && comment.viewpointGuid ? [action("viewpoint_updated", comment.viewpointGuid)] : []),
    ];
    return [{ topic_guid: comment.topicGuid, comment_guid: comment.guid, ...stamp(event, people), actions }];
  });
  return newestFirst.reverse().sort(byDate);
}
