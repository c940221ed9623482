import { inEnglish } from "./messages/message";
import type { Sentence } from "./messages/wording";

export type ErrorKind = "invalid" | "signed-out" | "forbidden" | "not-found" | "conflict" | "too-large" | "unavailable";

/** An error whose message is written for the user. Any other error is a fault of ours, and is only logged. */
export class UserError extends Error {
  override readonly name = "UserError";

  constructor(
    readonly kind: ErrorKind,
    /** One that a job may store has a code. `message` is its English text. */
    readonly sentence: Sentence,
    /** The input field that the message belongs beside. */
    readonly field?: string,
  ) {
    super(inEnglish(sentence));
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** For an error that becomes the cause of another. */
export function sentenceOf(error: unknown): Sentence {
  return error instanceof UserError ? error.sentence : messageOf(error);
}
