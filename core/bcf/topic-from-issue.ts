import type { Box } from "@/core/geometry/frames";
import { FIELDS } from "@/core/issues/fields/registry";
import type { Attachment, Authorship, Issue, IssueComment, IssueViewpoint } from "@/core/issues/issue";
import { type IssueLists, offered } from "@/core/issues/lists";
import { membersAmong, type Person } from "@/core/issues/people";
import { type Placements, pinPosition } from "@/core/issues/pins";
import { toDate } from "@/core/issues/time";
import type { ObjectRef } from "@/core/models/object-ref";
import { frameBox } from "@/core/viewpoints/camera";
import { EMPTY_VIEWPOINT, type Visibility } from "@/core/viewpoints/viewpoint";
import { attachmentExtrasOf, extrasOf } from "./extras";
import { BCF_LIST_FIELDS, fieldsToBcf } from "./fields";
import { addedViewpointGuid, globalIdsOf, objectsFingerprint, pinFingerprint } from "./links";
import { toBcfUser } from "./people";
import type { ModelFiles } from "./shown-models";
import {
  type Authored,
  type DocumentReference,
  type Extensions,
  emptyExtensions,
  type HeaderFile,
  type Topic,
  type TopicComment,
  type TopicViewpoint,
} from "./topic";
import { distinct } from "./values";

export const SNAPSHOT_ASPECT = 1.5;

export interface ExportContext {
  readonly people: readonly Person[];
  readonly placements: Placements;
  /** The project's models, for issues that no BCF tool has given files. */
  readonly modelFiles: ModelFiles;
  shorten(visibility: Visibility): Visibility;
  guidOfIssue(issueId: string): string | undefined;
  /** In the project frame; null where none of the objects is in a model. */
  boxOf(objects: readonly ObjectRef[]): Box | null;
}

function authored(source: Authorship, people: readonly Person[]): Authored {
  return {
    author: toBcfUser(source.author, people),
    createdAt: toDate(source.createdAt),
    modifiedBy: toBcfUser(source.modifiedBy, people),
    modifiedAt: toDate(source.modifiedAt),
  };
}

function documentOf(attachment: Attachment): DocumentReference {
  const { referenceGuid, documentGuid, description } = attachmentExtrasOf(attachment);
  const { hash, name, size } = attachment;
  return { guid: referenceGuid, description, url: null, file: { guid: documentGuid, hash, name, size } };
}

/** A comment of nothing but pictures is exported as their names, since BCF has them only as the topic's documents. */
export function commentText({ text, attachments }: IssueComment): string {
  return text || attachments.map(({ name }) => name).join(", ");
}

function commentOf(comment: IssueComment, issue: Issue, people: readonly Person[]): TopicComment {
  const viewpointGuid = issue.viewpoints.find(({ id }) => id === comment.viewpointId)?.guid ?? null;
  return { guid: comment.guid, text: commentText(comment), viewpointGuid, ...authored(comment, people) };
}

export function viewpointsOf(issue: Issue, context: ExportContext): TopicViewpoint[] {
  function framing(): TopicViewpoint["viewpoint"]["camera"] {
    const pin = pinPosition(issue.pin, context.placements);
    const box = context.boxOf(issue.objects) ?? (pin && { min: pin, max: pin });
    return box && frameBox(box, { aspect: SNAPSHOT_ASPECT });
  }
  const exported = ({ guid, view, snapshot }: IssueViewpoint): TopicViewpoint => ({
    guid,
    viewpoint: { ...view, visibility: context.shorten(view.visibility) },
    snapshot,
    standInCamera: view.camera ? null : framing(),
  });
  const viewpoints = issue.viewpoints.map(exported);
  const selected = new Set(globalIdsOf(issue.viewpoints.flatMap(({ view }) => view.selection)));
  const namesObjects =
    globalIdsOf(issue.objects).every((globalId) => selected.has(globalId)) ||
    extrasOf(issue).impliedObjects === objectsFingerprint(issue.objects);
  if (namesObjects && (viewpoints.length > 0 || !issue.pin)) return viewpoints;
  const viewpoint = { ...EMPTY_VIEWPOINT, camera: framing(), selection: [...issue.objects] };
  return [...viewpoints, { guid: addedViewpointGuid(issue.guid, issue.objects), viewpoint, snapshot: null }];
}

/** Leaves out the models that all of the issue's viewpoints hide. */
function shownFiles({ viewpoints }: Issue, models: ModelFiles): HeaderFile[] {
  const isHidden = (id: string): boolean =>
    viewpoints.length > 0 && viewpoints.every(({ view }) => view.visibility.hiddenModelIds?.includes(id));
  return [...models].filter(([id]) => !isHidden(id)).map(([, file]) => file);
}

export function topicFromIssue(issue: Issue, context: ExportContext): Topic {
  const { people } = context;
  const extras = extrasOf(issue);
  const comments = issue.comments.filter(({ deleted }) => !deleted);
  const attachments = [issue, ...comments].flatMap((owner) => owner.attachments);
  const hasOwnPin = issue.pin && pinFingerprint(issue.pin) !== extras.impliedPin;
  return {
    guid: issue.guid,
    serverAssignedId: String(issue.number),
    ...fieldsToBcf("topic", issue, people),
    status: issue.status === extras.standInStatus ? null : issue.status,
    index: extras.index,
    ...authored(issue, people),
    referenceLinks: extras.referenceLinks,
    files: extras.files ?? shownFiles(issue, context.modelFiles),
    snippet: extras.snippet,
    documents: [...attachments.map(documentOf), ...extras.links],
    relatedGuids: distinct([...issue.related.map((id) => context.guidOfIssue(id)), ...extras.absentRelated]),
    comments: comments.map((comment) => commentOf(comment, issue, people)),
    viewpoints: viewpointsOf(issue, context),
    pin: hasOwnPin ? pinPosition(issue.pin, context.placements) : null,
  };
}

export function extensionsOf(lists: IssueLists, people: readonly Person[]): Extensions {
  const extensions = { ...emptyExtensions(), users: membersAmong(people).map(({ email }) => email) };
  for (const field of BCF_LIST_FIELDS)
    extensions[FIELDS[field].bcf.list] = offered(lists[field]).map(({ name }) => name);
  return extensions;
}
