import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import { create } from "zustand";
import { coalesce } from "@/core/coalesce";
import type { NewComment, NewIssue } from "@/core/issues/inputs";

export type Write =
  | { readonly kind: "issue"; readonly input: NewIssue }
  | { readonly kind: "comment"; readonly input: NewComment }
  /** `state` is the whole Yjs document, with the edits that have no receipt. */
  | { readonly kind: "draft"; readonly issueId: string; readonly state: Uint8Array; readonly description: string };

/** A write that the server has not confirmed. */
export type OutboxItem = Write & {
  readonly id: string;
  /** Only this user sees or sends it, should another sign in after a session has run out. */
  readonly userId: string;
  readonly writtenAt: number;
  /** The server's reason. A refused item stays until its author discards it. */
  readonly refusal?: string;
};

interface OutboxSchema extends DBSchema {
  items: { key: string; value: OutboxItem };
}

const NAME = "snagline-outbox";
const VERSION = 1;

/** Oldest first. It mirrors IndexedDB, which all tabs share. */
export const useOutboxItems = create<{ items: readonly OutboxItem[] }>(() => ({ items: [] }));

let opening: Promise<IDBPDatabase<OutboxSchema>> | undefined;
let otherTabs: BroadcastChannel | undefined;

function database(): Promise<IDBPDatabase<OutboxSchema>> {
  if (!otherTabs) {
    otherTabs = new BroadcastChannel(NAME);
    otherTabs.addEventListener("message", () => loadOutbox());
  }
  opening ??= openDB<OutboxSchema>(NAME, VERSION, {
    upgrade: (db) => db.createObjectStore("items", { keyPath: "id" }),
  });
  return opening;
}

/** Where the browser allows no storage, the outbox is empty. */
export const loadOutbox = coalesce(async () => {
  const items = await database().then(
    (db) => db.getAll("items"),
    () => [],
  );
  useOutboxItems.setState({ items: items.sort((a, b) => a.writtenAt - b.writtenAt) });
});

/** False if the browser allows no storage, or has no room. */
async function change(write: (db: IDBPDatabase<OutboxSchema>) => Promise<unknown>): Promise<boolean> {
  try {
    await write(await database());
  } catch {
    return false;
  }
  otherTabs?.postMessage(null);
  await loadOutbox();
  return true;
}

export const keepItem = (item: OutboxItem): Promise<boolean> => change((db) => db.put("items", item));
export const discardItem = (id: string): Promise<boolean> => change((db) => db.delete("items", id));

export function itemsOf(userId: string, items = useOutboxItems.getState().items): OutboxItem[] {
  return items.filter((item) => item.userId === userId);
}

/** What its author typed, to show and to copy. */
export function textOf(item: OutboxItem): string {
  if (item.kind === "issue") return [item.input.title, item.input.description].filter(Boolean).join("\n\n");
  return item.kind === "comment" ? item.input.text : item.description;
}
