import { useShallow } from "zustand/react/shallow";
import { useWorkspace } from "@/app/features/project/store";
import type { NewComment, NewIssue } from "@/core/issues/inputs";
import { type Delivery, post } from "./outbox";
import { itemsOf, type OutboxItem, useOutboxItems } from "./outbox-store";

/** Each throws the server's error if the write is refused at once. */
export interface Outbox {
  createIssue(input: NewIssue): Promise<Delivery>;
  addComment(input: NewComment): Promise<Delivery>;
}

export function useOutbox(): Outbox {
  const userId = useWorkspace((state) => state.user.id);
  return {
    createIssue: (input) => post(userId, { kind: "issue", input }),
    addComment: (input) => post(userId, { kind: "comment", input }),
  };
}

export function useUnsavedItems(): OutboxItem[] {
  const userId = useWorkspace((state) => state.user.id);
  return useOutboxItems(useShallow(({ items }) => itemsOf(userId, items)));
}
