import * as Y from "yjs";
import { z } from "zod";
import { type DrawnShape, descriptionOf, markupOf, shapesAmong } from "@/core/live/draft";

/** Which parts of a draft an update added and removed, by Yjs's ids and without their content. */
export const traceSchema = z.object({
  /** Each client, and the first clock that it wrote. */
  added: z.array(z.tuple([z.number(), z.number()])),
  /** Client, first clock and length. */
  removed: z.array(z.tuple([z.number(), z.number(), z.number()])),
});

export type Trace = z.infer<typeof traceSchema>;

export function traceOf(update: Uint8Array): Trace {
  const removed = [...Y.decodeUpdate(update).ds.clients].flatMap(([client, runs]) =>
    runs.map(({ clock, len }): Trace["removed"][number] => [client, clock, len]),
  );
  return { added: [...Y.parseUpdateMeta(update).from], removed };
}

function snapshotWithout(draft: Y.Doc, traces: readonly Trace[]): Y.Snapshot {
  const snapshot = Y.snapshot(draft);
  const { sv: clocks, ds: deletions } = snapshot;
  for (const [client, first] of traces.flatMap(({ added }) => added)) {
    if (first < (clocks.get(client) ?? 0)) clocks.set(client, first);
  }
  for (const [client, start, length] of traces.flatMap(({ removed }) => removed)) {
    const end = start + length;
    const rest = deletions.clients.get(client)?.flatMap(({ clock, len }) => [
      { clock, len: Math.min(len, start - clock) },
      { clock: Math.max(clock, end), len: Math.min(len, clock + len - end) },
    ]);
    deletions.clients.set(client, rest?.filter(({ len }) => len > 0) ?? []);
  }
  return snapshot;
}

/** What a draft's log would say without the traced updates. What they removed stays out once the log is compacted. */
export function draftWithout(
  log: readonly Uint8Array[],
  traces: readonly Trace[],
): { description: string; shapes: DrawnShape[] } {
  const draft = new Y.Doc({ gc: false });
  draft.transact(() => {
    for (const update of log) Y.applyUpdate(draft, update);
  });
  const snapshot = snapshotWithout(draft, traces);
  const runs: { insert: string }[] = descriptionOf(draft).toDelta(snapshot);
  const markup = markupOf(draft);
  const earlier = Object.entries(Y.typeMapGetAllSnapshot(markup, snapshot));
  return {
    description: runs.map(({ insert }) => insert).join(""),
    shapes: shapesAmong(earlier.map(([id, value]) => [id, value ?? markup.get(id)])),
  };
}
