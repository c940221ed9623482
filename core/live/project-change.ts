import type * as Y from "yjs";
import { z } from "zod";

/**
 * Says what to read again, and carries none of it: the reading route checks the role. A browser of an earlier
 * version may be listening, so a kind only ever gains optional keys.
 */
export const projectChangeSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("issue"),
    /** Without it: any number of issues, as after an import or a bulk edit. */
    issueId: z.string().optional(),
    /** Nothing changed but that the issue's thread has a new comment. */
    isNewComment: z.boolean().optional(),
    /** The users whose notifications have changed. Without it: anyone's. */
    notified: z.array(z.string()).optional(),
  }),
  /** A model, or one of its revisions or their progress. */
  z.object({ kind: z.literal("model"), modelId: z.string().optional() }),
  z.object({ kind: z.literal("membership"), userId: z.string().optional() }),
  /** The project's lists, such as its statuses, or its saved filters. */
  z.object({ kind: z.literal("list") }),
  /** An export or an import, or its progress. */
  z.object({ kind: z.literal("report"), reportId: z.string().optional() }),
  z.object({ kind: z.literal("schedule") }),
  /** A check, or one of its runs or their progress. */
  z.object({ kind: z.literal("check") }),
  /** Which results are dismissed, or have an issue. */
  z.object({ kind: z.literal("check-mark") }),
  /** Saved views. */
  z.object({ kind: z.literal("view") }),
  z.object({ kind: z.literal("review"), reviewId: z.string() }),
  /** What the lead of a review shows. */
  z.object({ kind: z.literal("presentation"), reviewId: z.string() }),
  /** Anything may have changed: the project's settings, its existence, or whatever was missed while disconnected. */
  z.object({ kind: z.literal("project") }),
]);

export type ProjectChange = z.infer<typeof projectChangeSchema>;

const changesOf = (doc: Y.Doc): Y.Array<ProjectChange> => doc.getArray("changes");

/** Only the last change is kept: a client that connects reads everything afresh, so it needs no backlog. */
export function publishChange(doc: Y.Doc, change: ProjectChange): void {
  const changes = changesOf(doc);
  doc.transact(() => {
    changes.delete(0, changes.length);
    changes.push([change]);
  });
}

/** Returns the function that stops observing. */
export function observeChanges(doc: Y.Doc, listener: (change: ProjectChange) => void): () => void {
  function observer({ delta }: Y.YArrayEvent<ProjectChange>): void {
    for (const inserted of delta.flatMap(({ insert }) => insert ?? [])) {
      listener(projectChangeSchema.safeParse(inserted).data ?? { kind: "project" });
    }
  }
  changesOf(doc).observe(observer);
  return () => changesOf(doc).unobserve(observer);
}
