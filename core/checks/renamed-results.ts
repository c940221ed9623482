import type { ObjectKey } from "@/core/models/object-ref";

const WORD = /[\w$#-]+/g;

/** The id of a clash names its objects in an order that their keys decide. */
const inAnyOrder = (id: string): string => id.match(WORD)?.sort().join(" ") ?? id;

/** Gives the id that a result has once a re-export has given its objects new keys. */
export function idsAfterReExport(
  newKeys: ReadonlyMap<ObjectKey, ObjectKey>,
  foundIds: Iterable<string>,
): (id: string) => string {
  const found = new Map([...foundIds].map((id) => [inAnyOrder(id), id]));
  return (id) => {
    const renamed = id.replace(WORD, (word) => newKeys.get(word) ?? word);
    return renamed === id ? id : (found.get(inAnyOrder(renamed)) ?? renamed);
  };
}
