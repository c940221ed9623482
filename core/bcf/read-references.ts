import { message } from "@/core/messages/message";
import type { XmlElement } from "@/core/xml/read-xml";
import { type ArchiveReader, orElse } from "./archive";
import type { DocumentReference, EmbeddedFile, HeaderFile, Snippet, Warn } from "./topic";
import { asGuid, derivedGuid, isUnknownDate, parseBoolean, parseDate, UNKNOWN_NAME } from "./values";

export interface TopicContext {
  readonly files: ArchiveReader;
  readonly folder: string;
  /** Of the viewpoint files in the folder. */
  readonly viewPaths: readonly string[];
  readonly guid: string;
  readonly isVersion3: boolean;
  /** From `documents.xml`, by GUID. */
  readonly documents: ReadonlyMap<string, { name: string | null; description: string | null }>;
  readonly warn: Warn;
}

/** 3.0 wraps a list's items in a plural element; before that they stand alone, in 2.0 often under the plural name. */
export function listed(parent: XmlElement | undefined, plural: string, singular: string): XmlElement[] {
  return (parent?.children ?? []).flatMap((child) => {
    const wrapped = child.is(plural) ? child.all(singular) : [];
    if (wrapped.length > 0) return wrapped;
    return child.is(singular) || (child.is(plural) && !isEmpty(child)) ? [child] : [];
  });
}

function isEmpty(element: XmlElement): boolean {
  return element.children.length === 0 && !element.text() && !element.attribute("Guid");
}

export function readDate(parent: XmlElement, name: string, warn: Warn): Date | null {
  const text = parent.text(name);
  const date = text ? parseDate(text) : null;
  if (text && !date) warn(message("bcf.read.badDate", { name, text }));
  return date && !isUnknownDate(date) ? date : null;
}

export const unlessUnknown = (name: string | null): string | null => (name === UNKNOWN_NAME ? null : name);

/** Tools get the `IsExternal` flag wrong, so a reference is internal whenever the zip holds it. */
async function resolve(
  reference: string | null,
  isExternal: boolean,
  { files, folder, warn }: TopicContext,
): Promise<{ url: string | null; file: EmbeddedFile | null }> {
  const path = reference && files.find(folder, reference);
  const kept = path ? await orElse(() => files.keep(path), warn) : null;
  if (kept) return { url: null, file: kept.file };
  if (reference && !path && !isExternal && !reference.includes("://"))
    warn(message("bcf.read.fileMissing", { file: reference }));
  return { url: reference, file: null };
}

const externalFlag = (element: XmlElement): boolean | null => parseBoolean(element.attribute("IsExternal"));

export async function readHeaderFiles(header: XmlElement | undefined, context: TopicContext): Promise<HeaderFile[]> {
  const files: HeaderFile[] = [];
  for (const element of listed(header, "Files", "File")) {
    const file = {
      ifcProject: element.attribute("IfcProject"),
      ifcSpatialStructureElement: element.attribute("IfcSpatialStructureElement"),
      name: element.text("Filename"),
      date: readDate(element, "Date", context.warn),
      ...(await resolve(element.text("Reference"), externalFlag(element) ?? true, context)),
    };
    if (Object.values(file).some(Boolean)) files.push(file);
  }
  return files;
}

export async function readSnippet(topic: XmlElement, context: TopicContext): Promise<Snippet | null> {
  const element = topic.child("BimSnippet");
  if (!element?.text("Reference")) return null;
  return {
    type: unlessUnknown(element.attribute("SnippetType")),
    schema: unlessUnknown(element.text("ReferenceSchema")),
    ...(await resolve(element.text("Reference"), externalFlag(element) ?? false, context)),
  };
}

async function readDocument(element: XmlElement, context: TopicContext): Promise<Omit<DocumentReference, "guid">> {
  const description = element.text("Description");
  const documentGuid = element.text("DocumentGuid");
  if (documentGuid) {
    const guid = asGuid(documentGuid);
    const known = context.documents.get(guid);
    const { file } = await resolve(`../documents/${documentGuid}`, false, context);
    return {
      description: description ?? known?.description ?? null,
      url: null,
      file: file && { ...file, guid, name: known?.name ?? file.name },
    };
  }
  const url = element.text("Url");
  if (url) return { description, url, file: null };
  const { file, ...link } = await resolve(element.text("ReferencedDocument"), externalFlag(element) ?? false, context);
  return { description, ...link, file: file && { ...file, guid: derivedGuid(file.hash, file.name) } };
}

export async function readDocuments(topic: XmlElement, context: TopicContext): Promise<DocumentReference[]> {
  const documents = new Map<string, DocumentReference>();
  for (const element of listed(topic, "DocumentReferences", "DocumentReference")) {
    const document = await readDocument(element, context);
    const target = document.file?.hash ?? document.url ?? document.description;
    if (!target) continue;
    const guid = asGuid(element.attribute("Guid") ?? `${context.guid} ${target} ${document.description}`);
    documents.set(guid, { guid, ...document });
  }
  return [...documents.values()];
}
