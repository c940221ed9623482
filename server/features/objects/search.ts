import type { ObjectRef } from "@/core/models/object-ref";
import type { ValueGroup } from "@/core/objects/color-by";
import { compareLabels } from "@/core/objects/labels";
import type { FieldValue } from "@/core/objects/record-values";
import { fold, parseSearchQuery } from "@/core/objects/search-query";
import { matchNames, matchValues, valuesOfField } from "@/core/objects/search-segment";
import { bitsOf } from "@/core/objects/trigram-signature";
import { requireRole } from "@/server/features/projects/access";
import type { Caller } from "@/server/platform/services";
import { readSegments } from "./segments";

export interface SearchHit extends ObjectRef {
  readonly name: string;
  readonly type: string;
  readonly storey: string | null;
  /** The value that matched, where the name, type and GlobalId did not. */
  readonly reason: FieldValue | null;
}

export interface SearchResult {
  readonly hits: SearchHit[];
  readonly hasMore: boolean;
}

const PASSES = [
  { signature: "name", match: matchNames },
  { signature: "full", match: matchValues },
] as const;

function bestFirst(hits: readonly SearchHit[], text: string): SearchHit[] {
  const phrase = fold(text).trim();
  const ranked = hits.map((hit) => ({ hit, rank: hit.reason ? 2 : Number(!fold(hit.name).includes(phrase)) }));
  return ranked.sort((a, b) => a.rank - b.rank || compareLabels(a.hit.name, b.hit.name)).map(({ hit }) => hit);
}

/** Objects that match by name, type or GlobalId come before those that match by a value. */
export async function searchObjects(
  caller: Caller,
  { projectId, text, limit }: { projectId: string; text: string; limit: number },
): Promise<SearchResult> {
  await requireRole(caller, projectId, "viewer");
  const query = parseSearchQuery(text);
  const hits: SearchHit[] = [];
  if (query.words.length === 0 && query.field === null) return { hits, hasMore: false };

  const bits = bitsOf(query.words);
  for (const { signature, match } of query.field === null ? PASSES : PASSES.slice(1)) {
    for await (const { modelId, segment } of readSegments(caller.db, projectId, { signature, bits })) {
      for (const { object, reason } of match(segment, query)) {
        if (hits.length === limit) return { hits: bestFirst(hits, text), hasMore: true };
        const [key, name, type, storey] = object;
        hits.push({ modelId, key, name, type, storey, reason });
      }
    }
  }
  return { hits: bestFirst(hits, text), hasMore: false };
}

/** Every field that has a value somewhere in the project. */
export async function listFields(caller: Caller, { projectId }: { projectId: string }): Promise<string[]> {
  await requireRole(caller, projectId, "viewer");
  const fields = new Set<string>();
  for await (const { segment } of readSegments(caller.db, projectId)) {
    for (const field of segment.fields) fields.add(field);
  }
  return [...fields].sort(compareLabels);
}

export async function listValues(
  caller: Caller,
  { projectId, field, revisionIds }: { projectId: string; field: string; revisionIds?: string[] },
): Promise<ValueGroup[]> {
  await requireRole(caller, projectId, "viewer");
  const groups: ValueGroup[] = [];
  for await (const { modelId, segment } of readSegments(caller.db, projectId, { revisionIds })) {
    for (const [value, keys] of valuesOfField(segment, field)) groups.push({ modelId, value, keys });
  }
  return groups;
}
