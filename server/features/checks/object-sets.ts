import { isAmong, type ObjectSet } from "@/core/checks/check";
import type { ObjectKey } from "@/core/models/object-ref";
import { compareLabels } from "@/core/objects/labels";
import { parseSearchQuery } from "@/core/objects/search-query";
import { matchNames, matchValues } from "@/core/objects/search-segment";
import { readSegments } from "@/server/features/objects/segments";
import { requireRole } from "@/server/features/projects/access";
import type { Database } from "@/server/platform/db/client";
import type { Caller } from "@/server/platform/services";
import { readSubjects, type Subject } from "./plan-runs";

/** By model id. Null stands for all of a model's objects. */
export type SetMembers = Record<string, ObjectKey[] | null>;

/** "StandardCase" comes and goes with an exporter's settings, and must not take an object out of a set. */
const plainType = (type: string): string => type.replace(/(Standard|Elemented)Case$/, "");

export async function findMembers(
  db: Database,
  { projectId, subjects }: { projectId: string; subjects: readonly Subject[] },
  set: ObjectSet,
): Promise<SetMembers> {
  const chosen = subjects.filter(({ modelId }) => isAmong(modelId, set));
  if (set.types.length === 0 && !set.search) return Object.fromEntries(chosen.map(({ modelId }) => [modelId, null]));
  const types = new Set(set.types.map((type) => plainType(type).toLowerCase()));
  const query = parseSearchQuery(set.search);
  const members: Record<string, ObjectKey[]> = {};
  const revisionIds = chosen.map(({ revisionId }) => revisionId);
  for await (const { modelId, segment } of readSegments(db, projectId, { revisionIds })) {
    for (const { object } of [...matchNames(segment, query), ...matchValues(segment, query)]) {
      const [key, , type] = object;
      if (types.size > 0 && !types.has(plainType(type).toLowerCase())) continue;
      members[modelId] ??= [];
      members[modelId].push(key);
    }
  }
  return members;
}

export async function listTypes(caller: Caller, input: { projectId: string; modelIds: string[] }): Promise<string[]> {
  await requireRole(caller, input.projectId, "viewer");
  const subjects = (await readSubjects(caller.db, input.projectId)).filter(({ modelId }) => isAmong(modelId, input));
  const revisionIds = subjects.map(({ revisionId }) => revisionId);
  const types = new Set<string>();
  for await (const { segment } of readSegments(caller.db, input.projectId, { revisionIds })) {
    for (const [, , type] of segment.objects) types.add(type);
  }
  return [...new Set([...types].map(plainType))].sort(compareLabels);
}
