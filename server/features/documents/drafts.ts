import { editDescription, putShapes } from "@/core/live/draft";
import type { Shape } from "@/core/markup/shapes";
import type { Transaction } from "@/server/platform/db/client";
import { appendUpdates, captureUpdate, documentFrom, editDocument, type NewUpdate } from "./document-log";

export interface NewDraft {
  readonly issueId: string;
  readonly description: string;
  readonly markup?: readonly { readonly viewpointId: string; readonly shapes: readonly Shape[] }[];
}

/** For issues that this transaction has just inserted. A draft is never made again from its issue's row. */
export async function createDrafts(tx: Transaction, drafts: readonly NewDraft[]): Promise<void> {
  const updates = drafts.flatMap(({ issueId, description, markup = [] }): NewUpdate[] => {
    const data = captureUpdate(documentFrom([]), (draft) => {
      editDescription(draft, description);
      for (const { viewpointId, shapes } of markup) putShapes(draft, viewpointId, shapes);
    });
    return data ? [{ kind: "draft", issueId, data }] : [];
  });
  await appendUpdates(tx, updates);
}

/** Applies an import or an API write as an edit, which merges with whatever is being typed. */
export function writeDescription(tx: Transaction, issueId: string, text: string): Promise<void> {
  return editDocument(tx, { kind: "draft", issueId }, (draft) => editDescription(draft, text));
}
