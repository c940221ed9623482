export type ErrorKind = "invalid" | "signed-out" | "forbidden" | "not-found" | "conflict" | "too-large" | "unavailable";

/** An error whose message is written for the user. Any other error is a fault of ours, and is only logged. */
export class UserError extends Error {
  override readonly name = "UserError";

  constructor(
    readonly kind: ErrorKind,
    message: string,
    /** The input field that the message belongs beside. */
    readonly field?: string,
  ) {
    super(message);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
