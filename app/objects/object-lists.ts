import { queryOptions, type UseQueryOptions } from "@tanstack/react-query";
import { type ListedObject, type ObjectList, readObjectList } from "@/core/models/object-list";
import type { ObjectKey } from "@/core/models/object-ref";
import { revisionFileUrl } from "@/core/models/urls";

export interface KeyedObjectList extends ObjectList {
  readonly byKey: ReadonlyMap<ObjectKey, ListedObject>;
}

export async function fetchRevisionFile(revisionId: string, path: string): Promise<Uint8Array> {
  const response = await fetch(revisionFileUrl(revisionId, path));
  if (!response.ok) throw new Error(`A model's file could not be loaded (HTTP ${response.status}).`);
  return new Uint8Array(await response.arrayBuffer());
}

/** A revision never changes, so its list is fetched once. */
export function objectListQuery(revisionId: string): UseQueryOptions<KeyedObjectList> {
  return queryOptions({
    queryKey: ["object-list", revisionId] as readonly unknown[],
    async queryFn(): Promise<KeyedObjectList> {
      const list = await readObjectList((path) => fetchRevisionFile(revisionId, path));
      return { ...list, byKey: new Map(list.objects.map((object) => [object.key, object])) };
    },
    staleTime: Infinity,
    structuralSharing: false,
  });
}
