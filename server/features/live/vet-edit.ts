import * as Y from "yjs";
import { MAX_TEXT_LENGTH } from "@/core/issues/inputs";
import { descriptionOf, markupOf } from "@/core/live/draft";
import { CLOSE_CODES } from "@/core/live/rooms";
import { captureUpdate, documentFrom } from "@/server/features/documents/document-log";
import { Refusal } from "./connection";

const DRAFT_PARTS = 2;

function isWellFormed(draft: Y.Doc): boolean {
  const runs: { insert: unknown; attributes?: unknown }[] = descriptionOf(draft).toDelta();
  return (
    runs.every(({ insert, attributes }) => typeof insert === "string" && !attributes) &&
    [...markupOf(draft).values()].every((value) => !(value instanceof Y.AbstractType || value instanceof Y.Doc)) &&
    draft.share.size === DRAFT_PARTS
  );
}

/**
 * Tries a client's updates on a copy of the draft, since one that fails halfway would spoil the real one for all.
 * Returns what they add, or null if nothing. An update that arrived ahead of one it builds on adds nothing: the
 * client's sync brings both.
 */
export function vetEdit(
  draft: Y.Doc,
  updates: readonly Uint8Array[],
  maxBytes: number,
): Uint8Array<ArrayBuffer> | null {
  const before = Y.encodeStateAsUpdate(draft);
  const trial = documentFrom([before]);
  let added: Uint8Array<ArrayBuffer> | null;
  try {
    added = captureUpdate(trial, () => {
      for (const update of updates) Y.applyUpdate(trial, update);
    });
    if (added && !isWellFormed(trial)) throw new TypeError("Not a draft.");
  } catch {
    throw new Refusal(CLOSE_CODES.malformed, "The change is malformed.");
  }
  if (!added) return null;
  if (descriptionOf(trial).length > Math.max(MAX_TEXT_LENGTH, descriptionOf(draft).length)) {
    const most = MAX_TEXT_LENGTH.toLocaleString("en");
    throw new Refusal(CLOSE_CODES.tooLarge, `A description can have ${most} characters at most.`);
  }
  // A draft that is full can still be made smaller.
  if (
    before.length + added.length > maxBytes &&
    Y.encodeStateAsUpdate(trial).length > Math.max(maxBytes, before.length)
  ) {
    throw new Refusal(CLOSE_CODES.tooLarge, "This issue has no room for more markup.");
  }
  return added;
}
