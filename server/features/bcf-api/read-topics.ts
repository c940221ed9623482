import { applyOData, fieldProperties, pageOf } from "@/core/bcf/api/odata";
import { type TopicJson, topicAuthorization, topicJson } from "@/core/bcf/api/topic-json";
import { eventTime, type IssueEvent } from "@/core/issues/events";
import type { IssueHead } from "@/core/issues/issue";
import { type IssueTables, readAs } from "@/server/features/issues/reading/tables";
import { toEvent, toHead } from "@/server/features/issues/rows";
import { getSettings, readPeople } from "@/server/features/issues/settings";
import { byIds } from "@/server/features/issues/store";
import { keptListing } from "./listing";
import { type ApiContext, wantsAuthorization } from "./request";

const TOPIC_PROPERTIES = {
  ...fieldProperties<TopicJson>("guid", "title", "description", "topic_type", "topic_status", "priority", "stage"),
  ...fieldProperties<TopicJson>("labels", "assigned_to", "due_date", "index", "creation_date", "creation_author"),
  ...fieldProperties<TopicJson>("modified_author"),
  // Clients ask for what is new with this, so a topic that was never modified counts from its creation.
  modified_date: (topic: TopicJson) => topic.modified_date ?? topic.creation_date,
  server_assigned_id: (topic: TopicJson) => Number(topic.server_assigned_id ?? 0),
};

/** A client learns of these only from the topic's `modified_date` (BCF API 3.0, section 3.2.1). */
const PART_EVENTS: IssueEvent["kind"][] = [
  "comment-added",
  "comment-edited",
  "comment-deleted",
  "viewpoint-added",
  "viewpoint-removed",
  "markup-changed",
  "attachment-added",
  "attachment-removed",
];

/** In the order of the ids. A change to one of its parts counts as a modification of the issue. */
async function readHeads(tables: IssueTables, issueIds: readonly string[]): Promise<IssueHead[]> {
  const rows = await byIds(issueIds, (ids) => tables.issues.findMany({ where: { id: { in: ids } } }));
  const heads = new Map(rows.map((row) => [row.id, toHead(row)]));
  const log = await byIds(issueIds, (ids) =>
    tables.events.findMany({ where: { issueId: { in: ids }, kind: { in: PART_EVENTS } }, orderBy: { id: "asc" } }),
  );
  for (const event of log.map(toEvent)) {
    const [head, time] = [heads.get(event.issueId), eventTime(event)];
    if (head && time > (head.modifiedAt ?? head.createdAt ?? -Infinity)) {
      heads.set(head.id, { ...head, modifiedAt: time, modifiedBy: event.actor });
    }
  }
  return issueIds.flatMap((id) => heads.get(id) ?? []);
}

export async function readTopics(context: ApiContext, issueIds: readonly string[]): Promise<TopicJson[]> {
  const { caller, projectId, version, actor } = context.var;
  const settings = await getSettings(caller, projectId);
  const withAuthorization = wantsAuthorization(context);
  return (await readHeads(readAs(caller), issueIds)).map((issue) => ({
    ...topicJson(issue, settings.people, version),
    ...(withAuthorization && { authorization: topicAuthorization(actor, issue, settings) }),
  }));
}

const allTopics = keptListing(async ({ var: { caller, projectId } }, issueIds) => {
  const people = await readPeople(caller.db, projectId);
  const issues = await readHeads(readAs(caller), issueIds);
  return issues.map((issue) => ({ issueId: issue.id, item: topicJson(issue, people, "3.0") }));
});

/** The ids of the issues on the page that the request's query asks for. */
export async function findTopics(context: ApiContext): Promise<string[]> {
  const query = context.req.query();
  if (query.$filter || query.$orderby) {
    const ids = new Map((await allTopics(context)).map(({ item, issueId }) => [item, issueId]));
    return applyOData([...ids.keys()], query, TOPIC_PROPERTIES).flatMap((topic) => ids.get(topic) ?? []);
  }
  const rows = await readAs(context.var.caller).issues.findMany({
    where: { projectId: context.var.projectId, deleted: false },
    select: { id: true },
    orderBy: { number: "asc" },
    ...pageOf(query),
  });
  return rows.map(({ id }) => id);
}
