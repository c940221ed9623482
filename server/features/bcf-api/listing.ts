import { hash } from "node:crypto";
import { LRUCache } from "lru-cache";
import { groupBy } from "@/core/collections";
import { readSummaries } from "@/server/features/issues/reading/summaries";
import { readPeople } from "@/server/features/issues/settings";
import type { ApiContext } from "./request";

const CHARACTERS_KEPT = 32 * 1024 ** 2;

/** An item of one of the API's lists, with the issue that it comes from. */
export interface OfIssue<Item> {
  readonly issueId: string;
  readonly item: Item;
}

export type ReadItems<Item> = (context: ApiContext, issueIds: readonly string[]) => Promise<OfIssue<Item>[]>;

/**
 * `$filter` and `$orderby` look at every item of a list, and a client asks page after page. So each issue's items are
 * kept, and read again only once that issue has changed.
 */
export function keptListing<Item>(read: ReadItems<Item>): (context: ApiContext) => Promise<OfIssue<Item>[]> {
  const kept = new LRUCache<string, { stamp: string; items: readonly OfIssue<Item>[] }>({
    maxSize: CHARACTERS_KEPT,
    sizeCalculation: (entry) => JSON.stringify(entry).length,
  });
  return async (context) => {
    const { caller, projectId } = context.var;
    // Items name people by their addresses.
    const people = hash("sha1", JSON.stringify(await readPeople(caller.db, projectId)), "base64");
    const live = (await readSummaries(caller, projectId)).issues.filter(({ summary }) => !summary.state.deleted);
    const entries = live.map(({ summary: { id }, version }) => {
      const [known, stamp] = [kept.get(id), `${version} ${people}`];
      return { id, stamp, items: known?.stamp === stamp ? known.items : undefined };
    });
    const stale = entries.filter(({ items }) => !items);
    const staleIds = stale.map(({ id }) => id);
    const fresh = groupBy(stale.length > 0 ? await read(context, staleIds) : [], ({ issueId }) => issueId);
    for (const { id, stamp } of stale) kept.set(id, { stamp, items: fresh.get(id) ?? [] });
    return entries.flatMap(({ id, items }) => items ?? fresh.get(id) ?? []);
  };
}
