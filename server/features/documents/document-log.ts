import { uint53 } from "lib0/random";
import * as Y from "yjs";
import { roomName } from "@/core/live/rooms";
import type { Database, Transaction } from "@/server/platform/db/client";

/** Its payload is the name of a room whose document has new rows. */
export const DOCUMENTS_CHANNEL = "document_updates";

/** A log with more rows than this is merged into one. */
export const MAX_LOG_ROWS = 200;

export interface DocumentKey {
  readonly kind: "thread" | "draft";
  readonly issueId: string;
}

export interface NewUpdate extends DocumentKey {
  readonly data: Uint8Array<ArrayBuffer>;
}

export function documentFrom(updates: readonly Uint8Array[]): Y.Doc {
  const doc = new Y.Doc();
  doc.transact(() => {
    for (const update of updates) Y.applyUpdate(doc, update);
  });
  // Each write by the server is a new Yjs client. With the usual 32 bits, two in a long thread could share an id.
  doc.clientID = uint53();
  return doc;
}

/** The update that `edit` makes, or null if it changes nothing. */
export function captureUpdate(doc: Y.Doc, edit: (doc: Y.Doc) => void): Uint8Array<ArrayBuffer> | null {
  const updates: Uint8Array[] = [];
  const collect = doc.on("update", (update) => updates.push(update));
  doc.transact(() => edit(doc));
  doc.off("update", collect);
  return updates.length > 0 ? new Uint8Array(Y.mergeUpdates(updates)) : null;
}

/** By row id and not "after the last one", because ids do not commit in order. */
export function readLog(
  tx: Transaction,
  { kind, issueId }: DocumentKey,
  except: readonly bigint[] = [],
): Promise<{ id: bigint; data: Uint8Array }[]> {
  return tx.$queryRaw`
    SELECT id, data FROM "DocumentUpdate"
    WHERE "issueId" = ${issueId}::uuid AND kind = ${kind}::"DocumentKind" AND id <> ALL(${except}::bigint[])
    ORDER BY id`;
}

export async function loadDocument(tx: Transaction, key: DocumentKey): Promise<Y.Doc> {
  return documentFrom((await readLog(tx, key)).map(({ data }) => data));
}

/** Rooms read the rows back before they broadcast, so no client sees what is not stored. */
export async function appendUpdates(tx: Transaction, updates: readonly NewUpdate[]): Promise<void> {
  if (updates.length === 0) return;
  await tx.documentUpdate.createMany({ data: [...updates] });
  const rooms = [...new Set(updates.map(({ kind, issueId }) => roomName({ kind, id: issueId })))];
  await tx.$executeRaw`SELECT pg_notify(${DOCUMENTS_CHANNEL}, room) FROM unnest(${rooms}::text[]) AS room`;
}

export async function editDocument(tx: Transaction, key: DocumentKey, edit: (doc: Y.Doc) => void): Promise<void> {
  const log = await readLog(tx, key);
  const data = captureUpdate(documentFrom(log.map((row) => row.data)), edit);
  if (log.length > MAX_LOG_ROWS) await mergeRows(tx, key);
  if (data) await appendUpdates(tx, [{ ...key, data }]);
}

/** Merges exactly the rows that it deletes, so it needs no lock against writers. Deleted text is dropped. */
async function mergeRows(tx: Transaction, { kind, issueId }: DocumentKey): Promise<void> {
  const rows = await tx.$queryRaw<{ data: Uint8Array }[]>`
    DELETE FROM "DocumentUpdate" WHERE id IN (
      SELECT id FROM "DocumentUpdate" WHERE "issueId" = ${issueId}::uuid AND kind = ${kind}::"DocumentKind"
      FOR UPDATE SKIP LOCKED
    ) RETURNING data`;
  if (rows.length === 0) return;
  const data = new Uint8Array(Y.encodeStateAsUpdate(documentFrom(rows.map((row) => row.data))));
  await tx.documentUpdate.create({ data: { kind, issueId, data }, select: { id: true } });
}

export function compactLog(db: Database, key: DocumentKey): Promise<void> {
  return db.$transaction((tx) => mergeRows(tx, key));
}
