import { randomUUID } from "node:crypto";
import { NIL } from "uuid";
import { z } from "zod";
import { guidSchema } from "@/core/bcf/api/fields";
import {
  extrasFromJson,
  fieldsFromJson,
  fileJson,
  filesBodySchema,
  type TopicJson,
  topicBodySchema,
} from "@/core/bcf/api/topic-json";
import { NO_EXTRAS } from "@/core/bcf/extras";
import { toBcfUser } from "@/core/bcf/people";
import { distinct } from "@/core/bcf/values";
import { newIssueSchema } from "@/core/issues/inputs";
import { followModels } from "@/server/features/bcf/follow-models";
import { createIssue } from "@/server/features/issues/issues";
import { readPeople } from "@/server/features/issues/settings";
import { findTopics, readTopics } from "./read-topics";
import { type ApiContext, bodyOf, createApiRoutes, editTopic, issueIdOf, notFound, topicOf } from "./request";

const relatedBodySchema = z.array(z.object({ related_topic_guid: guidSchema })).max(1000);

async function oneTopicJson(context: ApiContext, id: string): Promise<TopicJson> {
  const [topic] = await readTopics(context, [id]);
  if (!topic) throw notFound("topic");
  return topic;
}

async function sendFiles(context: ApiContext): Promise<Response> {
  return context.json((await topicOf(context)).topic.files.map((file) => fileJson(file, context.var.version)));
}

async function sendRelated(context: ApiContext): Promise<Response> {
  return context.json((await topicOf(context)).topic.relatedGuids.map((guid) => ({ related_topic_guid: guid })));
}

export const topicRoutes = createApiRoutes()
  .get("/topics", async (context) => context.json(await readTopics(context, await findTopics(context))))
  .post("/topics", async (context) => {
    const { caller, projectId } = context.var;
    const body = await bodyOf(context, topicBodySchema);
    const fields = fieldsFromJson(body, await readPeople(caller.db, projectId));
    const issue = newIssueSchema.parse({ ...fields, id: randomUUID(), projectId });
    await createIssue(caller, { ...issue, guid: body.guid ?? undefined, bcf: extrasFromJson(body, NO_EXTRAS) });
    return context.json(await oneTopicJson(context, issue.id), 201);
  })
  .get("/topics/:topic", async (context) => context.json(await oneTopicJson(context, await issueIdOf(context))))
  .put("/topics/:topic", async (context) => {
    const body = await bodyOf(context, topicBodySchema);
    const { id } = await editTopic(context, (issue, extras, { people }) => {
      const fields = fieldsFromJson(body, people);
      const keepsAssignee = body.assigned_to === toBcfUser(issue.assignee, people);
      return {
        changes: keepsAssignee ? { ...fields, assignee: issue.assignee } : fields,
        extras: extrasFromJson(body, extras),
      };
    });
    return context.json(await oneTopicJson(context, id));
  })
  .delete("/topics/:topic", async (context) => {
    await editTopic(context, () => ({ changes: { deleted: true } }));
    return context.body(null, 200);
  })
  .get("/topics/:topic/files", sendFiles)
  .put("/topics/:topic/files", async (context) => {
    const given = await bodyOf(context, filesBodySchema);
    const { id, projectId } = await editTopic(context, (_issue, extras) => {
      // The API cannot carry a file that came inside a zip, so one that is named again keeps it.
      const files = given.map((file) => ({
        ...file,
        file: extras.files?.find(({ name }) => name === file.name)?.file ?? null,
      }));
      return { extras: { files } };
    });
    await followModels(context.var.caller, { projectId, issueId: id });
    return sendFiles(context);
  })
  .get("/topics/:topic/related_topics", sendRelated)
  .put("/topics/:topic/related_topics", async (context) => {
    const given = distinct((await bodyOf(context, relatedBodySchema)).map((each) => each.related_topic_guid)).filter(
      (guid) => guid !== NIL,
    );
    await editTopic(context, async ({ projectId }, _extras, { tables }) => {
      const rows = await tables.issues.findMany({
        where: { projectId, guid: { in: given } },
        select: { id: true, guid: true },
      });
      const absentRelated = given.filter((guid) => !rows.some((row) => row.guid === guid));
      return { changes: { related: rows.map(({ id }) => id) }, extras: { absentRelated } };
    });
    return sendRelated(context);
  });
