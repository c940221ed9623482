import { z } from "zod";
import type { IssueFields, IssueHead } from "@/core/issues/issue";
import { type IssueSettings, offered } from "@/core/issues/lists";
import type { Person } from "@/core/issues/people";
import { type Actor, mayChangeField, mayEditIssue, mayGiveStatus } from "@/core/issues/permissions";
import { toDate } from "@/core/issues/time";
import { isAtLeast, type Role } from "@/core/projects/roles";
import { extrasOf, type IssueExtras } from "../extras";
import { type BcfValues, fieldsFromBcf, fieldsToBcf } from "../fields";
import { toBcfUser } from "../people";
import type { DocumentReference, HeaderFile, TopicComment } from "../topic";
import { UNKNOWN_DATE, UNKNOWN_NAME } from "../values";
import type { BcfVersion } from "../versions";
import { listOf, optionalDate, optionalGuid, optionalText } from "./fields";

export const topicBodySchema = z.object({
  guid: optionalGuid,
  title: z.string("Give the topic a title."),
  description: optionalText,
  topic_type: optionalText,
  topic_status: optionalText,
  priority: optionalText,
  stage: optionalText,
  labels: listOf(optionalText),
  assigned_to: optionalText,
  due_date: optionalDate,
  index: z.int32().nullish(),
  reference_links: listOf(optionalText),
  bim_snippet: z
    .object({ snippet_type: optionalText, reference: optionalText, reference_schema: optionalText })
    .nullish(),
});

export const commentBodySchema = z.object({ guid: optionalGuid, comment: optionalText, viewpoint_guid: optionalGuid });

export const documentReferenceBodySchema = z
  .object({ guid: optionalGuid, document_guid: optionalGuid, url: optionalText, description: optionalText })
  .refine(({ document_guid, url }) => !document_guid !== !url, "Give either document_guid or url.");

export const filesBodySchema = z
  .array(
    z
      .object({
        ifc_project: optionalText,
        ifc_spatial_structure_element: optionalText,
        filename: optionalText,
        file_name: optionalText,
        date: optionalDate,
        reference: optionalText,
      })
      .transform(
        (file): HeaderFile => ({
          ifcProject: file.ifc_project,
          ifcSpatialStructureElement: file.ifc_spatial_structure_element,
          name: file.filename ?? file.file_name,
          date: file.date,
          url: file.reference,
          file: null,
        }),
      ),
  )
  .max(10_000);

export type TopicBody = z.infer<typeof topicBodySchema>;

/** A PUT holds the whole topic, so what it leaves out is cleared. Only the status cannot be. */
export function fieldsFromJson(body: TopicBody, people: readonly Person[]): Partial<IssueFields> {
  const { status, ...fields } = fieldsFromBcf("json", body, people);
  return status ? { ...fields, status } : fields;
}

export function extrasFromJson(
  { index, reference_links, bim_snippet: given }: TopicBody,
  extras: IssueExtras,
): IssueExtras {
  const stored = extras.snippet?.file;
  const file = stored && stored.name === given?.reference ? stored : null;
  const snippet = given && {
    type: given.snippet_type,
    schema: given.reference_schema,
    url: file ? null : given.reference,
    file,
  };
  return { ...extras, index: index ?? null, referenceLinks: reference_links, snippet: snippet ?? null };
}

export interface TopicJson extends BcfValues<"json"> {
  readonly guid: string;
  readonly server_assigned_id?: string;
  readonly index: number | null;
  readonly reference_links: readonly string[];
  readonly creation_date: Date;
  readonly creation_author: string;
  readonly modified_date?: Date;
  readonly modified_author: string | null;
  readonly bim_snippet: object | null;
}

export function topicJson(issue: IssueHead, people: readonly Person[], version: BcfVersion): TopicJson {
  const { index, referenceLinks, snippet } = extrasOf(issue);
  return {
    guid: issue.guid,
    ...(version === "3.0" && { server_assigned_id: String(issue.number) }),
    ...fieldsToBcf("json", issue, people),
    index,
    reference_links: referenceLinks,
    creation_date: toDate(issue.createdAt) ?? UNKNOWN_DATE,
    creation_author: toBcfUser(issue.author, people) ?? UNKNOWN_NAME,
    modified_date: toDate(issue.modifiedAt) ?? undefined,
    modified_author: toBcfUser(issue.modifiedBy, people),
    bim_snippet: snippet && {
      snippet_type: snippet.type ?? UNKNOWN_NAME,
      is_external: !snippet.file,
      reference: snippet.file?.name ?? snippet.url ?? UNKNOWN_NAME,
      reference_schema: snippet.schema ?? UNKNOWN_NAME,
    },
  };
}

export interface CommentJson {
  readonly guid: string;
  readonly topic_guid: string;
  readonly comment: string;
  readonly viewpoint_guid: string | null;
  readonly date: Date;
  readonly author: string;
  readonly modified_date: Date | null;
  readonly modified_author: string | null;
}

export function commentJson(comment: TopicComment, topicGuid: string): CommentJson {
  return {
    guid: comment.guid,
    topic_guid: topicGuid,
    comment: comment.text,
    viewpoint_guid: comment.viewpointGuid,
    date: comment.createdAt ?? UNKNOWN_DATE,
    author: comment.author ?? UNKNOWN_NAME,
    modified_date: comment.modifiedAt,
    modified_author: comment.modifiedBy,
  };
}

export function fileJson(file: HeaderFile, version: BcfVersion): object {
  return {
    ifc_project: file.ifcProject,
    ifc_spatial_structure_element: file.ifcSpatialStructureElement,
    [version === "3.0" ? "filename" : "file_name"]: file.name,
    date: file.date,
    reference: file.url,
  };
}

export function documentReferenceJson({ guid, file, url, description }: DocumentReference): object {
  return { guid, document_guid: file?.guid ?? null, url, description };
}

const ADDING = ["createComment", "createViewpoint"];
const EDITING = [
  "update",
  "updateBimSnippet",
  "updateRelatedTopics",
  "updateDocumentReferences",
  "updateFiles",
  "delete",
];

export function projectActions(role: Role): string[] {
  return [
    ...(role === "owner" ? ["update"] : []),
    ...(isAtLeast(role, "commenter") ? ["createTopic", "createDocument"] : []),
  ];
}

/** Without an issue, what the member may do with one that is someone else's. */
export function topicActions(
  actor: Actor,
  issue: Pick<IssueHead, "author" | "assignee"> = { author: null, assignee: null },
): string[] {
  if (mayEditIssue(actor, issue)) return [...EDITING, ...ADDING];
  if (!isAtLeast(actor.role, "commenter")) return [];
  return mayChangeField(actor, issue, "status") ? ["update", ...ADDING] : ADDING;
}

export function topicAuthorization(actor: Actor, issue: IssueHead, settings: IssueSettings): object {
  const statuses = offered(settings.lists.status).map(({ name }) => name);
  const mayChange = mayChangeField(actor, issue, "status");
  return {
    topic_actions: topicActions(actor, issue),
    topic_status: statuses.filter(
      (name) => name === issue.status || (mayChange && mayGiveStatus(actor, issue, name, settings)),
    ),
  };
}
