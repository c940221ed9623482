import { UserError } from "@/core/errors";
import { message } from "@/core/messages/message";
import { EMPTY_VIEWPOINT } from "@/core/viewpoints/viewpoint";
import type { XmlElement } from "@/core/xml/read-xml";
import { fileNameOf, orElse, type PictureFormat } from "./archive";
import { takePin } from "./pin";
import {
  listed,
  readDate,
  readDocuments,
  readHeaderFiles,
  readSnippet,
  type TopicContext,
  unlessUnknown,
} from "./read-references";
import { readViewpoint } from "./read-viewpoint";
import { listViewpoints, type ViewpointEntry } from "./read-viewpoint-list";
import type { Authored, Topic, TopicComment, TopicViewpoint, Warn } from "./topic";
import { asGuid, derivedGuid, distinct, parseGuid, parseIndex, present } from "./values";
import { VIEW_EXTRAS_FILE, withViewExtras } from "./view-extras";

const UNTITLED = "Untitled";

export function topicElementOf(markup: XmlElement): XmlElement {
  const topic = markup.child("Topic");
  if (!topic) throw new UserError("invalid", message("bcf.read.noTopic"));
  return topic;
}

export function topicGuidOf(topic: XmlElement, folder: string): string {
  const guid = topic.attribute("Guid") ?? parseGuid(fileNameOf(folder));
  if (!guid) throw new UserError("invalid", message("bcf.read.noGuid"));
  return asGuid(guid);
}

function readAuthored(element: XmlElement, prefix: "Creation" | "", warn: Warn): Authored {
  return {
    author: unlessUnknown(element.text(`${prefix}Author`)),
    createdAt: readDate(element, `${prefix}Date`, warn),
    modifiedBy: unlessUnknown(element.text("ModifiedAuthor")),
    modifiedAt: readDate(element, "ModifiedDate", warn),
  };
}

async function keepPicture(
  reference: string,
  { files, folder, warn }: TopicContext,
): Promise<{ hash: string; format: PictureFormat } | null> {
  const path = files.find(folder, reference);
  if (!path) warn(message("bcf.read.pictureMissing", { file: reference }));
  const kept = path ? await orElse(() => files.keep(path), warn) : null;
  if (kept && !kept.format) warn(message("bcf.read.notAPicture", { file: reference }));
  return kept?.format ? { hash: kept.file.hash, format: kept.format } : null;
}

async function readViewpoints(entries: readonly ViewpointEntry[], context: TopicContext): Promise<TopicViewpoint[]> {
  const { files, folder, warn } = context;
  const viewpointContext = {
    hiddenByDefault: context.isVersion3,
    warn,
    keepPicture: (reference: string) => keepPicture(reference, context),
  };
  const viewpoints = new Map<string, TopicViewpoint>();
  const [hasUnlisted, seen] = [entries.some(({ isUnlisted }) => isUnlisted), new Set<string>()];
  for (const [index, entry] of entries.entries()) {
    const path = entry.view && files.find(folder, entry.view);
    if (entry.view && !path) warn(message("bcf.read.viewpointMissing", { file: entry.view }));
    const viewpoint = path
      ? await orElse(async () => readViewpoint(await files.xml(path), viewpointContext), warn)
      : null;
    // For older tools, some writers add a copy of a viewpoint under the fixed name.
    if (entry.isUnlisted && (!viewpoint || seen.has(JSON.stringify(viewpoint)))) continue;
    if (entry.view && entry.isUnlisted) warn(message("bcf.read.viewpointUnlisted", { file: entry.view }));
    if (hasUnlisted) seen.add(JSON.stringify(viewpoint));
    const snapshot = entry.snapshot ? await keepPicture(entry.snapshot, context) : null;
    if (!viewpoint && !snapshot) continue;
    const stated = entry.guid && asGuid(entry.guid);
    const guid = stated && !viewpoints.has(stated) ? stated : derivedGuid(context.guid, "viewpoint", index);
    viewpoints.set(guid, { guid, viewpoint: viewpoint ?? EMPTY_VIEWPOINT, snapshot: snapshot?.hash ?? null });
  }
  return addViewExtras([...viewpoints.values()], context);
}

async function addViewExtras(
  viewpoints: TopicViewpoint[],
  { files, folder, warn }: TopicContext,
): Promise<TopicViewpoint[]> {
  const path = files.find(folder, VIEW_EXTRAS_FILE);
  const bytes = path && (await orElse(() => files.bytes(path), warn));
  const extended = bytes && withViewExtras(viewpoints, bytes);
  if (bytes && !extended) warn(message("bcf.read.badExtras", { file: VIEW_EXTRAS_FILE }));
  return extended || viewpoints;
}

function readComments(
  elements: readonly XmlElement[],
  viewpoints: readonly TopicViewpoint[],
  { guid: topicGuid, warn }: TopicContext,
): TopicComment[] {
  const viewpointGuids = new Set(viewpoints.map(({ guid }) => guid));
  const comments = new Map<string, TopicComment>();
  for (const element of elements) {
    const authored = readAuthored(element, "", warn);
    const text = element.text("Comment") ?? "";
    const stated = element.attribute("Guid");
    const guid =
      stated && !comments.has(asGuid(stated))
        ? asGuid(stated)
        : derivedGuid(topicGuid, authored.createdAt?.getTime() ?? "", authored.author ?? "", text);
    const reference = element.child("Viewpoint")?.attribute("Guid");
    const viewpointGuid = reference && viewpointGuids.has(asGuid(reference)) ? asGuid(reference) : null;
    if (reference && !viewpointGuid) warn(message("bcf.read.viewpointUnknown"));
    comments.set(guid, { guid, text, viewpointGuid, ...authored });
  }
  return [...comments.values()];
}

/** In 1.0 the latest comment holds the topic's type, as `Status`, and its status, as `VerbalStatus`. */
function latestCommentValue(comments: readonly XmlElement[], name: string): string | null {
  const time = (comment: XmlElement): number => readDate(comment, "Date", () => {})?.getTime() ?? 0;
  const stating = comments.filter((comment) => comment.text(name)).sort((a, b) => time(a) - time(b));
  return stating.at(-1)?.text(name) ?? null;
}

/** In 1.0 a topic has no date or author of its own: it is raised by its first comment. */
function withOpener(own: Authored, comments: readonly TopicComment[]): Authored {
  if (own.createdAt || own.author) return own;
  const [first] = comments
    .filter(({ createdAt }) => createdAt)
    .sort((a, b) => Number(a.createdAt) - Number(b.createdAt));
  return first ? { ...own, author: first.author, createdAt: first.createdAt } : own;
}

export async function readTopic(markup: XmlElement, context: TopicContext): Promise<Topic> {
  const { guid, warn } = context;
  const topic = topicElementOf(markup);
  const texts = (plural: string, singular: string): string[] =>
    distinct(listed(topic, plural, singular).map((element) => element.text()));
  const commentElements = [...listed(topic, "Comments", "Comment"), ...listed(markup, "Comments", "Comment")];
  const { viewpoints, pin } = takePin(await readViewpoints(listViewpoints(markup, topic, context), context));
  const comments = readComments(commentElements, viewpoints, context);
  const related = listed(topic, "RelatedTopics", "RelatedTopic").map((element) => element.attribute("Guid"));
  const title = topic.text("Title");
  if (!title) warn(message("bcf.read.noTitle", { title: UNTITLED }));
  return {
    guid,
    serverAssignedId: topic.attribute("ServerAssignedId"),
    title: title ?? UNTITLED,
    description: topic.text("Description") ?? "",
    type: unlessUnknown(topic.attribute("TopicType") ?? latestCommentValue(commentElements, "Status")),
    status: unlessUnknown(topic.attribute("TopicStatus") ?? latestCommentValue(commentElements, "VerbalStatus")),
    priority: topic.text("Priority"),
    stage: topic.text("Stage"),
    labels: texts("Labels", "Label"),
    assignedTo: topic.text("AssignedTo"),
    dueDate: readDate(topic, "DueDate", warn),
    index: parseIndex(topic.text("Index")),
    ...withOpener(readAuthored(topic, "Creation", warn), comments),
    referenceLinks: texts("ReferenceLinks", "ReferenceLink"),
    files: await readHeaderFiles(markup.child("Header"), context),
    snippet: await readSnippet(topic, context),
    documents: await readDocuments(topic, context),
    relatedGuids: distinct(present(related).map(asGuid)).filter((other) => other !== guid),
    comments,
    viewpoints,
    pin,
  };
}
