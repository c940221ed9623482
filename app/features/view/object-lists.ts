import { queryOptions, type UseQueryOptions } from "@tanstack/react-query";
import { type ListedObject, type ObjectList, readObjectList } from "@/core/models/object-list";
import type { ObjectKey } from "@/core/models/object-ref";
import { buildFileUrl } from "@/core/projects/urls";

export interface KeyedObjectList extends ObjectList {
  readonly byKey: ReadonlyMap<ObjectKey, ListedObject>;
}

export interface RevisionRef {
  readonly projectId: string;
  readonly revisionId: string;
}

export async function fetchRevisionFile({ projectId, revisionId }: RevisionRef, path: string): Promise<Uint8Array> {
  const response = await fetch(buildFileUrl(projectId, revisionId, path));
  if (!response.ok) throw new Error(`A model's file could not be loaded (HTTP ${response.status}).`);
  return new Uint8Array(await response.arrayBuffer());
}

/** A revision never changes, so its list is fetched once. */
export function objectListQuery(revision: RevisionRef): UseQueryOptions<KeyedObjectList> {
  return queryOptions({
    queryKey: ["object-list", revision.revisionId] as readonly unknown[],
    async queryFn(): Promise<KeyedObjectList> {
      const list = await readObjectList((path) => fetchRevisionFile(revision, path));
      return { ...list, byKey: new Map(list.objects.map((object) => [object.key, object])) };
    },
    // Offline, it comes from the browser's cache or fails. Paused, it would hold up the snapshot of a new issue.
    networkMode: "always",
    staleTime: Infinity,
    structuralSharing: false,
  });
}
