import { v4 as uuid } from "uuid";
import { UserError } from "@/core/errors";
import type { ProjectPoint } from "@/core/geometry/frames";
import type { Anchor } from "@/core/issues/anchor";
import { hasType } from "@/core/issues/fields/select";
import { BLANK_FIELDS, mapFields } from "@/core/issues/fields/values";
import { fieldsSchema, MAX_ISSUE_OBJECTS, MAX_TEXT_LENGTH, MAX_TITLE_LENGTH } from "@/core/issues/inputs";
import {
  type Attachment,
  type Authorship,
  FIELD_LABELS,
  type Issue,
  type IssueComment,
  type IssueField,
  type IssueFields,
} from "@/core/issues/issue";
import { findValue, firstStatus, type IssueLists, type ListField } from "@/core/issues/lists";
import type { Person } from "@/core/issues/people";
import { type Seconds, toSeconds } from "@/core/issues/time";
import { message } from "@/core/messages/message";
import type { ObjectRef } from "@/core/models/object-ref";
import type { Component } from "@/core/viewpoints/viewpoint";
import type { AttachmentExtras, IssueExtras } from "./extras";
import { BCF_LIST_FIELDS, fieldsFromBcf } from "./fields";
import { objectsFingerprint, pinFingerprint } from "./links";
import { fromBcfUser } from "./people";
import { type ModelFiles, modelsLeftOut } from "./shown-models";
import type { Authored, DocumentReference, Topic, Warn } from "./topic";
import { distinct, present } from "./values";

export interface ImportContext {
  readonly lists: IssueLists;
  readonly people: readonly Person[];
  readonly modelFiles: ModelFiles;
  idOfIssue(guid: string): string | undefined;
  objectsOf(components: readonly Component[]): ObjectRef[];
  /** At the point, or without one in the middle of the objects. */
  pinOf(point: ProjectPoint | null, objects: readonly ObjectRef[]): Anchor | null;
}

/** An issue before a project has given it a number and a place. */
export interface IncomingIssue extends Omit<Issue, "projectId" | "number" | "storeys" | "raisedOn"> {
  readonly bcf: IssueExtras;
}

/** When the topic's own fields last changed, as far as the file tells. In 1.0 only comments have dates. */
export function sourceTimeOf(topic: Topic): Seconds | null {
  const dates = topic.modifiedAt ? [topic.modifiedAt] : [topic, ...topic.comments].map(({ createdAt }) => createdAt);
  const times = present(dates).map((date) => toSeconds(date));
  return times.length > 0 ? times.reduce((a, b) => Math.max(a, b)) : null;
}

function authorship(source: Authored, people: readonly Person[]): Authorship {
  return {
    author: fromBcfUser(source.author, people),
    createdAt: toSeconds(source.createdAt),
    modifiedBy: fromBcfUser(source.modifiedBy, people),
    modifiedAt: toSeconds(source.modifiedAt),
    imported: true,
  };
}

export function attachmentOf({ guid, description, file }: DocumentReference): Attachment | null {
  if (!file) return null;
  const bcf: AttachmentExtras = { version: 1, referenceGuid: guid, documentGuid: file.guid, description };
  const { hash, size } = file;
  return { id: uuid(), name: file.name.slice(-255), hash, size, contentType: "application/octet-stream", bcf };
}

function titleAndDescription({ title, description }: Topic, warn: Warn): Pick<IssueFields, "title" | "description"> {
  if (title.length <= MAX_TITLE_LENGTH) return { title, description };
  warn(message("bcf.import.longTitle"));
  const shortened = title.slice(0, MAX_TITLE_LENGTH - 1).replace(/\p{Cs}$/u, "");
  return { title: `${shortened}…`, description: `${title}\n\n${description}`.trim() };
}

function dueDateOf({ dueDate }: Topic, warn: Warn): Seconds | null {
  if (fieldsSchema.shape.dueDate.safeParse(toSeconds(dueDate)).success) return toSeconds(dueDate);
  warn(message("bcf.import.badDueDate", { year: dueDate?.getUTCFullYear() }));
  return null;
}

function fieldsOf(topic: Topic, context: ImportContext, warn: Warn): IssueFields {
  const { lists } = context;
  const given = fieldsFromBcf("topic", topic, context.people);
  const spelt = (field: ListField, name: string): string => findValue(lists[field], name)?.name ?? name;
  const listed = mapFields(BCF_LIST_FIELDS, (field) => {
    if (hasType(field, "choices")) return distinct(given[field].map((name) => spelt(field, name)));
    return given[field] && spelt(field, given[field]);
  });
  const selected = context.objectsOf(topic.viewpoints.flatMap(({ viewpoint }) => viewpoint.selection));
  const objects = selected.slice(0, MAX_ISSUE_OBJECTS);
  if (objects.length < selected.length) warn(message("bcf.import.manyObjects", { limit: MAX_ISSUE_OBJECTS }));
  const fields = {
    ...BLANK_FIELDS,
    ...given,
    ...listed,
    ...titleAndDescription(topic, warn),
    status: listed.status || firstStatus(lists).name,
    dueDate: dueDateOf(topic, warn),
    related: distinct(topic.relatedGuids.map((guid) => context.idOfIssue(guid))),
    objects,
    pin: context.pinOf(topic.pin, objects),
  };
  const problem = fieldsSchema.safeParse(fields).error?.issues[0];
  if (!problem) return fields;
  const label = FIELD_LABELS[problem.path[0] as IssueField];
  throw new UserError("invalid", message("bcf.import.badField", { label, cause: problem.message }));
}

/** Throws a `UserError` for a topic that no issue can hold. List values take the project's spelling. */
export function issueFromTopic(topic: Topic, context: ImportContext, warn: Warn): IncomingIssue {
  const fields = fieldsOf(topic, context, warn);
  if (topic.comments.some(({ text }) => text.length > MAX_TEXT_LENGTH)) {
    throw new UserError("invalid", message("bcf.import.longComment", { limit: MAX_TEXT_LENGTH }));
  }
  const linkedModels = new Set(fields.objects.map(({ modelId }) => modelId));
  const hiddenModelIds = modelsLeftOut(topic.files, context.modelFiles).filter((id) => !linkedModels.has(id));
  const viewpoints = topic.viewpoints.map(({ guid, viewpoint, snapshot }) => {
    const visibility = { ...viewpoint.visibility, ...(hiddenModelIds.length > 0 && { hiddenModelIds }) };
    return { id: uuid(), guid, view: { ...viewpoint, visibility }, snapshot, markup: [] };
  });
  const comments = topic.comments.map(
    (comment): IssueComment => ({
      id: uuid(),
      guid: comment.guid,
      text: comment.text,
      viewpointId: viewpoints.find(({ guid }) => guid === comment.viewpointGuid)?.id ?? null,
      mentions: [],
      attachments: [],
      deleted: false,
      ...authorship(comment, context.people),
    }),
  );
  return {
    id: context.idOfIssue(topic.guid) ?? uuid(),
    guid: topic.guid,
    ...fields,
    ...authorship(topic, context.people),
    viewpoints,
    comments,
    attachments: present(topic.documents.map(attachmentOf)),
    bcf: {
      version: 1,
      index: topic.index,
      referenceLinks: topic.referenceLinks,
      files: topic.files,
      snippet: topic.snippet,
      links: topic.documents.filter(({ file }) => !file),
      absentRelated: topic.relatedGuids.filter((guid) => !context.idOfIssue(guid)),
      standInStatus: topic.status ? null : fields.status,
      impliedObjects: fields.objects.length > 0 ? objectsFingerprint(fields.objects) : null,
      impliedPin: fields.pin && !topic.pin ? pinFingerprint(fields.pin) : null,
      sourceTime: sourceTimeOf(topic),
    },
  };
}
