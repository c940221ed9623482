import { commentEvents, EVENT_PROPERTIES, type EventJson, topicEvents } from "@/core/bcf/api/event-json";
import { applyOData } from "@/core/bcf/api/odata";
import { loadEvents } from "@/server/features/issues/read-issues";
import { readAs } from "@/server/features/issues/reading/tables";
import { readPeople } from "@/server/features/issues/settings";
import { type ApiContext, createApiRoutes, issueIdOf, named, topicOf } from "./request";

function sendEvents(context: ApiContext, events: readonly EventJson[]): Response {
  return context.json(applyOData(events, context.req.query(), EVENT_PROPERTIES));
}

/** The GUID of each topic by its issue's id. Without an id, of the whole project. */
async function topicGuids({ var: { caller, projectId } }: ApiContext, id?: string): Promise<Map<string, string>> {
  const where = { id, projectId, deleted: false };
  const rows = await readAs(caller).issues.findMany({ where, select: { id: true, guid: true } });
  return new Map(rows.map((row) => [row.id, row.guid]));
}

async function sendTopicEvents(context: ApiContext, id?: string): Promise<Response> {
  const { caller, projectId } = context.var;
  const guids = await topicGuids(context, id);
  const log = await loadEvents(readAs(caller), [...guids.keys()]);
  return sendEvents(context, topicEvents(log, guids, await readPeople(caller.db, projectId)));
}

async function sendCommentEvents(context: ApiContext, only: { id?: string; issueId?: string } = {}): Promise<Response> {
  const { caller, projectId } = context.var;
  const inProject = { issueId: only.issueId, issue: { projectId, deleted: false } };
  const rows = await readAs(caller).comments.findMany({
    where: { ...inProject, id: only.id, deleted: false },
  });
  const viewpoints = await readAs(caller).viewpoints.findMany({
    where: { ...inProject, deleted: false },
    select: { id: true, guid: true },
  });
  const guids = await topicGuids(context, only.issueId);
  const viewpointGuids = new Map<string | null, string>(viewpoints.map(({ id, guid }) => [id, guid]));
  const comments = new Map(
    rows.map((row) => [
      row.id,
      { ...row, topicGuid: guids.get(row.issueId) ?? "", viewpointGuid: viewpointGuids.get(row.viewpointId) ?? null },
    ]),
  );
  const log = await loadEvents(readAs(caller), [...new Set(rows.map(({ issueId }) => issueId))]);
  return sendEvents(context, commentEvents(log, comments, await readPeople(caller.db, projectId)));
}

export const eventRoutes = createApiRoutes()
  .get("/topics/events", (context) => sendTopicEvents(context))
  .get("/topics/comments/events", (context) => sendCommentEvents(context))
  .get("/topics/:topic/events", async (context) => sendTopicEvents(context, await issueIdOf(context)))
  .get("/topics/:topic/comments/:comment/events", async (context) => {
    const { issue } = await topicOf(context);
    return sendCommentEvents(context, { issueId: issue.id, id: named(context, "comment", issue.comments).id });
  });
