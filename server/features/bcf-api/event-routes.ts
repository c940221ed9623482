import { commentEvents, EVENT_PROPERTIES, type EventJson, topicEvents } from "@/core/bcf/api/event-json";
import { applyOData } from "@/core/bcf/api/odata";
import { groupBy } from "@/core/collections";
import { eventTime, type IssueEvent } from "@/core/issues/events";
import { toDate } from "@/core/issues/time";
import { loadEvents } from "@/server/features/issues/read-issues";
import { type IssueTables, readAs } from "@/server/features/issues/reading/tables";
import { readPeople } from "@/server/features/issues/settings";
import { byIds } from "@/server/features/issues/store";
import { keptListing, type OfIssue, type ReadItems } from "./listing";
import { type ApiContext, createApiRoutes, issueIdOf, named, topicOf } from "./request";

interface Logged {
  readonly event: EventJson;
  /** Its place in the project's log, which orders the events of one date. */
  readonly order: number;
}

function sendEvents(context: ApiContext, events: readonly OfIssue<Logged>[]): Response {
  const oldestFirst = events
    .map(({ item }) => item)
    .sort((a, b) => a.event.date.getTime() - b.event.date.getTime() || a.order - b.order)
    .map(({ event }) => event);
  return context.json(applyOData(oldestFirst, context.req.query(), EVENT_PROPERTIES));
}

/** The GUID of each topic by its issue's id. */
async function topicGuids(tables: IssueTables, issueIds: readonly string[]): Promise<Map<string, string>> {
  const rows = await byIds(issueIds, (ids) =>
    tables.issues.findMany({ where: { id: { in: ids } }, select: { id: true, guid: true } }),
  );
  return new Map(rows.map(({ id, guid }) => [id, guid]));
}

function ofEachLog(log: readonly IssueEvent[], toJson: (log: IssueEvent[]) => EventJson[]): OfIssue<Logged>[] {
  const logs = groupBy(log, ({ issueId }) => issueId);
  return [...logs].flatMap(([issueId, own]) => {
    const firstIds = new Map(own.toReversed().map((event) => [toDate(eventTime(event)).getTime(), event.id]));
    return toJson(own).map((event) => ({
      issueId,
      item: { event, order: firstIds.get(event.date.getTime()) ?? own[0].id },
    }));
  });
}

const readTopicEvents: ReadItems<Logged> = async ({ var: { caller, projectId } }, issueIds) => {
  const tables = readAs(caller);
  const [guids, people] = [await topicGuids(tables, issueIds), await readPeople(caller.db, projectId)];
  return ofEachLog(await loadEvents(tables, issueIds), (log) => topicEvents(log, guids, people));
};

const readCommentEvents: ReadItems<Logged> = async ({ var: { caller, projectId } }, issueIds) => {
  const tables = readAs(caller);
  const live = (ids: string[]): { issueId: { in: string[] }; deleted: false } => ({
    issueId: { in: ids },
    deleted: false,
  });
  const rows = await byIds(issueIds, (ids) => tables.comments.findMany({ where: live(ids) }));
  const discussed = [...new Set(rows.map(({ issueId }) => issueId))];
  const viewpoints = await byIds(discussed, (ids) =>
    tables.viewpoints.findMany({ where: live(ids), select: { id: true, guid: true } }),
  );
  const [guids, people] = [await topicGuids(tables, discussed), await readPeople(caller.db, projectId)];
  const viewpointGuids = new Map<string | null, string>(viewpoints.map(({ id, guid }) => [id, guid]));
  const comments = new Map(
    rows.map((row) => [
      row.id,
      { ...row, topicGuid: guids.get(row.issueId) ?? "", viewpointGuid: viewpointGuids.get(row.viewpointId) ?? null },
    ]),
  );
  return ofEachLog(await loadEvents(tables, discussed), (log) => commentEvents(log, comments, people));
};

const allTopicEvents = keptListing(readTopicEvents);
const allCommentEvents = keptListing(readCommentEvents);

export const eventRoutes = createApiRoutes()
  .get("/topics/events", async (context) => sendEvents(context, await allTopicEvents(context)))
  .get("/topics/comments/events", async (context) => sendEvents(context, await allCommentEvents(context)))
  .get("/topics/:topic/events", async (context) =>
    sendEvents(context, await readTopicEvents(context, [await issueIdOf(context)])),
  )
  .get("/topics/:topic/comments/:comment/events", async (context) => {
    const { issue } = await topicOf(context);
    const { guid } = named(context, "comment", issue.comments);
    const events = (await readCommentEvents(context, [issue.id])).filter(
      ({ item }) => item.event.comment_guid === guid,
    );
    return sendEvents(context, events);
  });
