import { createHash } from "node:crypto";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { ReadBuildFile } from "@/core/models/build-files";
import { type ObjectList, readObjectList } from "@/core/models/object-list";
import { chunkOf, readRecordChunk, readRecordIndex } from "@/core/models/record-chunks";
import {
  buildSegment,
  makeSearchable,
  SEGMENT_FORMAT,
  type Segment,
  type SegmentObject,
} from "@/core/objects/search-segment";
import { signatureOf } from "@/core/objects/trigram-signature";
import type { Database } from "@/server/platform/db/client";

const compress = promisify(gzip);

/** An opening loses its name, which is that of its door or wall and would double every search for one. */
function objectsByChunk({ objects, storeys }: ObjectList, chunkCount: number): SegmentObject[][] {
  const chunks = Array.from({ length: chunkCount }, (): SegmentObject[] => []);
  for (const { key, name, type, kind, storey } of objects) {
    const shownName = kind === "opening" ? "" : name;
    chunks[chunkOf(key, chunkCount)].push([key, shownName, type, storey === null ? null : storeys[storey].name]);
  }
  return chunks;
}

async function storeSegment(db: Database, modelId: string, hash: string, segment: Segment): Promise<void> {
  const { foldedNames, foldedValues } = makeSearchable(segment);
  const data = {
    modelId,
    hash,
    nameSignature: signatureOf(foldedNames),
    fullSignature: signatureOf([...foldedNames, ...foldedValues]),
    content: await compress(JSON.stringify(segment), { level: 3 }),
  };
  await db.searchSegment.createMany({ data, skipDuplicates: true });
}

/** Makes a revision searchable. It reads the records of changed segments only, and is safe to run again. */
export async function indexRevision(
  db: Database,
  { id: revisionId, modelId }: { id: string; modelId: string },
  read: ReadBuildFile,
): Promise<void> {
  const [list, { chunks, added }, stored] = await Promise.all([
    readObjectList(read),
    readRecordIndex(read),
    db.searchSegment.findMany({ where: { modelId }, select: { hash: true } }),
  ]);
  const known = new Set(stored.map(({ hash }) => hash));
  const segments: string[] = [];
  for (const [number, objects] of objectsByChunk(list, chunks.length).entries()) {
    const addedHere = added.filter(({ key }) => chunkOf(key, chunks.length) === number);
    const source = JSON.stringify([SEGMENT_FORMAT, chunks[number], objects, addedHere]);
    const hash = createHash("sha256").update(source).digest("hex");
    segments.push(hash);
    if (known.has(hash)) continue;
    const records = [...(await readRecordChunk(read, number)), ...addedHere];
    await storeSegment(db, modelId, hash, buildSegment(objects, records));
  }
  await db.searchIndex.upsert({ where: { revisionId }, create: { revisionId, segments }, update: { segments } });
}
