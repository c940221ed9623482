import { inEnglish } from "@/core/messages/message";
import type { Sentence } from "@/core/messages/wording";
import type { Prisma } from "./generated/client";
import { asJson, storedJson } from "./json";

export function asSentence(sentence: Sentence): Prisma.InputJsonValue {
  return typeof sentence === "string" ? sentence : asJson(sentence);
}

/** For an answer of the API, whose sentences are English text. */
export function englishOf(column: Prisma.JsonValue): string | null {
  return column === null ? null : inEnglish(storedJson(column));
}
