import { type Context, Hono } from "hono";
import { z } from "zod";
import { extrasOf, type IssueExtras } from "@/core/bcf/extras";
import { outgoingTopic } from "@/core/bcf/frames";
import type { Topic } from "@/core/bcf/topic";
import { topicFromIssue } from "@/core/bcf/topic-from-issue";
import { parseGuid } from "@/core/bcf/values";
import type { BcfVersion } from "@/core/bcf/versions";
import { UserError } from "@/core/errors";
import { fieldsSchema } from "@/core/issues/inputs";
import { type Issue, type IssueFields, type IssueHead, sameValue } from "@/core/issues/issue";
import type { Actor } from "@/core/issues/permissions";
import { readExportContext } from "@/server/features/bcf/export-context";
import { changeIssue } from "@/server/features/issues/change-issue";
import { type MemberWrite, writeIssues } from "@/server/features/issues/issue-write";
import { loadIssues } from "@/server/features/issues/read-issues";
import { readAs } from "@/server/features/issues/reading/tables";
import type { RouteEnv } from "@/server/platform/http/routes";
import type { Caller } from "@/server/platform/services";
import { tooLarge } from "@/server/platform/storage/blob-store";

export interface ApiEnv {
  Bindings: RouteEnv["Bindings"];
  /** `projectId` and `actor` are set below /projects/ID, once the caller is known to be a member. */
  Variables: RouteEnv["Variables"] & { caller: Caller; version: BcfVersion; projectId: string; actor: Actor };
}

export type ApiContext = Context<ApiEnv>;

export const createApiRoutes = (): Hono<ApiEnv> => new Hono<ApiEnv>();

/** A viewpoint brings its snapshot and bitmaps in base 64. */
const MAX_JSON_BYTES = 64 * 1024 ** 2;

/** A refusal half way leaves the connection open for the answer. */
export const bodyStream = (context: ApiContext): AsyncIterable<Uint8Array> =>
  context.env.incoming.iterator({ destroyOnReturn: false });

export async function readText(content: AsyncIterable<Uint8Array>, maxBytes: number): Promise<string> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of content) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge(maxBytes);
    chunks.push(chunk);
  }
  return new TextDecoder().decode(Buffer.concat(chunks));
}

/** The message names the property, since BCF clients show nothing else. */
export function parseJson<Schema extends z.ZodType>(text: string, schema: Schema): z.output<Schema> {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    throw new UserError("invalid", "The body is not JSON.");
  }
  const { data, error } = schema.safeParse(json);
  if (!error) return data;
  const [{ path, message }] = error.issues;
  throw new UserError("invalid", path.length > 0 ? `${z.core.toDotPath(path)}: ${message}` : message);
}

export async function bodyOf<Schema extends z.ZodType>(context: ApiContext, schema: Schema): Promise<z.output<Schema>> {
  return parseJson(await readText(bodyStream(context), MAX_JSON_BYTES), schema);
}

export const notFound = (what: string): UserError => new UserError("not-found", `This ${what} does not exist.`);

export const guidIn = (context: ApiContext, parameter: string): string => parseGuid(context.req.param(parameter)) ?? "";

/** The one of the items that the route's parameter names. */
export function named<Item extends { guid: string }>(
  context: ApiContext,
  parameter: string,
  items: readonly Item[],
): Item {
  const guid = guidIn(context, parameter);
  const item = items.find((each) => each.guid === guid);
  if (!item) throw notFound(parameter);
  return item;
}

export const wantsAuthorization = ({ req }: ApiContext): boolean =>
  req.query("includeAuthorization")?.toLowerCase() === "true";

export async function issueIdOf(context: ApiContext): Promise<string> {
  const { caller, projectId } = context.var;
  const where = { projectId, guid: guidIn(context, "topic"), deleted: false };
  const row = await readAs(caller).issues.findFirst({ where, select: { id: true } });
  if (!row) throw notFound("topic");
  return row.id;
}

/** The route's topic, and the issue that it stands for. */
export async function topicOf(context: ApiContext): Promise<{ issue: Issue; topic: Topic }> {
  const { caller, projectId } = context.var;
  const [issue] = await loadIssues(readAs(caller), [await issueIdOf(context)]);
  if (!issue) throw notFound("topic");
  const project = await readExportContext(caller, projectId, [issue]);
  return { issue, topic: outgoingTopic(topicFromIssue(issue, project), issue, project.frames) };
}

export interface TopicEdit {
  readonly changes?: Partial<IssueFields>;
  readonly extras?: Partial<IssueExtras>;
}

const asStored = (value: object): unknown => JSON.parse(JSON.stringify(value));

/** Works the edit out from the issue as it is under the project's lock, so that no other write is lost. */
export async function editTopic(
  context: ApiContext,
  edit: (issue: IssueHead, extras: IssueExtras, write: MemberWrite) => TopicEdit | Promise<TopicEdit>,
): Promise<IssueHead> {
  const issueId = await issueIdOf(context);
  return writeIssues(context.var.caller, context.var.projectId, "commenter", async (write) => {
    const issue = await write.liveIssue(issueId);
    const before = extrasOf(issue);
    const { changes = {}, extras } = await edit(issue, before, write);
    const after = asStored({ ...before, ...extras });
    const bcf = sameValue(after, asStored(before)) ? undefined : after;
    const changed = await changeIssue(write, issueId, fieldsSchema.partial().parse(changes), { bcf });
    // To a client, what only BCF carries is as much a part of the topic as its fields are.
    if (bcf) write.put({ ...changed, modifiedBy: write.userId, modifiedAt: write.now });
    return changed;
  });
}
