import type { ReadBuildFile } from "@/core/models/build-files";
import { readObjectList } from "@/core/models/object-list";
import { readObjectRecord } from "@/core/models/record-chunks";
import { recordValues } from "@/core/objects/record-values";
import type { Client } from "@/server/testing/client";

const SEARCHES_A_KIND = 20;

export interface Search {
  readonly kind: string;
  readonly text: string;
}

export interface TimedSearch extends Search {
  readonly ms: number;
  readonly hits: number;
}

/** Searches for objects that are spread evenly through the model's list, in every way that a user may name one. */
export async function chooseSearches(read: ReadBuildFile, modelNames: readonly string[]): Promise<Search[]> {
  const elements = (await readObjectList(read)).objects.filter(({ kind }) => kind === "element");
  const searches: Search[] = [];
  for (let at = 0; at < SEARCHES_A_KIND; at++) {
    const spread = <Item>(items: readonly Item[]): Item => items[Math.floor((at * items.length) / SEARCHES_A_KIND)];
    const object = spread(elements);
    const record = await readObjectRecord(read, object.key);
    if (!record) throw new Error(`The model has no record of ${object.key}.`);
    const { field, value } = spread(recordValues(record));
    const other = elements.find(({ type }) => type !== object.type) ?? object;
    const texts = {
      name: `${spread(modelNames)} ${object.name}`,
      GlobalId: object.globalId,
      type: object.type,
      value,
      "property=value": `${field}=${value}`,
      "nothing found": `absent ${at}`,
      // The worst case: every model has both words, so no signature rules one out, and no object has both.
      "words never together": `${object.globalId} ${other.globalId}`,
    };
    searches.push(...Object.entries(texts).map(([kind, text]) => ({ kind, text: text.slice(0, 200) })));
  }
  return searches;
}

/** One after another, over HTTP. */
export async function timeSearches(
  user: Client,
  projectId: string,
  searches: readonly Search[],
): Promise<TimedSearch[]> {
  const timed: TimedSearch[] = [];
  for (const search of searches) {
    const start = performance.now();
    const { hits } = await user.api.objects.search.query({ projectId, text: search.text });
    timed.push({ ...search, ms: performance.now() - start, hits: hits.length });
  }
  return timed;
}
