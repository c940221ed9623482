import { promisify } from "node:util";
import { gunzip } from "node:zlib";
import { LRUCache } from "lru-cache";
import { makeSearchable, type SearchableSegment } from "@/core/objects/search-segment";
import type { Database } from "@/server/platform/db/client";
import { Prisma } from "@/server/platform/db/generated/client";

const inflate = promisify(gunzip);

/** Of JSON text; parsed, it takes about three times as much. */
const CACHE_BYTES = 96 * 1024 ** 2;
const SEGMENTS_AT_ONCE = 8;

/** By hash. A segment never changes, so nothing here can go stale. */
const cache = new LRUCache<string, SearchableSegment>({ maxSize: CACHE_BYTES });

interface SegmentRef {
  readonly modelId: string;
  readonly hash: string;
}

export interface SegmentFilter {
  /** Leaves out the segments whose signature lacks one of the bits. */
  readonly signature?: "name" | "full";
  readonly bits?: readonly number[];
  /** In place of the current revisions. */
  readonly revisionIds?: readonly string[];
}

function findSegments(db: Database, projectId: string, filter: SegmentFilter): Promise<SegmentRef[]> {
  const { signature, bits = [], revisionIds } = filter;
  const isAsked = revisionIds
    ? Prisma.sql`r.id = ANY(${revisionIds}::uuid[])`
    : Prisma.sql`r.id = m."currentRevisionId"`;
  const stored = signature === "name" ? Prisma.sql`s."nameSignature"` : Prisma.sql`s."fullSignature"`;
  // The copy unpacks the signature once, where `get_bit` would unpack it for every bit.
  return db.$queryRaw`
    SELECT s."modelId", s.hash
    FROM "Model" m
    JOIN "Revision" r ON r."modelId" = m.id AND ${isAsked}
    JOIN "SearchIndex" i ON i."revisionId" = r.id
    CROSS JOIN LATERAL unnest(i.segments) AS used(hash)
    JOIN "SearchSegment" s ON s."modelId" = m.id AND s.hash = used.hash
    CROSS JOIN LATERAL (SELECT ${stored} || '' AS signature OFFSET 0) copy
    WHERE m."projectId" = ${projectId}::uuid
      AND NOT EXISTS (SELECT FROM unnest(${bits}::int[]) AS wanted(bit) WHERE get_bit(copy.signature, wanted.bit) = 0)
    ORDER BY m.name, m.id, s.hash`;
}

async function loadSegment(db: Database, ref: SegmentRef): Promise<SearchableSegment | undefined> {
  const cached = cache.get(ref.hash);
  if (cached) return cached;
  const row = await db.searchSegment.findUnique({ where: { modelId_hash: ref }, select: { content: true } });
  // The model was deleted a moment ago.
  if (!row) return undefined;
  const json = await inflate(row.content);
  const segment = makeSearchable(JSON.parse(json.toString()));
  cache.set(ref.hash, segment, { size: json.length });
  return segment;
}

/** The segments of a project's current revisions, in order of model name. Stop early, and the rest are never read. */
export async function* readSegments(
  db: Database,
  projectId: string,
  filter: SegmentFilter = {},
): AsyncGenerator<{ modelId: string; segment: SearchableSegment }> {
  const refs = await findSegments(db, projectId, filter);
  for (let start = 0; start < refs.length; start += SEGMENTS_AT_ONCE) {
    const batch = refs.slice(start, start + SEGMENTS_AT_ONCE);
    const segments = await Promise.all(batch.map((ref) => loadSegment(db, ref)));
    for (const [at, segment] of segments.entries()) if (segment) yield { modelId: batch[at].modelId, segment };
  }
}
