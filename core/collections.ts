/** `Map.groupBy`, which Node 20 lacks. Groups and their members keep their order. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The starts and everything that steps lead to, each once, so that a loop ends. */
export function reach<Item>(starts: Iterable<Item>, step: (item: Item) => Iterable<Item>): Item[] {
  const reached = new Set(starts);
  for (const item of reached) for (const next of step(item)) reached.add(next);
  return [...reached];
}
