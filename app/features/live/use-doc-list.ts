import { useLayoutEffect, useState } from "react";
import type * as Y from "yjs";

const NOTHING: readonly never[] = [];

/** What `read` makes of a document, after each of its updates. `read` must be the same function on every render. */
export function useDocList<Item>(doc: Y.Doc | undefined, read: (doc: Y.Doc) => Item[]): readonly Item[] {
  const [last, setLast] = useState<{ doc: Y.Doc; items: Item[] } | null>(null);
  useLayoutEffect(() => {
    if (!doc) return;
    const update = (): void => setLast({ doc, items: read(doc) });
    update();
    doc.on("update", update);
    return () => doc.off("update", update);
  }, [doc, read]);
  return last && last.doc === doc ? last.items : NOTHING;
}
