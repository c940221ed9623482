import { sameValue } from "@/core/issues/issue";
import type { Deeds, QuotedComment } from "@/core/messages/english/notifications";
import type { Message, Sentence } from "@/core/messages/wording";
import type { Remark } from "@/server/features/issues/news";
import { readAsServer } from "@/server/features/issues/reading/tables";
import type { Transaction } from "@/server/platform/db/client";
import { asJson, storedJson } from "@/server/platform/db/json";

const LONGEST_QUOTE = 300;

function quoteOf(text: string): string {
  const letters = [...text.slice(0, 4 * LONGEST_QUOTE).replace(/\s+/g, " ")];
  return letters.slice(0, LONGEST_QUOTE).join("") + (letters.length > LONGEST_QUOTE ? "…" : "");
}

export const quoted = ({ commentId, text }: Remark): QuotedComment => ({ commentId, quote: quoteOf(text) });

function withoutQuote(stored: Message, commentId: string): Message {
  const params = stored.params as Deeds;
  const quotesIt = (deed: Message): boolean => (deed.params as Partial<QuotedComment>)?.commentId === commentId;
  const deeds = params.deeds.map((deed) =>
    typeof deed !== "string" && quotesIt(deed) ? { ...deed, params: { commentId } } : deed,
  );
  return { ...stored, params: { ...params, deeds } };
}

const QUOTE_IN_TEXT = /(?<= commented| mentioned you):? “(.*)”/s;

/**
 * A notification that is stored as text does not say which comment it quotes, and that may have been edited since. So
 * its quote stays only if a comment still reads so.
 */
function withoutLostQuote(text: string, remaining: ReadonlySet<string>): string {
  return text.replace(QUOTE_IN_TEXT, (whole, quote: string) => (remaining.has(quote) ? whole : ""));
}

/** Takes a comment that has just been deleted out of its issue's notifications. Returns the users who had them. */
export async function eraseQuotes(tx: Transaction, issueId: string, commentId: string): Promise<string[]> {
  const rows = await tx.notification.findMany({ where: { issueId }, orderBy: { id: "asc" } });
  const comments = await readAsServer(tx).comments.findMany({
    where: { issueId, deleted: false },
    select: { text: true },
  });
  const remaining = new Set(comments.map(({ text }) => quoteOf(text)));
  const userIds: string[] = [];
  for (const { id, userId, sentence } of rows) {
    const before = storedJson<Sentence>(sentence);
    const after = typeof before === "string" ? withoutLostQuote(before, remaining) : withoutQuote(before, commentId);
    if (sameValue(before, after)) continue;
    await tx.notification.update({
      where: { id },
      data: { sentence: typeof after === "string" ? after : asJson(after) },
    });
    userIds.push(userId);
  }
  return userIds;
}
