import type { RequiredBcfPart } from "@/core/messages/english/bcf";
import { message } from "@/core/messages/message";
import { withoutForbiddenCharacters } from "@/core/xml/characters";
import { element, listElement, textElement, type XmlChild, type XmlNode } from "@/core/xml/write-xml";
import type { Authored, DocumentReference, EmbeddedFile, HeaderFile, Topic, Warn } from "./topic";
import { isIfcGuid, UNKNOWN_DATE, UNKNOWN_NAME } from "./values";
import type { BcfVersion } from "./versions";

export interface ViewpointFiles {
  readonly guid: string;
  readonly view: string | null;
  readonly snapshot: string | null;
}

export interface MarkupContext {
  readonly version: BcfVersion;
  readonly viewpoints: readonly ViewpointFiles[];
  readonly warn: Warn;
  /** Puts a file in the zip, and gives the reference to it from the topic's folder. */
  embed(file: EmbeddedFile): string;
  /** Puts a file among a 3.0 file's documents, and gives its GUID there. */
  addDocument(file: NonNullable<DocumentReference["file"]>): string;
}

/** 3.0 allows no blank text anywhere. */
export function nonBlank(text: string | null): string | null {
  return text && withoutForbiddenCharacters(text).trim() ? text : null;
}

const optional = (name: string, text: string | null): XmlChild => textElement(name, nonBlank(text));

function required(text: string | null, part: RequiredBcfPart, warn: Warn): string {
  if (!nonBlank(text)) warn(message("bcf.write.filledIn", { part, value: UNKNOWN_NAME }));
  return nonBlank(text) ?? UNKNOWN_NAME;
}

function requiredDate(date: Date | null, part: RequiredBcfPart, warn: Warn): Date {
  if (!date) warn(message("bcf.write.noDate", { part }));
  return date ?? UNKNOWN_DATE;
}

const externalAttribute = (version: BcfVersion): string => (version === "3.0" ? "IsExternal" : "isExternal");

/** 3.0 wraps the items of each list. */
function list(version: BcfVersion, name: string, items: readonly XmlChild[]): readonly XmlChild[] {
  return version === "3.0" ? [listElement(name, items)] : items;
}

function modification({ modifiedAt, modifiedBy }: Authored): XmlChild[] {
  return [textElement("ModifiedDate", modifiedAt), optional("ModifiedAuthor", modifiedBy)];
}

function headerFileElement(file: HeaderFile, { version, embed, warn }: MarkupContext): XmlNode {
  function ifcGuid(text: string | null): string | null {
    if (!text || isIfcGuid(text)) return text || null;
    warn(message("bcf.write.badHeaderId", { text }));
    return null;
  }
  const attributes = {
    IfcProject: ifcGuid(file.ifcProject),
    IfcSpatialStructureElement: ifcGuid(file.ifcSpatialStructureElement),
    [externalAttribute(version)]: !file.file,
  };
  return element("File", attributes, [
    optional("Filename", file.name),
    textElement("Date", file.date),
    optional("Reference", file.file ? embed(file.file) : file.url),
  ]);
}

function snippetElement({ snippet }: Topic, { version, embed, warn }: MarkupContext): XmlChild {
  if (!snippet) return null;
  const type = required(snippet.type, "snippetType", warn);
  return element("BimSnippet", { SnippetType: type, [externalAttribute(version)]: !snippet.file }, [
    textElement("Reference", required(snippet.file ? embed(snippet.file) : snippet.url, "snippetReference", warn)),
    textElement("ReferenceSchema", required(snippet.schema, "snippetSchema", warn)),
  ]);
}

function documentElement({ guid, file, url, description }: DocumentReference, context: MarkupContext): XmlNode {
  if (context.version === "3.0") {
    const target = file ? textElement("DocumentGuid", context.addDocument(file)) : optional("Url", url);
    return element("DocumentReference", { Guid: guid }, [target, optional("Description", description)]);
  }
  return element("DocumentReference", { Guid: guid, isExternal: !file }, [
    optional("ReferencedDocument", file ? context.embed(file) : url),
    optional("Description", description),
  ]);
}

function commentElements({ comments }: Topic, { version, viewpoints, warn }: MarkupContext): XmlNode[] {
  const viewpointGuids = new Set<string | null>(viewpoints.map(({ guid }) => guid));
  return comments.map((comment) =>
    element("Comment", { Guid: comment.guid }, [
      textElement("Date", requiredDate(comment.createdAt, "commentDate", warn)),
      textElement("Author", required(comment.author, "commentAuthor", warn)),
      version === "3.0" ? optional("Comment", comment.text) : textElement("Comment", comment.text),
      viewpointGuids.has(comment.viewpointGuid) && element("Viewpoint", { Guid: comment.viewpointGuid }),
      ...modification(comment),
    ]),
  );
}

export function markupElement(topic: Topic, context: MarkupContext): XmlNode {
  const { version, warn } = context;
  const isVersion3 = version === "3.0";
  const comments = commentElements(topic, context);
  const viewpoints = context.viewpoints.map(({ guid, view, snapshot }, index) =>
    element(isVersion3 ? "ViewPoint" : "Viewpoints", { Guid: guid }, [
      textElement("Viewpoint", view),
      textElement("Snapshot", snapshot),
      textElement("Index", index),
    ]),
  );
  const files = topic.files.map((file) => headerFileElement(file, context));
  const links = topic.referenceLinks.map((link) => optional("ReferenceLink", link));
  const labels = topic.labels.map((label) => optional(isVersion3 ? "Label" : "Labels", label));
  const documents = topic.documents.map((document) => documentElement(document, context));
  const related = topic.relatedGuids.map((guid) => element("RelatedTopic", { Guid: guid }));
  const attributes = {
    Guid: topic.guid,
    ServerAssignedId: isVersion3 ? topic.serverAssignedId : null,
    TopicType: isVersion3 ? required(topic.type, "type", warn) : topic.type,
    TopicStatus: isVersion3 ? required(topic.status, "status", warn) : topic.status,
  };
  return element("Markup", {}, [
    listElement("Header", list(version, "Files", files)),
    element("Topic", attributes, [
      ...list(version, "ReferenceLinks", links),
      textElement("Title", required(topic.title, "title", warn)),
      optional("Priority", topic.priority),
      textElement("Index", topic.index),
      ...list(version, "Labels", labels),
      textElement("CreationDate", requiredDate(topic.createdAt, "creationDate", warn)),
      textElement("CreationAuthor", required(topic.author, "author", warn)),
      ...modification(topic),
      textElement("DueDate", topic.dueDate),
      optional("AssignedTo", topic.assignedTo),
      optional("Stage", topic.stage),
      optional("Description", topic.description),
      snippetElement(topic, context),
      ...list(version, "DocumentReferences", documents),
      ...list(version, "RelatedTopics", related),
      isVersion3 && listElement("Comments", comments),
      isVersion3 && listElement("Viewpoints", viewpoints),
    ]),
    ...(isVersion3 ? [] : [...comments, ...viewpoints]),
  ]);
}
