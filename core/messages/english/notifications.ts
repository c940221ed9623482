import type { Catalogue, Say, Sentence } from "../wording";

const listFormat = new Intl.ListFormat("en-GB");

/** It loses its quote when the comment is deleted. */
export interface QuotedComment {
  commentId: string;
  quote?: string;
}

export interface Deeds {
  /** A name, or null where the server acted by itself. */
  actor: string | null;
  deeds: readonly Sentence[];
}

export const NOTIFICATION_MESSAGES = {
  "notification.did": ({ actor, deeds }: Deeds, say: Say) =>
    `${actor ?? "Someone"} ${listFormat.format(deeds.map(say))}`,
  "notification.assignedYou": "assigned it to you",
  "notification.commented": ({ quote }: QuotedComment) => (quote ? `commented “${quote}”` : "commented"),
  "notification.mentionedYou": ({ quote }: QuotedComment) => (quote ? `mentioned you: “${quote}”` : "mentioned you"),
} satisfies Catalogue;
