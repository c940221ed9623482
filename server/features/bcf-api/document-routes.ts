import { randomUUID } from "node:crypto";
import { unescape as unescapePercent } from "node:querystring";
import { optionalGuid } from "@/core/bcf/api/fields";
import { applyOData, fieldProperties } from "@/core/bcf/api/odata";
import { documentReferenceBodySchema, documentReferenceJson } from "@/core/bcf/api/topic-json";
import { type AttachmentExtras, attachmentExtrasOf, extrasOf } from "@/core/bcf/extras";
import type { DocumentReference, EmbeddedFile } from "@/core/bcf/topic";
import { UserError } from "@/core/errors";
import { storeAttachments, uploadFile } from "@/server/features/issues/files";
import { addAttachments, requireEditable } from "@/server/features/issues/parts";
import { readAs } from "@/server/features/issues/reading/tables";
import { releaseFiles } from "@/server/features/issues/remove-parts";
import { asJson } from "@/server/platform/db/json";
import { blobResponse } from "@/server/platform/storage/blob-response";
import { type ApiContext, bodyOf, bodyStream, createApiRoutes, editTopic, named, notFound, topicOf } from "./request";

interface ProjectDocument {
  readonly guid: string;
  readonly filename: string;
  readonly hash: string;
}

/** Those that were uploaded through the API, and the attachments of issues. */
async function documentsOf({ var: { caller, projectId } }: ApiContext): Promise<ProjectDocument[]> {
  const uploaded = await caller.db.bcfDocument.findMany({ where: { projectId }, orderBy: { createdAt: "asc" } });
  const where = { deleted: false, issue: { projectId, deleted: false } };
  const attachments = await readAs(caller).attachments.findMany({ where, orderBy: { sequence: "asc" } });
  const all = [...attachments.map((each) => ({ ...each, guid: attachmentExtrasOf(each).documentGuid })), ...uploaded];
  return [...new Map(all.map(({ guid, name, hash }) => [guid, { guid, filename: name, hash }])).values()];
}

function fileNameIn(disposition = ""): string | undefined {
  const encoded = /filename\*=utf-8''([^;]+)/i.exec(disposition)?.[1];
  const [, quoted, bare] = /filename=(?:"([^"]*)"|([^;]+))/i.exec(disposition) ?? [];
  // Node reads headers as Latin-1, and clients write UTF-8 into them.
  const name = encoded ? unescapePercent(encoded) : Buffer.from(quoted ?? bare ?? "", "latin1").toString();
  return name.split(/[\\/]/).at(-1)?.trim().slice(-255) || undefined;
}

async function receiveFile(context: ApiContext, fallbackName: string): Promise<EmbeddedFile> {
  const { caller, projectId } = context.var;
  const declaredBytes = Number(context.req.header("content-length") ?? 0);
  const blob = await uploadFile(caller, { projectId, content: bodyStream(context), declaredBytes });
  return { ...blob, name: fileNameIn(context.req.header("content-disposition")) ?? fallbackName };
}

/** An address is kept among the topic's links, and a document becomes an attachment. */
async function saveReference(context: ApiContext, before: DocumentReference | null): Promise<object> {
  const { caller, projectId } = context.var;
  const { document_guid: documentGuid, url, description, ...body } = await bodyOf(context, documentReferenceBodySchema);
  const { issue, topic } = await topicOf(context);
  const guid = before?.guid ?? body.guid ?? randomUUID();
  if (!before && topic.documents.some((each) => each.guid === guid))
    throw new UserError("conflict", "This GUID is already in use.");
  const document = documentGuid ? (await documentsOf(context)).find((each) => each.guid === documentGuid) : null;
  if (document === undefined) throw new UserError("invalid", "document_guid: This project has no such document.");
  const attachments = [issue, ...issue.comments].flatMap((owner) => owner.attachments);
  const old = attachments.find((each) => attachmentExtrasOf(each).referenceGuid === guid);
  const isSameDocument = before?.file?.guid === documentGuid;
  const wanted =
    document && !isSameDocument ? [{ id: randomUUID(), name: document.filename, file: document.hash }] : [];
  const added = await storeAttachments(caller, projectId, wanted);

  await editTopic(context, async ({ id: issueId }, { links }, write) => {
    await requireEditable(write, issueId);
    const bcf: AttachmentExtras = { version: 1, referenceGuid: guid, documentGuid: documentGuid ?? guid, description };
    if (old)
      await write.tx.issueAttachment.update({
        where: { id: old.id },
        data: isSameDocument ? { bcf: asJson(bcf) } : { deleted: true },
      });
    if (old && !isSameDocument)
      write.record(issueId, { kind: "attachment-removed", to: { id: old.id, name: old.name } });
    await addAttachments(
      write,
      added.map((attachment) => ({ ...attachment, issueId, bcf })),
    );
    if (old) await releaseFiles(write, [old.hash]);
    const others = links.filter((link) => link.guid !== guid);
    return { extras: { links: url ? [...others, { guid, url, description, file: null }] : others } };
  });
  return { guid, document_guid: documentGuid, url, description };
}

export const documentRoutes = createApiRoutes()
  .get("/documents", async (context) => {
    const documents = applyOData(
      await documentsOf(context),
      context.req.query(),
      fieldProperties<ProjectDocument>("guid", "filename"),
    );
    return context.json(documents.map(({ guid, filename }) => ({ guid, filename })));
  })
  .post("/documents", async (context) => {
    const { caller, projectId } = context.var;
    const guid = optionalGuid.parse(context.req.query("guid")) ?? randomUUID();
    const { name, hash } = await receiveFile(context, guid);
    const isFree = !(await documentsOf(context)).some((document) => document.guid === guid);
    const stored =
      isFree &&
      (await caller.db.bcfDocument.createMany({ data: { projectId, guid, name, hash }, skipDuplicates: true }));
    if (!stored || stored.count === 0) throw new UserError("conflict", "This GUID is already in use.");
    return context.json({ guid, filename: name }, 201);
  })
  .get("/documents/:document", async (context) => {
    const { hash, filename } = named(context, "document", await documentsOf(context));
    return blobResponse(context, hash, { fileName: filename });
  })
  .get("/topics/:topic/document_references", async (context) =>
    context.json((await topicOf(context)).topic.documents.map(documentReferenceJson)),
  )
  .post("/topics/:topic/document_references", async (context) => context.json(await saveReference(context, null), 201))
  .put("/topics/:topic/document_references/:reference", async (context) => {
    const before = named(context, "reference", (await topicOf(context)).topic.documents);
    return context.json(await saveReference(context, before));
  })
  .get("/topics/:topic/snippet", async (context) => {
    const file = extrasOf((await topicOf(context)).issue).snippet?.file;
    if (!file) throw notFound("snippet");
    return blobResponse(context, file.hash, { fileName: file.name });
  })
  .put("/topics/:topic/snippet", async (context) => {
    const { snippet: before } = extrasOf((await topicOf(context)).issue);
    const file = await receiveFile(context, before?.file?.name ?? "snippet");
    await editTopic(context, (_issue, { snippet }) => ({
      extras: { snippet: { type: null, schema: null, ...snippet, url: null, file } },
    }));
    return context.body(null, 200);
  });
